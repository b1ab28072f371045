//! Whether a way of matching other than a pattern's first can matter. It cannot if what follows is
//! sure to succeed, or if the next byte rules out every other way.

use crate::languages::xereg::ir::{Follow, Kind, Lookahead, Node};
use crate::walk::Tree;

/// The answer for `node`, given that for its parts. A call is taken to branch.
pub(crate) fn branches(node: &Node, part_branches: fn(&Node) -> bool) -> bool {
    if !node.follow.can_fail {
        return false;
    }
    let any_part = || node.parts().into_iter().any(part_branches);
    match &node.kind {
        Kind::Sequence(_) | Kind::Condition { .. } => any_part(),
        Kind::Choice(options) => options_overlap(options, node.follow) || any_part(),
        Kind::Repeat { body, .. } => body.facts.first.overlaps(node.follow.first) || any_part(),
        kind => kind.can_have_several_ways(),
    }
}

/// The answer for a pattern that has no calls.
pub(crate) fn regular_part_branches(node: &Node) -> bool {
    branches(node, regular_part_branches)
}

/// Whether a later option can get anywhere at a place where an earlier one has matched.
fn options_overlap(options: &[Node], follow: Follow) -> bool {
    let mut earlier = Lookahead::NONE;
    for option in options {
        let facts = option.facts;
        let viable = if facts.can_succeed_blind { facts.first | follow.first } else { facts.first };
        if earlier.overlaps(viable) {
            return true;
        }
        earlier |= facts.guard();
    }
    false
}

/// Whether the next byte tells `option` from all the `later` ones, so that nothing has to be kept to
/// go back to them.
pub(crate) fn is_exclusive(option: &Node, later: &[Node]) -> bool {
    let guard = option.facts.guard();
    !guard.has_every_byte() && !later.iter().any(|later| later.facts.guard().overlaps(guard))
}
