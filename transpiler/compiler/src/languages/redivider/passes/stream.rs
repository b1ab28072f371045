//! Writes a variable that is only ever appended straight into the result, which saves copying it.
//! The strings and variables that are appended before it move up, ahead of its binding.
//!
//! ```text
//! main: { a: /x/; b: /y/; a + "," + b }.
//! ```
//! ```text
//! a = /x/ (soft)
//! b = /y/ (hard: `y`)
//! a
//! ","
//! b
//! ```
//! ```text
//! /x/ (soft)
//! ","
//! /y/ (hard: `y`)
//! ```

use crate::languages::redivider::ir::{Expr, Failure, Program, Role, Step, VariableId};
use crate::walk::TreeMut;
use index_vec::{IndexVec, index_vec};
use std::mem::take;

/// How many steps move up for one variable. It keeps the pass linear in a long block.
const MOST_MOVED: usize = 16;

/// What is known about a variable.
#[derive(Clone, Default)]
struct Usage {
    reads: usize,
    /// The position of the step that binds it, if that is in the sequence at hand.
    binding: Option<usize>,
}

pub(super) fn run(program: &mut Program) {
    for parser in &mut program.parsers {
        let mut variables = index_vec![Usage::default(); parser.variables.len()];
        parser.body.rewrite(&mut |expr| {
            for read in expr.uses_mut() {
                variables[read.variable].reads += 1;
            }
        });
        parser.body.rewrite(&mut |expr| {
            if let Expr::Sequence(steps) = expr {
                *steps = stream(take(steps), &mut variables);
            }
        });
    }
}

fn stream(steps: Vec<Step>, variables: &mut IndexVec<VariableId, Usage>) -> Vec<Step> {
    let mut streamer = Streamer { variables, places: Vec::new(), fixed: 0, movable: Vec::new() };
    let mut bound = Vec::new();
    for step in steps {
        if let Role::Bind(variable) = step.role {
            streamer.variables[variable].binding = Some(streamer.places.len());
            bound.push(variable);
        }
        streamer.add(step);
    }
    let mut streamed = Vec::new();
    for mut place in streamer.places {
        streamed.append(&mut place);
    }
    for variable in bound {
        variables[variable].binding = None;
    }
    streamed
}

/// Goes forward through one sequence.
struct Streamer<'a> {
    variables: &'a mut IndexVec<VariableId, Usage>,
    /// For each step so far, those that run in its place: the ones that have moved up to it, and
    /// then itself, unless it has moved.
    places: Vec<Vec<Step>>,
    /// The position of the last step that appends and has to stay where it is.
    fixed: usize,
    /// The positions of the strings and variables that are appended after that.
    movable: Vec<usize>,
}

impl Streamer<'_> {
    fn add(&mut self, step: Step) {
        if step.role == Role::Append {
            if let Expr::Variable(read) = step.expr
                && let Some(binding) = self.streamable_binding(read.variable)
            {
                return self.append_at(binding);
            }
            if step.expr.is_inert() {
                self.movable.push(self.places.len());
            } else {
                self.fix(self.places.len());
            }
        }
        self.places.push(vec![step]);
    }

    /// The position of the binding of `variable`, if it can be appended there and not here.
    fn streamable_binding(&self, variable: VariableId) -> Option<usize> {
        let usage = &self.variables[variable];
        let binding = usage.binding?;
        if usage.reads != 1 || binding < self.fixed {
            return None;
        }
        let between = self.movable_after(binding);
        // Nothing may be appended before a soft failure.
        let is_committed = self.places[binding][0].failure != Failure::Soft;
        let can_move = is_committed
            && between.len() <= MOST_MOVED
            && between.iter().all(|&position| self.is_known_before(position, binding));
        (between.is_empty() || can_move).then_some(binding)
    }

    fn movable_after(&self, binding: usize) -> &[usize] {
        &self.movable[self.movable.partition_point(|&position| position < binding)..]
    }

    /// Whether the text that the step at `position` appends is there before the step at `binding`.
    fn is_known_before(&self, position: usize, binding: usize) -> bool {
        match self.places[position][0].expr {
            Expr::Variable(read) => {
                self.variables[read.variable].binding.is_none_or(|other| other < binding)
            }
            _ => true,
        }
    }

    /// Makes the step at `binding` append, after all that has been appended since.
    fn append_at(&mut self, binding: usize) {
        let mut place = Vec::new();
        for position in self.movable_after(binding).to_vec() {
            place.append(&mut self.places[position]);
        }
        self.places[binding][0].role = Role::Append;
        place.append(&mut self.places[binding]);
        self.places[binding] = place;
        self.fix(binding);
    }

    fn fix(&mut self, position: usize) {
        self.fixed = position;
        self.movable.clear();
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::redivider::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_variable_that_is_read_twice_stays() {
        STAGES.assert_unchanged("stream", "main: { a: /x/; a + a }.");
    }

    #[test]
    fn nothing_moves_ahead_of_a_soft_failure() {
        STAGES.assert_unchanged("stream", r#"main: { a: /x/; "<" + a }."#);
    }

    #[test]
    fn nothing_that_reads_the_input_moves() {
        STAGES.assert_unchanged("stream", "main: { /w/; a: /x/; /y/ + a }.");
    }

    #[test]
    fn a_variable_does_not_move_ahead_of_its_own_binding() {
        STAGES.assert_unchanged("stream", "main: { /w/; a: /x/; b: /y/; b + a + b }.");
    }
}
