//! Marks the functions whose result a gathered loop only writes to its buffer. Each gets a second
//! Rust function that writes there itself, which spares an allocation and a copy in each round.

use crate::languages::retype::ast::{
    Argument, Effect, Expr, Kind, Program, Statement, Strategy, VariableId,
};
use std::collections::HashSet;

pub(super) fn run(program: &mut Program) {
    let mut written = HashSet::new();
    program.main.body.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Loop(_, _, steps) => {
            let gathered = steps.iter().filter(|step| step.effect != Effect::Replace);
            for step in gathered.filter(|step| step.lambda.strategy == Strategy::Plain) {
                find_written(&step.lambda.body, &mut written);
            }
        }
        Kind::Block(statements, _) => {
            for statement in statements.iter_mut().rev() {
                if let Statement::Function(id, lambda) = statement
                    && written.contains(id)
                    && lambda.strategy == Strategy::Plain
                    && !lambda.body.any(&mut defines_function)
                {
                    lambda.strategy = Strategy::WrittenThrough;
                    find_written(&lambda.body, &mut written);
                }
            }
        }
        _ => {}
    });
}

/// Adds the functions whose results become a part of the value of `expr` as they are.
fn find_written(expr: &Expr, written: &mut HashSet<VariableId>) {
    match &expr.kind {
        Kind::Call(id, _) => written.extend([id]),
        Kind::Concat(parts) => parts.iter().for_each(|part| find_written(part, written)),
        Kind::Block(_, result) => find_written(result, written),
        Kind::Split(_, lambda) => find_written(&lambda.body, written),
        Kind::Select(_, arms) => arms.iter().for_each(|arm| find_written(&arm.body, written)),
        _ => {}
    }
}

/// Functions within functions would be written twice at each level.
fn defines_function(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Block(statements, _) => {
            statements.iter().any(|statement| matches!(statement, Statement::Function(..)))
        }
        Kind::Call(_, arguments) => {
            arguments.iter().any(|argument| matches!(argument, Argument::Function(_)))
        }
        _ => false,
    }
}
