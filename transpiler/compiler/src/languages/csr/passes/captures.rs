//! Gives each closure, part and thunk the variables that it needs as operands, and puts those of
//! them that are assigned into cells.

use crate::languages::csr::ir::{Expr, LocalId, Op, Program};
use std::collections::BTreeSet;

pub(super) fn run(program: &mut Program) {
    program.locals.iter_mut().for_each(|local| local.is_cell = local.is_bound);
    // A function that can capture is used in one place, so it comes before that in this order.
    for id in program.reachable.clone() {
        let mut free = program.with_body(id, |program, body| free_variables(body, program));
        let function = &mut program.functions[id];
        function.parameters.iter().for_each(|parameter| _ = free.remove(parameter));
        function.captures = free.into_iter().collect();
    }
}

fn free_variables(expr: &mut Expr, program: &mut Program) -> BTreeSet<LocalId> {
    let mut free = BTreeSet::from_iter(expr.local());
    expr.operands.iter_mut().for_each(|operand| free.extend(free_variables(operand, program)));
    let captured = match expr.op {
        Op::Closure(function) | Op::Direct(function) => {
            program.functions[function].captures.clone()
        }
        Op::Delay { .. } => free.iter().copied().collect(),
        Op::Let(local) => {
            free.remove(&local);
            return free;
        }
        _ => return free,
    };
    let span = expr.span;
    let shares = captured.iter().map(|&id| {
        let local = &mut program.locals[id];
        local.is_cell |= local.is_assigned;
        Expr { types: local.types, ..Expr::leaf(Op::Share { local: id, is_last: false }, span) }
    });
    expr.operands.splice(..0, shares);
    free.extend(captured);
    free
}
