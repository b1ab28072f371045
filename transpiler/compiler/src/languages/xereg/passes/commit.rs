//! Finds the patterns that are never worth going back into: what follows them cannot fail, or the
//! next byte rules out every other way. Their code is a plain call or loop that returns a position,
//! where any other takes the rest of the match as a closure, and holds on to its stack.
//!
//! ```text
//! (a ≠)* b
//! ```
//! ```text
//! sequence [a-b, effects] {sure}
//!   zero or more [a, blind, empty, sure, effects] {b}
//!     sequence [a, effects] {a-b}
//! ```
//! ```text
//! sequence [a-b, effects] {sure} !
//!   zero or more [a, blind, empty, sure, effects] {b} !
//!     sequence [a, effects] {a-b} !
//! ```

use crate::languages::xereg::analysis::{branches, call_graph};
use crate::languages::xereg::ir::{FunctionId, Kind, Node, Program};
use crate::walk::TreeMut;
use index_vec::{IndexVec, index_vec};

pub(super) fn run(program: &mut Program) {
    // A function is taken to be committed until it is seen to branch.
    let assumed = index_vec![true; program.functions.len()];
    let is_committed = call_graph(program).solve(assumed, |id, is_committed| {
        let function = &mut program.functions[id];
        mark(&mut function.body, is_committed);
        function.is_committed = function.body.is_committed;
        function.is_committed
    });
    mark(&mut program.main, &is_committed);
}

fn mark(root: &mut Node, is_committed: &IndexVec<FunctionId, bool>) {
    root.rewrite(&mut |node| {
        node.is_committed = match node.kind {
            Kind::Call { function, .. } if is_committed[function] => true,
            _ => !branches(node, Node::branches),
        };
    });
}

#[cfg(test)]
mod tests {
    use crate::languages::xereg::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    fn is_committed(node: &str, source: &str) -> bool {
        let after = STAGES.change("commit", source).after;
        after.lines().find(|line| line.contains(node)).unwrap().ends_with('!')
    }

    #[test]
    fn a_round_that_the_rest_could_use_is_not_committed() {
        assert!(!is_committed("zero or more", "(a ≠)* a"));
    }

    #[test]
    fn options_that_start_alike_are_not_committed() {
        assert!(is_committed("choice", "(a ≠|b ≠) c"));
        assert!(!is_committed("choice", "(a ≠|. ≠) c"));
    }

    #[test]
    fn a_function_branches_if_one_on_its_cycle_does() {
        assert!(is_committed("function f", "[f ~ ø @a g] [g ~ ø @b f|c] f d"));
        assert!(!is_committed("function f", "[f ~ ø @a g] [g ~ ø @b f|.] f d"));
    }
}
