//! Decides how each call is kept from overflowing the stack.
//!
//! A function that calls itself in tail position loops. Any other tail call that could come back
//! is left to the caller: the function "bounces". Other recursion checks the stack.

use crate::graph::{self, Components};
use crate::languages::csr::ir::{Expr, FunctionId, Op, Program};

/// How many calls may be made inside each other between two checks of the stack.
const UNGUARDED_DEPTH: usize = 8;

pub(super) fn run(program: &mut Program) {
    let count = program.functions.len();
    let (mut tail_callees, mut tail_callers) =
        (vec![Vec::new(); count], vec![Vec::new(); count + 1]);
    for &id in &program.reachable {
        program.functions[id].body.each_tail(&mut |tail| match tail.op {
            Op::Direct(callee) => {
                tail_callees[id].push(callee);
                tail_callers[callee].push(id);
            }
            _ if runs_unknown_code(tail, program) => tail_callers[count].push(id),
            _ => {}
        });
    }
    let cycles = Components::new(&tail_callees);
    tail_callers[count].extend(cycles.members.iter().filter(|cycle| cycle.len() > 1).flatten());
    let mut bounces = vec![false; count + 1];
    graph::visit(&tail_callers, count, &mut bounces, &mut Vec::new());
    for (id, function) in program.functions.iter_mut().enumerate() {
        function.tail_cycle = cycles.of[id];
        function.loops = tail_callees[id].contains(&id);
        function.bounces = bounces[id];
    }
    place_guards(program);
}

fn runs_unknown_code(expr: &Expr, program: &Program) -> bool {
    match expr.op {
        Op::Call => true,
        Op::Local { local, .. } => program.locals[local].may_be_unevaluated(),
        Op::Global(global) => program.globals[global].is_bound,
        _ => false,
    }
}

fn place_guards(program: &mut Program) {
    let mut callees = vec![Vec::new(); program.functions.len()];
    for &id in &program.reachable {
        let cycle = Some(program.functions[id].tail_cycle);
        stacked_calls(&program.functions[id].body, cycle, program, &mut callees[id]);
    }
    let components = Components::new(&callees);
    let mut depth = vec![0; callees.len()];
    for &id in components.members.iter().flatten() {
        let below = callees[id].iter().map(|&callee| depth[callee]).max().unwrap_or(0);
        let is_guarded = (components.is_cyclic[id] || below >= UNGUARDED_DEPTH)
            && !program.functions[id].has_only_base_cases;
        program.functions[id].is_guarded = is_guarded;
        depth[id] = if is_guarded { 0 } else { below + 1 };
    }
}

/// The direct calls in `expr` that take stack. `cycle` is the caller's, in tail position.
fn stacked_calls(
    expr: &Expr,
    cycle: Option<usize>,
    program: &Program,
    calls: &mut Vec<FunctionId>,
) {
    match expr.op {
        // The runtime checks the stack before it runs a thunk.
        Op::Delay { .. } => return,
        Op::Direct(callee) if cycle != Some(program.functions[callee].tail_cycle) => {
            calls.push(callee)
        }
        _ => {}
    }
    let first_tail = expr.operands.len() - expr.tails().len();
    for (index, operand) in expr.operands.iter().enumerate() {
        stacked_calls(operand, cycle.filter(|_| index >= first_tail), program, calls);
    }
}
