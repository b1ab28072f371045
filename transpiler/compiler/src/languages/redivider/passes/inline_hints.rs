//! Has rustc merge the small parsers of a recursion into the one that checks the stack. Left to
//! itself it keeps them apart, and a parser of short tokens then spends a tenth of its time on calls.
//! The same goes for a parser that only one loop calls, such as a lexer's `token`.
//!
//! ```text
//! list: item + ";".
//! item: /a/ + list | /b/.
//! ```
//! ```text
//! parser item: counts steps, next check in 1
//! ```
//! ```text
//! parser item: counts steps, next check in 1, merged
//! ```

use crate::languages::redivider::ir::{Jumps, ParserId, Program};
use crate::walk::Tree;
use index_vec::index_vec;

// These two guard against code that multiplies, since each call becomes a copy.
/// In nodes, with what is merged into it.
const LARGEST_MERGED: usize = 200;
const MOST_CALLS: usize = 3;

pub(super) fn run(program: &mut Program) {
    let all_callers = program.call_graph().reversed();
    // These calls have no cycle, since each cycle has a parser that checks the stack.
    let calls = program.graph_of_calls(&|call| {
        let callee = &program.parsers[call.parser];
        let is_hot =
            callee.counts_steps || is_one_loop(all_callers.successors(call.parser), program);
        is_hot && !call.is_jump && !callee.checks_stack && callee.trampoline().is_none()
    });
    let callers = calls.reversed();
    let mut merged_sizes = index_vec![0; program.parsers.len()];
    for id in calls.postorder() {
        let parser = &mut program.parsers[id];
        let mut size = parser.body.size();
        for &callee in calls.successors(id) {
            size += merged_sizes[callee];
        }
        let call_count = callers.successors(id).len();
        if size <= LARGEST_MERGED && (1..=MOST_CALLS).contains(&call_count) {
            parser.is_merged = true;
            merged_sizes[id] = size;
        }
    }
}

fn is_one_loop(callers: &[ParserId], program: &Program) -> bool {
    matches!(*callers, [only] if program.parsers[only].jumps == Jumps::Loop)
}

#[cfg(test)]
mod tests {
    use crate::languages::redivider::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_parser_that_only_a_loop_calls_is_merged() {
        let source = r#"main: token + main | "". token: { /a/; "x" }."#;
        assert!(
            STAGES.change("inline_hints", source).after.contains("parser token: shallow, merged")
        );
    }

    #[test]
    fn a_parser_outside_any_recursion_is_left_to_rustc() {
        STAGES.assert_unchanged("inline_hints", r#"list: item + list + ";" | "". item: /a/."#);
    }

    #[test]
    fn so_is_one_with_many_calls() {
        let source = r#"list: item + item + item + item + ";". item: /a/ + list | /b/."#;
        STAGES.assert_unchanged("inline_hints", source);
    }
}
