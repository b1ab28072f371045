//! Where an expression uses variables and defines functions.

use crate::languages::retype::ir::{Argument, Expr, Kind, Statement, VariableId};
use crate::walk::Tree;

/// Each use of a string variable in `body`.
pub(crate) fn uses(body: &Expr) -> impl Iterator<Item = VariableId> {
    body.nodes()
        .flat_map(|expr| expr.statements().iter().filter_map(examined).chain(expr.as_variable()))
}

/// Each use of a string variable in `statements`.
pub(crate) fn uses_in(statements: &[Statement]) -> Vec<VariableId> {
    let mut all = Vec::new();
    for statement in Statement::flattened(statements) {
        match statement {
            Statement::Let(_, value) => all.extend(uses(value)),
            Statement::Function(function) => all.extend(uses(&function.lambda.body)),
            other => all.extend(examined(other)),
        }
    }
    all
}

/// The expressions whose values become a part of that of `expr` as they are.
pub(crate) fn written_parts(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        Kind::Concat(parts) => parts.iter().flat_map(written_parts).collect(),
        Kind::Block(_, result) | Kind::Whole(_, result) => written_parts(result),
        Kind::Split(_, lambda) => written_parts(&lambda.body),
        Kind::Select(_, arms) => {
            arms.iter().flat_map(|arm| written_parts(&arm.lambda.body)).collect()
        }
        _ => vec![expr],
    }
}

fn examined(statement: &Statement) -> Option<VariableId> {
    match *statement {
        Statement::Check(_, id) | Statement::LogValue(_, id) => Some(id),
        _ => None,
    }
}

/// Whether a function with this `body` can be written in more than one form. A function within it
/// would be written out in each, which multiplies the code at each level.
pub(crate) fn can_have_forms(body: &Expr) -> bool {
    !body.nodes().any(defines_function)
}

fn defines_function(expr: &Expr) -> bool {
    if let Kind::Call(_, arguments) = &expr.kind {
        return arguments.iter().any(|argument| matches!(argument, Argument::Lambda(_)));
    }
    expr.statements().iter().any(|statement| matches!(statement, Statement::Function(_)))
}
