//! Splits a recursive function into its base cases, which are inlined into each caller, and the
//! rest. In a recursion that branches, half of all calls or more end in a base case.

use crate::graph::Components;
use crate::languages::csr::ir::{Expr, Function, Op, Origin, Program};
use std::mem::take;

/// The most expressions that are inlined.
const LARGEST: usize = 32;

pub(super) fn run(program: &mut Program) {
    let callees: Vec<_> =
        program.functions.iter().map(|function| callees(&function.body)).collect();
    let cycles = Components::new(&callees);
    for id in program.reachable.clone() {
        let Function { origin, parameters, name, span, .. } = &program.functions[id];
        let recursive_calls =
            callees[id].iter().filter(|&&callee| cycles.of[callee] == cycles.of[id]);
        // A part would need a cell for a parameter that is assigned.
        if *origin != Origin::Function
            || recursive_calls.count() < 2
            || parameters.iter().any(|&local| program.locals[local].is_assigned)
        {
            continue;
        }
        let part = Function {
            name: name.clone(),
            origin: Origin::Part,
            span: *span,
            ..Function::default()
        };
        program.functions[id].has_only_base_cases = program.with_body(id, |program, body| {
            let Some(rest) = recursive_case(body, 0) else { return false };
            let (span, types) = (rest.span, rest.types);
            let part = program.add_function(Function { body: take(rest), result: types, ..part });
            *rest = Expr { types, ..Expr::leaf(Op::Direct(part), span) };
            true
        });
    }
}

fn callees(expr: &Expr) -> Vec<usize> {
    match expr.op {
        Op::Delay { .. } => Vec::new(),
        Op::Direct(callee) => expr.operands.iter().flat_map(callees).chain([callee]).collect(),
        _ => expr.operands.iter().flat_map(callees).collect(),
    }
}

/// The one branch that makes calls, after conditions and other branches of `size` so far.
fn recursive_case(expr: &mut Expr, size: usize) -> Option<&mut Expr> {
    if matches!(expr.op, Op::If) {
        for (base, rest) in [(1, 2), (2, 1)] {
            let (inlined, mut size) = ([&expr.operands[0], &expr.operands[base]], size);
            inlined.iter().for_each(|inlined| inlined.walk(&mut |_| size += 1));
            if size <= LARGEST && inlined.iter().all(|inlined| callees(inlined).is_empty()) {
                return recursive_case(&mut expr.operands[rest], size);
            }
        }
    }
    // A tail call that is a loop now would have to bounce between the two functions.
    let mut has_tail_call = false;
    expr.each_tail(&mut |tail| has_tail_call |= matches!(tail.op, Op::Direct(_)));
    (size > 0 && !has_tail_call).then_some(expr)
}
