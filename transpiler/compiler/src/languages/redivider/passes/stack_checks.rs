//! Chooses the parsers that check for a full stack, and grow it: one on each recursive cycle, and one
//! now and then on a long chain of calls. Without them, deep input would overflow the stack.
//!
//! ```text
//! nested: /a/ + nested + "!" | /b/.
//! ```
//! ```text
//! parser nested: counts steps
//! ```
//! ```text
//! parser nested: counts steps, checks the stack, next check in 1
//! ```

use crate::graph::Graph;
use crate::languages::redivider::ir::{ParserId, Program};
use index_vec::{IndexVec, index_vec};

/// A check leaves room for only so many frames. This guards against a chain of thousands of parsers
/// without any recursion.
const MOST_UNCHECKED_CALLS: usize = 16;

pub(super) fn run(program: &mut Program) {
    // A jump needs no stack, and a trampoline always checks.
    let unchecked_calls = program.graph_of_calls(&|call| {
        !call.is_jump && program.parsers[call.parser].trampoline().is_none()
    });
    let order = unchecked_calls.postorder();
    place_checks(&order, &unchecked_calls, program);
    for id in order {
        program.parsers[id].calls_to_next_check = calls_to_next_check(id, program);
    }
}

fn place_checks(postorder: &[ParserId], calls: &Graph<ParserId>, program: &mut Program) {
    // The longest chain of calls from each parser that has been visited.
    let mut depths: IndexVec<ParserId, Option<usize>> = index_vec![None; postorder.len()];
    for &id in postorder {
        let mut depth = 1;
        for &callee in calls.successors(id) {
            match depths[callee] {
                Some(below) => depth = depth.max(below + 1),
                // A callee comes first, unless this call closes a cycle.
                None => program.parsers[callee].checks_stack = true,
            }
        }
        if depth > MOST_UNCHECKED_CALLS {
            program.parsers[id].checks_stack = true;
            depth = 0;
        }
        depths[id] = Some(depth);
    }
}

/// It has to be known for those of the callees that do not check.
fn calls_to_next_check(id: ParserId, program: &Program) -> Option<usize> {
    let mut most = None;
    for call in program.parsers[id].body.calls() {
        if call.is_jump {
            continue;
        }
        let callee = &program.parsers[call.parser];
        let checks = callee.checks_stack || callee.trampoline().is_some();
        let calls = if checks { Some(1) } else { callee.calls_to_next_check.map(|rest| rest + 1) };
        most = most.max(calls);
    }
    most
}

#[cfg(test)]
mod tests {
    use crate::languages::redivider::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_loop_and_a_short_chain_need_no_check() {
        STAGES.assert_unchanged("stack_checks", r#"a: { b; a } | "". b: c. c: /x/."#);
    }

    #[test]
    fn a_long_chain_has_a_check_now_and_then() {
        let chain: String = (0..40).map(|n| format!(r#"p{n}: "(" + p{}."#, n + 1)).collect();
        let after = STAGES.change("stack_checks", &(chain + "p40: /a/.")).after;
        assert_eq!(after.matches("checks the stack").count(), 2, "{after}");
    }
}
