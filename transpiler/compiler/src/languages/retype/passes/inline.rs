//! Replaces each call of a small function that only concatenates, such as one that adds to a tally,
//! by that concatenation. A loop whose step is such a call can then be gathered.

use super::fold_literals::fold;
use crate::languages::retype::ast::{Argument, Expr, Kind, Lambda, Program, Statement, VariableId};
use std::collections::HashMap;

const MOST_PARTS: usize = 6;
const LONGEST_LITERAL: usize = 32;

enum Part {
    Literal(String),
    Captured(VariableId),
    Parameter(usize),
}

type Templates = HashMap<VariableId, Vec<Part>>;

pub(super) fn run(program: &mut Program) {
    inline(&mut program.main.body, &mut Templates::new());
}

fn inline(expr: &mut Expr, templates: &mut Templates) {
    if let Kind::Block(statements, result) = &mut expr.kind {
        for statement in statements {
            match statement {
                Statement::Let(_, value) => inline(value, templates),
                Statement::Function(id, lambda) => {
                    inline(&mut lambda.body, templates);
                    templates.extend(template(lambda).map(|parts| (*id, parts)));
                }
                _ => {}
            }
        }
        return inline(result, templates);
    }
    expr.children_mut().into_iter().for_each(|child| inline(child, templates));
    if let Kind::Call(id, arguments) = &mut expr.kind
        && let Some(parts) = templates.get(id).filter(|parts| keeps_evaluation(parts, arguments))
    {
        let parts = parts.iter().map(|part| {
            let kind = match *part {
                Part::Literal(ref text) => Kind::Literal(text.clone()),
                Part::Captured(id) => Kind::Variable(id),
                Part::Parameter(index) => substitute(&mut arguments[index]),
            };
            Expr { kind, ty: expr.ty, span: expr.span }
        });
        expr.kind = Kind::Concat(parts.collect());
    }
    fold(expr);
}

fn template(lambda: &Lambda) -> Option<Vec<Part>> {
    let parts = match &lambda.body.kind {
        Kind::Concat(parts) => parts.as_slice(),
        _ => std::slice::from_ref(&lambda.body),
    };
    let part = |part: &Expr| match part.kind {
        Kind::Literal(ref text) if text.len() <= LONGEST_LITERAL => {
            Some(Part::Literal(text.clone()))
        }
        Kind::Variable(id) => {
            let index = lambda.parameters.iter().position(|&parameter| parameter == id);
            Some(index.map_or(Part::Captured(id), Part::Parameter))
        }
        _ => None,
    };
    if parts.len() <= MOST_PARTS { parts.iter().map(part).collect() } else { None }
}

/// Whether each argument that has to be evaluated, and might fail, is still evaluated once.
fn keeps_evaluation(parts: &[Part], arguments: &[Argument]) -> bool {
    arguments.iter().enumerate().all(|(index, argument)| {
        let uses = parts.iter().filter(|part| matches!(part, Part::Parameter(used) if *used == index));
        matches!(argument, Argument::Text(value) if uses.count() == 1 || matches!(value.kind, Kind::Variable(_)))
    })
}

fn substitute(argument: &mut Argument) -> Kind {
    let (Argument::Text(value) | Argument::Function(Lambda { body: value, .. })) = argument;
    if let Kind::Variable(id) = value.kind { Kind::Variable(id) } else { value.take().kind }
}
