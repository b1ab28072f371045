//! Replaces each direct call of a library function by its body, and each use of a name that is
//! bound to a literal by that.
//!
//! A library function uses each parameter once, in a place that runs as often as the parameter
//! would be evaluated, so the argument can stand there.

use crate::languages::csr::ir::{Expr, Function, Op, Origin, Program};
use std::mem::take;

pub(super) fn run(program: &mut Program) {
    program.reachable.retain(|&function| !program.functions[function].is_library);
    let is_literal: Vec<bool> = program.functions.iter().map(is_bound_to_literal).collect();
    program.rewrite(|program, call| {
        let Op::Direct(callee) = call.op else { return };
        let function = &program.functions[callee];
        if function.is_library || is_literal[callee] {
            *call = expansion(function, call);
        }
    });
}

fn is_bound_to_literal(function: &Function) -> bool {
    function.origin == Origin::Binding && matches!(function.body.op, Op::Int(_) | Op::Nil)
}

fn expansion(function: &Function, call: &mut Expr) -> Expr {
    let mut body = function.body.clone();
    body.rewrite(&mut |expr| {
        let mut parameters = function.parameters.iter();
        match parameters.position(|&parameter| expr.local() == Some(parameter)) {
            Some(position) => *expr = take(&mut call.operands[position]),
            None => expr.span = call.span,
        }
    });
    body
}
