//! Rejects the one kind of pattern whose automaton grows faster than its text.
//!
//! In `{[{[a]}+]}+`, the first round of each `+` may be empty, and the captures tell whether it
//! was. So each `+` needs a second copy of all that it holds, and the size grows with the square of
//! the depth.

use crate::diagnostic::{Rejected, Report};
use crate::languages::grammar::analysis::{Nfa, make_simplest};
use crate::languages::grammar::ir::{Pattern, Program};
use crate::walk::Tree;

/// Any pattern may have an automaton of this many nodes. It guards the time to build, and leaves
/// room for a few dozen levels.
const FREE_NODES: usize = 10_000;
/// It may have this many more for each of its own nodes, which no other kind of pattern comes near.
const NODES_PER_NODE: usize = 16;

pub(super) fn check_growth(program: &Program, report: &mut Report) -> Result<(), Rejected> {
    for rule in &program.rules {
        if grows_too_much(&rule.pattern) {
            let message = "this pattern nests too many `+` around captures that can be empty";
            return Err(report.error(rule.span, message).hint("write `*` for them").rejected());
        }
    }
    Ok(())
}

fn grows_too_much(pattern: &Pattern) -> bool {
    if !pattern.nodes().any(is_plus_with_empty_round) {
        return false;
    }
    // `a | b | c` is one test, and is not held against the pattern as three.
    let mut simplest = pattern.clone();
    make_simplest(&mut simplest);
    Nfa::within(&simplest, FREE_NODES + NODES_PER_NODE * simplest.size()).is_err()
}

fn is_plus_with_empty_round(pattern: &Pattern) -> bool {
    matches!(pattern, Pattern::Plus(part) if part.can_be_empty())
}
