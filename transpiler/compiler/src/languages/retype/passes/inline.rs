//! Replaces each call of a small function that only concatenates, such as one that adds to a tally,
//! by that concatenation. A loop whose step is such a call can then be gathered. A function that
//! loses all its calls is removed.
//!
//! ```text
//! <.* .*> s: ^t `$t x'
//! ^i $s $i
//! ```
//!
//! ```text
//! call $s: .*
//!   $i: .*
//! ```
//!
//! ```text
//! program of $i: .*
//!   concatenate: .*
//!     $i: .*
//!     "x"
//! ```

use crate::bug::bug;
use crate::languages::retype::ir::{Argument, Expr, Kind, Lambda, Program, Statement, VariableId};
use crate::walk::TreeMut;
use std::collections::HashMap;

// These keep a chain of functions that each call the one before twice from doubling the code at
// each link.
const MOST_PARTS: usize = 6;
const LONGEST_LITERAL: usize = 32;

enum Part {
    Literal(String),
    Captured(VariableId),
    /// By its position among the parameters.
    Parameter(usize),
}

/// A function that can be inlined.
struct Template {
    parts: Vec<Part>,
    has_inlined_calls: bool,
    has_other_calls: bool,
}

#[derive(Default)]
struct Inliner {
    templates: HashMap<VariableId, Template>,
    inlined_calls: usize,
}

pub(super) fn run(program: &mut Program) {
    Inliner::default().expression(&mut program.main.body);
}

impl Inliner {
    fn expression(&mut self, expr: &mut Expr) {
        let inlined_before = self.inlined_calls;
        if let Kind::Block(statements, result) = &mut expr.kind {
            for statement in statements.iter_mut() {
                self.statement(statement);
            }
            self.expression(result);
            statements.retain(|statement| !self.has_lost_its_calls(statement));
            if statements.is_empty() {
                *expr = result.take();
            }
            return;
        }
        for part in expr.parts_mut() {
            self.expression(part);
        }
        self.inline_call(expr);
        if self.inlined_calls > inlined_before {
            expr.fold();
        }
    }

    fn statement(&mut self, statement: &mut Statement) {
        match statement {
            Statement::Let(_, value) => self.expression(value),
            Statement::Function(function) => {
                self.expression(&mut function.lambda.body);
                if let Some(template) = Template::of(&function.lambda) {
                    self.templates.insert(function.variable, template);
                }
            }
            Statement::Check(..) | Statement::Log(..) | Statement::LogValue(..) => {}
            Statement::Section(_) => bug("sections are made after inlining"),
        }
    }

    fn inline_call(&mut self, expr: &mut Expr) {
        let Kind::Call(callee, arguments) = &mut expr.kind else { return };
        let Some(template) = self.templates.get_mut(callee) else { return };
        if !template.keeps_evaluation(arguments) {
            template.has_other_calls = true;
            return;
        }
        let in_place = |kind| Expr { kind, ty: expr.ty, span: expr.span };
        let mut parts = Vec::new();
        for part in &template.parts {
            parts.push(match *part {
                Part::Literal(ref text) => in_place(Kind::Literal(text.clone())),
                Part::Captured(id) => in_place(Kind::Variable(id)),
                Part::Parameter(position) => substitute(&mut arguments[position]),
            });
        }
        expr.kind = Kind::Concat(parts);
        template.has_inlined_calls = true;
        self.inlined_calls += 1;
    }

    fn has_lost_its_calls(&self, statement: &Statement) -> bool {
        let Statement::Function(function) = statement else { return false };
        let template = self.templates.get(&function.variable);
        template.is_some_and(|template| template.has_inlined_calls && !template.has_other_calls)
    }
}

impl Template {
    fn of(lambda: &Lambda) -> Option<Template> {
        let body = match &lambda.body.kind {
            Kind::Concat(parts) => parts.as_slice(),
            _ => std::slice::from_ref(&lambda.body),
        };
        if body.len() > MOST_PARTS {
            return None;
        }
        let mut parts = Vec::new();
        for part in body {
            parts.push(match part.kind {
                Kind::Literal(ref text) if text.len() <= LONGEST_LITERAL => {
                    Part::Literal(text.clone())
                }
                Kind::Variable(id) => match lambda.parameters.iter().position(|&own| own == id) {
                    Some(position) => Part::Parameter(position),
                    None => Part::Captured(id),
                },
                _ => return None,
            });
        }
        Some(Template { parts, has_inlined_calls: false, has_other_calls: false })
    }

    /// Whether each argument that has to be evaluated, and might fail, is still evaluated once.
    fn keeps_evaluation(&self, arguments: &[Argument]) -> bool {
        arguments.iter().enumerate().all(|(position, argument)| match argument {
            Argument::Text(Expr { kind: Kind::Variable(_), .. }) => true,
            Argument::Text(_) => self.uses_of(position) == 1,
            Argument::Lambda(_) | Argument::Forwarded(_) => false,
        })
    }

    fn uses_of(&self, position: usize) -> usize {
        let is_use = |part: &&Part| matches!(part, Part::Parameter(used) if *used == position);
        self.parts.iter().filter(is_use).count()
    }
}

/// A variable is copied, and any other argument moved to its one use.
fn substitute(argument: &mut Argument) -> Expr {
    let Argument::Text(value) = argument else { bug("an inlined function takes only strings") };
    match value.kind {
        Kind::Variable(id) => Expr { kind: Kind::Variable(id), ..*value },
        _ => value.take(),
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;
    use crate::languages::retype::passes::leaves_alone;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn an_argument_that_may_fail_is_evaluated_just_once() {
        assert!(leaves_alone("inline", "<.* .*> f: ^x `$x $x' ^i $f a-c: $i"));
        assert!(leaves_alone("inline", "<.* .*> f: ^x y ^i $f a-c: $i"));
    }

    #[test]
    fn a_function_that_does_more_or_is_large_stays() {
        assert!(leaves_alone("inline", "<.* .*> f: ^x $x{2} ^i $f $i"));
        assert!(leaves_alone("inline", "<.* .*> f: ^x `$x $x $x $x $x $x $x' ^i $f $i"));
    }

    #[test]
    fn a_function_with_a_call_left_is_kept() {
        let change = STAGES.change("inline", "<.* .*> f: ^x `$x $x' ^i $f $f $i");
        assert_eq!(change.after.matches("call $f").count(), 1, "{}", change.after);
        assert!(change.after.contains("let $f"), "{}", change.after);
    }
}
