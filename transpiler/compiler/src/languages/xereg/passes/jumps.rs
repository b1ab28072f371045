//! Makes loops of the recursion that a program rewrites its groups with.
//!
//! Once the rest of an option cannot fail, the later options are out of reach. The choice is cut
//! there, and no longer keeps the old groups. A recursive call after which nothing is left to do or
//! to go back to is then a jump, and needs no stack.
//!
//! ```text
//! [f ~ ø @ab f|] f
//! ```
//! ```text
//! call f [a, blind, empty, sure, effects] {sure} !
//! ```
//! ```text
//! cut
//! jump f [a, blind, empty, sure, effects] {sure}
//! ```

use crate::graph::{Cycles, Graph};
use crate::languages::xereg::analysis::is_exclusive;
use crate::languages::xereg::ir::{Function, FunctionId, Kind, Node, Program};
use crate::walk::Tree;

pub(super) fn run(program: &mut Program) {
    program.rewrite(&mut |node| {
        if let Kind::Choice(options) = &mut node.kind
            && node.is_committed
        {
            cut(options);
        }
    });
    let graph: Graph<FunctionId> = program.functions.iter_mut().map(last_callees).collect();
    let cycles = Cycles::of(&graph);
    for (id, function) in program.functions.iter_mut_enumerated() {
        function.jumps = cycles.is_cyclic[id];
        if function.jumps {
            visit_last_calls(&mut function.body, &mut |call, callee| {
                if cycles.is_cyclic[callee] {
                    call.kind = Kind::Jump(callee);
                }
            });
        }
    }
}

fn cut(options: &mut [Node]) {
    for position in 0..options.len() - 1 {
        if is_exclusive(&options[position], &options[position + 1..]) {
            continue;
        }
        let Kind::Sequence(items) = &mut options[position].kind else { continue };
        let sure_from =
            items.iter().rposition(|item| item.facts.can_fail).map_or(0, |last| last + 1);
        // Anything but a call is soon over.
        if items[sure_from..].iter().any(has_call) {
            items[sure_from].closes_choice = true;
        }
    }
}

fn has_call(node: &Node) -> bool {
    node.nodes().any(|node| matches!(node.kind, Kind::Call { .. }))
}

/// A jump carries neither an argument nor the rest of the match, so a function that takes one has none.
fn last_callees(function: &mut Function) -> Vec<FunctionId> {
    let mut callees = Vec::new();
    if function.is_committed && !function.has_parameter {
        visit_last_calls(&mut function.body, &mut |_, callee| callees.push(callee));
    }
    callees
}

/// Finds the calls whose outcome is that of `node`.
fn visit_last_calls(node: &mut Node, found: &mut dyn FnMut(&mut Node, FunctionId)) {
    match &mut node.kind {
        &mut Kind::Call { function, .. } => found(node, function),
        Kind::Sequence(items) => {
            if let Some((last, earlier)) = items.split_last_mut()
                && !earlier.iter().any(Node::branches)
            {
                visit_last_calls(last, found);
            }
        }
        Kind::Condition { then, otherwise, .. } => {
            visit_last_calls(then, found);
            visit_last_calls(otherwise, found);
        }
        Kind::Choice(options) => {
            for position in 0..options.len() {
                if is_final(&options[position], &options[position + 1..]) {
                    visit_last_calls(&mut options[position], found);
                }
            }
        }
        _ => {}
    }
}

/// Whether none of the `later` options is tried once the last item of `option` is reached.
fn is_final(option: &Node, later: &[Node]) -> bool {
    later.is_empty() || is_exclusive(option, later) || option.cut().is_some()
}

#[cfg(test)]
mod tests {
    use crate::languages::xereg::STAGES;
    use crate::languages::xereg::passes::assert_unchanged;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_call_with_something_left_to_try_stays() {
        assert_unchanged(
            "jumps",
            &["[f ~ ø @ab f|.] f", "[f ~ ø @ab f|] f a", "[f ~ ø @a* a f b] f"],
        );
    }

    #[test]
    fn functions_jump_to_each_other() {
        let after = STAGES.change("jumps", "[f ~ ø @a g|c] [g ~ ø @b f] f").after;
        assert!(after.contains("jump f") && after.contains("jump g"), "{after}");
    }
}
