//! Splits a recursive function into its base cases, which are inlined into each caller, and the
//! rest. In a recursion that branches, half of all calls or more end in a base case.
//!
//! ```text
//! #include std
//! leaves(n) = n ? leaves(n - 1) + leaves(n - 1) : 1;
//! leaves(9)
//! ```
//! Before:
//! ```text
//! if
//!   n
//!   __add(leaves(__subtract(n, 1)), leaves(__subtract(n, 1))): int
//!   1
//! ```
//! After:
//! ```text
//! leaves(eager n: int): int [leads with n] [inlined]
//!   if
//!     n
//!     leaves.part()
//!     1
//! ```

use crate::graph::Cycles;
use crate::languages::csr::analysis::tail_expressions;
use crate::languages::csr::ir::{Expr, FunctionId, Op, Program};
use crate::walk::Tree;

/// In expressions. It guards against bloat, since each call gets a copy: a few tests and their
/// results fit, and little more.
const MOST_INLINED: usize = 32;

pub(super) fn run(program: &mut Program) {
    let calls = program.graph(|_, body| callees(body));
    let component = Cycles::of(&calls).component;
    for id in program.reachable.clone() {
        let function = &program.functions[id];
        let is_recursive = |&&callee: &&FunctionId| component[callee] == component[id];
        let branches = calls.successors(id).iter().filter(is_recursive).count() >= 2;
        // A part could share such a parameter only through a cell on the heap.
        let assigns = function.parameters.iter().any(|&local| program.locals[local].is_assigned);
        if function.origin.is_function() && branches && !assigns {
            split(id, program);
        }
    }
}

fn split(id: FunctionId, program: &mut Program) {
    program.with_body(id, |program, body| {
        if let Some(rest) = recursive_case(body, 0) {
            program.move_to_part(rest, id);
            program.functions[id].has_only_base_cases = true;
        }
    });
}

/// One for each direct call that evaluating `expr` may make. A thunk is not evaluated yet.
fn callees(expr: &Expr) -> Vec<FunctionId> {
    if let Op::Delay(_) = expr.op {
        return Vec::new();
    }
    expr.operands.iter().flat_map(callees).chain(expr.callee()).collect()
}

/// The one branch that makes calls. The tests and base cases before `expr` have the size `inlined`.
fn recursive_case(expr: &mut Expr, inlined: usize) -> Option<&mut Expr> {
    if let Op::If = expr.op {
        let [condition, then, otherwise] = expr.operands();
        if let Some(inlined) = with_base_case(inlined, condition, then) {
            return recursive_case(&mut expr.operands_mut::<3>()[2], inlined);
        }
        if let Some(inlined) = with_base_case(inlined, condition, otherwise) {
            return recursive_case(&mut expr.operands_mut::<3>()[1], inlined);
        }
    }
    // A tail call that is a loop now would have to bounce between the two functions.
    let has_tail_call = tail_expressions(expr).iter().any(|tail| tail.callee().is_some());
    (inlined > 0 && !has_tail_call).then_some(expr)
}

/// The size of what is inlined with one more test and its branch, if those can be.
fn with_base_case(inlined: usize, condition: &Expr, branch: &Expr) -> Option<usize> {
    let size = inlined + condition.size() + branch.size();
    let fits = size <= MOST_INLINED && callees(condition).is_empty() && callees(branch).is_empty();
    fits.then_some(size)
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::assert_leaves_alone;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn only_a_branching_recursion_with_a_plain_base_case_is_split() {
        for body in [
            "n ? 1 + f(n - 1) : 0",
            "n ? f(f(n - 1)) : 0",
            "f(n - 1) + f(n - 2)",
            "n ? f(n := n - 1) + f(n) : 0",
        ] {
            assert_leaves_alone("base_cases", &format!("f(n) = {body}; f(3)"));
        }
    }
}
