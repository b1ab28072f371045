//! Chooses the parsers that check for a full stack, and grow it: one on each recursive cycle, and one
//! now and then on a long chain of calls. Without them, deep input would overflow the stack.
//! It also finds the parsers that need no stack of their own at all.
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
use crate::languages::redivider::ir::{Expr, ParserId, Program};
use crate::walk::Tree;
use index_vec::{IndexVec, index_vec};

/// A check leaves room for only so many frames. This guards against a chain of thousands of parsers
/// without any recursion.
const MOST_UNCHECKED_CALLS: usize = 16;
/// In nodes, along a chain of calls. Each may have a text of 64 bytes, so this is some 16 KiB at worst.
const MOST_SHALLOW_NODES: usize = 256;

pub(super) fn run(program: &mut Program) {
    // A jump needs no stack, and a trampoline always checks.
    let unchecked_calls = program.graph_of_calls(&|call| {
        !call.is_jump && program.parsers[call.parser].trampoline().is_none()
    });
    let order = unchecked_calls.postorder();
    place_checks(&order, &unchecked_calls, program);
    let mut depths = index_vec![usize::MAX; order.len()];
    for id in order {
        program.parsers[id].calls_to_next_check = calls_to_next_check(id, program);
        depths[id] = depth_in_nodes(id, &depths, program);
        program.parsers[id].is_shallow = depths[id] <= MOST_SHALLOW_NODES;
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

/// `usize::MAX` if there is no bound, as `depths` has for each parser that is not yet visited.
fn depth_in_nodes(id: ParserId, depths: &IndexVec<ParserId, usize>, program: &Program) -> usize {
    let parser = &program.parsers[id];
    if parser.checks_stack || parser.trampoline().is_some() {
        return usize::MAX;
    }
    let mut below = 0;
    for node in parser.body.nodes() {
        match node {
            Expr::Call(call) if !call.is_jump => below = depths[call.parser].max(below),
            Expr::Match(regex) if !program.regexes[*regex].compiled.is_code() => return usize::MAX,
            _ => {}
        }
    }
    parser.body.size().saturating_add(below)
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
        let change = STAGES.change("stack_checks", r#"a: { b; a } | "". b: c. c: /x/."#);
        assert_eq!(change.after.replace(", shallow", "").replace(": shallow", ""), change.before);
    }

    #[test]
    fn only_a_parser_that_reaches_no_check_and_no_engine_is_shallow() {
        let source = r#"a: b + "," + a | "". b: /x/. c: b + d. d: /y/ + d + "!". e: /(z)\1/."#;
        let after = STAGES.change("stack_checks", source).after;
        let headings = after.lines().filter(|line| line.starts_with("parser"));
        let shallow: Vec<bool> = headings.map(|heading| heading.ends_with("shallow")).collect();
        assert_eq!(shallow, [true, true, false, false, false]);
    }

    #[test]
    fn a_long_chain_has_a_check_now_and_then() {
        let chain: String = (0..40).map(|n| format!(r#"p{n}: "(" + p{}."#, n + 1)).collect();
        let after = STAGES.change("stack_checks", &(chain + "p40: /a/.")).after;
        assert_eq!(after.matches("checks the stack").count(), 2, "{after}");
    }
}
