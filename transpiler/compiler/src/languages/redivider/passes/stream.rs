//! Writes a variable that is only ever appended straight into the result. In
//! `{ a: x; b: y; a + "," + b }` the `","` moves up between `x` and `y`, and no variable is left.

use crate::languages::redivider::ir::{Expr, Failure, Program, Role, Step};
use std::collections::HashMap;

/// Keeps the pass linear.
const MOST_MOVED: usize = 16;

pub(super) fn run(program: &mut Program) {
    for parser in &mut program.parsers {
        let mut reads = vec![0; parser.variables.len()];
        parser
            .body
            .rewrite(&mut |expr| expr.uses_mut().iter().for_each(|read| reads[read.variable] += 1));
        parser.body.rewrite(&mut |expr| {
            if let Expr::Sequence(steps) = expr {
                *steps = stream(std::mem::take(steps), &reads);
            }
        });
    }
}

fn stream(steps: Vec<Step>, reads: &[usize]) -> Vec<Step> {
    // Each step with the position of the step that it goes before. That is its own, until it moves.
    let mut placed: Vec<(usize, Step)> = Vec::new();
    let mut bindings: HashMap<usize, usize> = HashMap::new();
    // The result is fixed up to `fixed`. After that it has only the strings and variables in `movable`.
    let (mut fixed, mut movable) = (0, Vec::<usize>::new());
    for step in steps {
        let position = placed.len();
        match (&step.expr, step.role) {
            (_, Role::Bind(variable)) => _ = bindings.insert(variable, position),
            (_, Role::Discard) => {}
            (Expr::Variable(read), Role::Append)
                if reads[read.variable] == 1
                    && bindings.get(&read.variable).is_some_and(|&at| at >= fixed) =>
            {
                let binding = bindings[&read.variable];
                let moved = &movable[movable.partition_point(|&at| at < binding)..];
                let is_known_by_then = |&at: &usize| match &placed[at].1.expr {
                    Expr::Variable(other) => {
                        bindings.get(&other.variable).is_none_or(|&bound| bound < binding)
                    }
                    _ => true,
                };
                // Nothing may be appended before a soft failure.
                let is_committed = placed[binding].1.failure != Failure::Soft;
                if moved.is_empty()
                    || (is_committed
                        && moved.len() <= MOST_MOVED
                        && moved.iter().all(is_known_by_then))
                {
                    moved.iter().for_each(|&at| placed[at].0 = binding);
                    placed[binding].1.role = Role::Append;
                    (fixed, movable) = (binding, Vec::new());
                    continue;
                }
                movable.push(position);
            }
            (Expr::Text(_) | Expr::Variable(_), Role::Append) => movable.push(position),
            (_, Role::Append) => (fixed, movable) = (position, Vec::new()),
        }
        placed.push((position, step));
    }
    let mut ordered: Vec<_> = placed.into_iter().enumerate().collect();
    ordered.sort_by_key(|(own, (position, _))| (*position, own == position));
    ordered.into_iter().map(|(_, (_, step))| step).collect()
}
