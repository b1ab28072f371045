//! Splits a recursive function whose integers may be thunks, or may be something else, into a worker
//! on machine integers and a wrapper.
//!
//! The wrapper is the function as it was, except that it goes to the worker whenever those arguments
//! are evaluated integers. The worker calls itself as long as the attempts for them succeed.
//!
//! ```text
//! #include std
//! sum(i, n) = i ? sum(i - 1, n + i) : n;
//! sum(9, 0)
//! ```
//! Before:
//! ```text
//! sum(eager i: int, n: int): int [leads with i]
//!   if
//! ```
//! After:
//! ```text
//! sum(eager i: int, n: int): int [leads with i]
//!   try eager n#2: int
//!     __peek_int(&n)
//!     sum.worker(i, n#2)
//!     if
//! ```

mod split;

use crate::languages::csr::ir::{
    Expr, FunctionId, LocalId, OnIntegers, Op, Passing, Program, Thunk, Types,
};
use crate::walk::Tree;
use split::Split;
use std::collections::HashMap;

/// In expressions. It guards against bloat: a large function spends less of its time on its call.
const LARGEST_COPY: usize = 400;

pub(super) fn run(program: &mut Program) {
    let mut splits = HashMap::new();
    for wrapper in program.reachable.clone() {
        if let Some(is_unboxed) = choose_parameters(wrapper, program) {
            splits.insert(wrapper, Split::new(wrapper, is_unboxed, program));
        }
    }
    program.rewrite(|call, program| {
        if let Some(split) = call.callee().and_then(|callee| splits.get(&callee)) {
            split.skip_wrapper(call, program);
        }
    });
}

/// Which to unbox, if any.
fn choose_parameters(id: FunctionId, program: &Program) -> Option<Vec<bool>> {
    let function = &program.functions[id];
    let calls = calls_of(id, &function.body);
    // The two functions could share such a parameter only through a cell on the heap.
    let assigns = function.parameters.iter().any(|&local| program.locals[local].is_assigned);
    if calls.is_empty() || assigns {
        return None;
    }
    program.all_within(&function.body, LARGEST_COPY)?;
    let is_worth_it = |(position, &id): (usize, &LocalId)| {
        let local = &program.locals[id];
        let waits = |call: &&Expr| matches!(call.operands[position].op, Op::Delay(Thunk::Once));
        matches!(local.passing, Passing::Lazy | Passing::Eager)
            && !local.arrives_as_int()
            && (local.types.is_int() || function.body.nodes().any(|expr| calculates_with(id, expr)))
            && !calls.iter().any(waits)
    };
    let chosen: Vec<bool> = function.parameters.iter().enumerate().map(is_worth_it).collect();
    chosen.contains(&true).then_some(chosen)
}

/// Those in `expr` that are in no thunk.
fn calls_of(callee: FunctionId, expr: &Expr) -> Vec<&Expr> {
    if let Op::Delay(_) = expr.op {
        return Vec::new();
    }
    let inner = expr.operands.iter().flat_map(|operand| calls_of(callee, operand));
    inner.chain((expr.callee() == Some(callee)).then_some(expr)).collect()
}

/// Whether `expr` makes it likely that `local` is an integer.
fn calculates_with(local: LocalId, expr: &Expr) -> bool {
    let Op::Primitive(primitive) = expr.op else { return false };
    !matches!(primitive.on_integers, OnIntegers::Nothing | OnIntegers::Equality(_))
        && expr.operands.iter().all(|operand| operand.types.may_be(Types::INT))
        && expr.operands.iter().any(|operand| operand.local() == Some(local))
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::{assert_leaves_alone, assert_shows};

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_function_that_may_be_given_anything_gets_a_worker() {
        let source = "f(n) = n < 2 ? n : f(n - 1) + f(n - 2); f(first(x))";
        assert_shows("base_cases", source, "f.worker(eager n: int): int");
    }

    #[test]
    fn nothing_is_split_without_a_recursion_that_stays_on_integers() {
        for source in [
            "f(i, n) = i ? n : 0; f(x, 1 + 1)",
            "f(i, n) = i ? f(i - 1, n + random(2)) : n; f(9, 0)",
            "f(i) = (i, f(i + 1)); f(0)",
        ] {
            assert_leaves_alone("workers", source);
        }
    }
}
