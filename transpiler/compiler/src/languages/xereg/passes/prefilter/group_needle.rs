//! The needle that is made of groups, such as `=` and the text of `a` in `.+ = _a`.

use crate::automata::Layout;
use crate::languages::xereg::analysis::Approximation;
use crate::languages::xereg::ir::{GroupNeedle, Kind, Node};

/// The most characters and terms that it is made of, of which half may come before the first term. It
/// is joined each time that the search starts, so it has to stay short.
const MOST_PARTS: usize = 8;

/// The first group term among `items`, with the characters and terms next to it.
pub(super) fn find(items: &[Node]) -> Option<GroupNeedle> {
    let is_char = |item: &&Node| item.as_char().is_some();
    let term = items.iter().position(is_plain_term)?;
    let chars_before = items[..term].iter().rev().take(MOST_PARTS / 2).take_while(is_char).count();
    let (before, rest) = items.split_at(term - chars_before);
    let Approximation { pattern, is_cut } = Approximation::of(before);
    if is_cut || before.iter().any(|item| item.facts.defines_groups) {
        return None;
    }
    let lead = Layout::of(&pattern).whole();
    let parts =
        rest.iter().take(MOST_PARTS).take_while(|item| is_char(item) || is_plain_term(item));
    Some(GroupNeedle { text: Node::text(parts.cloned().collect()), lead })
}

/// Whether it is a group term with no sub-match.
fn is_plain_term(node: &Node) -> bool {
    match &node.kind {
        Kind::Edited { text, .. } => is_plain_term(text),
        kind => matches!(kind, Kind::Group(_)),
    }
}
