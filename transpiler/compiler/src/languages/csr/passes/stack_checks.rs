//! Chooses the functions that check for stack and count a step: those that recur through calls that
//! take stack, and some along each long chain of calls. The runtime checks before a thunk or a call
//! of a value.
//!
//! ```text
//! #include std
//! depth(n) = n ? 1 + depth(n - 1) : 0;
//! depth(9)
//! ```
//! Before:
//! ```text
//! depth(eager n: int): int [leads with n]
//! ```
//! After:
//! ```text
//! depth(eager n: int): int [leads with n] [guarded]
//! ```

use crate::graph::Cycles;
use crate::languages::csr::analysis::tail_operands;
use crate::languages::csr::ir::{Expr, FunctionId, Op, Program};
use index_vec::{IndexVec, index_vec};

/// How many calls may be made inside each other between two checks. It guards the stack that a check
/// leaves in reserve, which a chain of a thousand functions would use up without any recursion.
const MOST_UNGUARDED: usize = 8;

pub(super) fn run(program: &mut Program) {
    let calls = program.graph(|caller, body| {
        let mut stacked = StackedCalls { program, caller, callees: Vec::new() };
        stacked.collect(body, true);
        stacked.callees
    });
    let cycles = Cycles::of(&calls);
    // The longest chain of unguarded functions that starts at each.
    let mut chains: IndexVec<FunctionId, usize> = index_vec![0; program.functions.len()];
    for &id in cycles.members.iter().flatten() {
        let below = calls.successors(id).iter().map(|&callee| chains[callee]).fold(0, usize::max);
        let function = &mut program.functions[id];
        let needs_check = cycles.is_cyclic[id] || below >= MOST_UNGUARDED;
        // Its part checks, so that the base cases need not.
        function.is_guarded = needs_check && !function.has_only_base_cases;
        chains[id] = if function.is_guarded { 0 } else { below + 1 };
    }
}

/// The direct calls of one function that take stack.
struct StackedCalls<'a> {
    program: &'a Program,
    caller: FunctionId,
    callees: Vec<FunctionId>,
}

impl StackedCalls<'_> {
    fn collect(&mut self, expr: &Expr, is_tail: bool) {
        if let Op::Delay(_) = expr.op {
            return;
        }
        if let Some(callee) = expr.callee()
            && !(is_tail && self.loops_or_bounces_to(callee))
        {
            self.callees.push(callee);
        }
        let first_tail = expr.operands.len() - tail_operands(expr).len();
        for (position, operand) in expr.operands.iter().enumerate() {
            self.collect(operand, is_tail && position >= first_tail);
        }
    }

    fn loops_or_bounces_to(&self, callee: FunctionId) -> bool {
        callee == self.caller || self.program.is_bounce(self.caller, callee)
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::{after, assert_leaves_alone};

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn recursion_that_takes_no_stack_needs_no_check() {
        assert_leaves_alone("stack_checks", "f(n) = n ? f(n - 1) : 0; f(9)");
        assert_leaves_alone("stack_checks", "f(n) = n ? g(n - 1) : 0; g(n) = f(n); f(9)");
        assert_leaves_alone("stack_checks", "from(n) = (n, from(n + 1)); from(0)");
    }

    #[test]
    fn a_long_chain_of_calls_is_checked_now_and_then() {
        let chain: String = (0..20).map(|n| format!("f{n}() = 1 + f{}();", n + 1)).collect();
        let listing = after("stack_checks", &(chain + "f20() = 0; f0()"));
        assert_eq!(listing.matches("[guarded]").count(), 2, "{listing}");
    }
}
