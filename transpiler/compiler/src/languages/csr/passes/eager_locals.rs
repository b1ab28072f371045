//! Finds the local variables that can start out evaluated: those that are evaluated first in any
//! case, and those whose every argument is trivial.

use super::strictness;
use crate::graph;
use crate::languages::csr::ir::{Expr, LocalId, Op, Passing, Program};

pub(super) fn run(program: &mut Program) {
    let count = program.locals.len();
    // For each local, those that have to be lazy if it is. The last entry is lazy by definition.
    let mut dependents = vec![Vec::new(); count + 1];
    let mut receives = |local: LocalId, argument: Option<&Expr>| {
        let mut needs = Vec::new();
        let mut assume_eager = |other| {
            needs.push(other);
            true
        };
        if !argument.is_some_and(|argument| is_trivial(argument, program, &mut assume_eager)) {
            needs = vec![count];
        }
        needs.into_iter().for_each(|other| dependents[other].push(local));
    };
    for function in program.reachable.iter().map(|&function| &program.functions[function]) {
        for (position, &parameter) in function.parameters.iter().enumerate() {
            if function.escapes && !function.leading.contains(&position) {
                receives(parameter, None);
            }
        }
        function.body.walk(&mut |expr| match expr.op {
            Op::Let(local) if !strictness::leading(&expr.operands[1], program).contains(&local) => {
                receives(local, Some(&expr.operands[0]));
            }
            Op::Direct(callee) => {
                let callee = &program.functions[callee];
                for (position, argument) in expr.operands.iter().enumerate() {
                    if !callee.leading.contains(&position) {
                        receives(callee.parameters[position], Some(argument));
                    }
                }
            }
            _ => {}
        });
    }
    let mut is_lazy = vec![false; count + 1];
    graph::visit(&dependents, count, &mut is_lazy, &mut Vec::new());
    for (local, is_lazy) in program.locals.iter_mut().zip(is_lazy) {
        if local.passing == Passing::Lazy && !is_lazy {
            local.passing = Passing::Eager;
        }
    }
}

/// Whether evaluating `expr` is cheap, does nothing, and gives the same at any time.
pub(super) fn is_trivial(
    expr: &Expr,
    program: &Program,
    is_eager: &mut impl FnMut(LocalId) -> bool,
) -> bool {
    match expr.op {
        Op::Nil | Op::Int(_) | Op::Text(_) | Op::Closure(_) | Op::Functions(_) | Op::Pair => true,
        Op::Global(global) => program.globals[global].is_stable(),
        Op::Local { local: id, .. } => {
            let local = &program.locals[id];
            !local.is_assigned && local.passing != Passing::Afresh && is_eager(id)
        }
        _ => {
            (matches!(expr.op, Op::If | Op::And | Op::Or) || expr.is_harmless())
                && expr.operands.iter().all(|operand| is_trivial(operand, program, is_eager))
        }
    }
}
