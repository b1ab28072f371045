//! Replaces the calls of small parsers with parameters by their bodies, so that an argument can go
//! straight into the result. Parsers without parameters are left to rustc.
//!
//! ```text
//! main: shout(/a/).
//! shout(x): x + "!".
//! ```
//! ```text
//! x = /a/ (soft)
//! call shout(x) (hard)
//! ```
//! ```text
//! x = /a/ (soft)
//! sequence (hard)
//!   x
//!   "!"
//! ```

use crate::languages::redivider::ir::{Call, Expr, Parser, Program, Role, Variable, VariableId};
use crate::walk::{Tree, TreeMut};
use index_vec::{IndexVec, index_vec};
use std::mem::take;

/// In nodes, with what is inlined into it. It bounds how much a call can grow. Helpers such as
/// `token(text): { blank; text }.` are far below it, so the exact value does not matter.
const LARGEST_INLINED: usize = 24;

pub(super) fn run(program: &mut Program) {
    let mut is_inlined = index_vec![false; program.parsers.len()];
    for id in program.call_graph().postorder() {
        let mut body = program.parsers[id].body.take();
        let mut variables = take(&mut program.parsers[id].variables);
        body.rewrite(&mut |expr| {
            if let Expr::Call(call) = expr
                && is_inlined[call.parser]
            {
                *expr = instance(&program.parsers[call.parser], call, &mut variables);
            }
        });
        let parser = &mut program.parsers[id];
        parser.body = body;
        parser.variables = variables;
        is_inlined[id] = should_inline(parser);
    }
}

/// A call that counts as a step has to stay one. That rules out all recursion too.
fn should_inline(parser: &Parser) -> bool {
    !parser.parameters.is_empty() && !parser.counts_steps && parser.body.size() <= LARGEST_INLINED
}

/// The body of `callee`, in terms of the caller's `variables`.
pub(super) fn instance(
    callee: &Parser,
    call: &Call,
    variables: &mut IndexVec<VariableId, Variable>,
) -> Expr {
    let mut renamed: IndexVec<VariableId, VariableId> = IndexVec::new();
    for (id, variable) in callee.variables.iter_enumerated() {
        renamed.push(match call.arguments.get(id.index()) {
            Some(argument) => argument.variable,
            None => variables.push(variable.clone()),
        });
    }
    let mut body = callee.body.clone();
    body.rewrite(&mut |expr| {
        for read in expr.uses_mut() {
            read.variable = renamed[read.variable];
        }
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

#[cfg(test)]
mod tests {
    use crate::languages::redivider::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_parser_without_parameters_stays_a_call() {
        STAGES.assert_unchanged("inline", "main: a. a: /a/.");
    }

    #[test]
    fn so_does_a_recursive_or_a_large_one() {
        STAGES.assert_unchanged("inline", "main: f(/a/). f(x): /b/ + f(x) | x.");
        STAGES.assert_unchanged("inline", &format!("main: f(/a/). f(x): x{}.", " + x".repeat(30)));
    }
}
