//! Replaces the calls of small parsers with parameters by their bodies, so that an argument can go
//! straight into the result. Parsers without parameters are left to rustc.

use crate::graph;
use crate::languages::redivider::ir::{Call, Expr, Parser, Program, Role, Variable};

const LARGEST_INLINED: usize = 24;

pub(super) fn run(program: &mut Program) {
    // Every recursive parser counts steps, so none is inlined.
    let mut is_inlined = vec![false; program.parsers.len()];
    for index in graph::postorder(&program.callees()) {
        let mut body = program.parsers[index].body.take();
        let mut variables = std::mem::take(&mut program.parsers[index].variables);
        body.rewrite(&mut |expr| {
            if let Expr::Call(call) = expr
                && is_inlined[call.parser]
            {
                *expr = instance(&program.parsers[call.parser], call, &mut variables);
            }
        });
        let parser = &mut program.parsers[index];
        is_inlined[index] =
            !parser.parameters.is_empty() && !parser.counts_steps && body.size() <= LARGEST_INLINED;
        (parser.body, parser.variables) = (body, variables);
    }
}

/// The body of `callee`, in terms of the caller's `variables`.
fn instance(callee: &Parser, call: &Call, variables: &mut Vec<Variable>) -> Expr {
    let mut renamed: Vec<usize> = call.arguments.iter().map(|argument| argument.variable).collect();
    for local in &callee.variables[renamed.len()..] {
        renamed.push(variables.len());
        variables.push(local.clone());
    }
    let mut body = callee.body.clone();
    body.rewrite(&mut |expr| {
        expr.uses_mut().iter_mut().for_each(|read| read.variable = renamed[read.variable]);
        if let Expr::Sequence(steps) = expr {
            for step in steps {
                if let Role::Bind(variable) = &mut step.role {
                    *variable = renamed[*variable];
                }
            }
        }
    });
    body
}
