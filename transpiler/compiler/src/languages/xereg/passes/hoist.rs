//! Moves the definitions at the head of a search out of its loop over the starts. They do not depend
//! on the position, and what is left is often regular.

use crate::languages::xereg::ast::{Group, Kind, Node, Subject};

pub(super) fn hoist(root: &mut Node) {
    root.rewrite(&mut |node| {
        let Kind::Search(search) = &mut node.kind else { return };
        // Where the subject follows `#`, a definition changes the position.
        if matches!(search.subject, Subject::Probe(_) | Subject::Group(Group::Latest)) {
            return;
        }
        let Kind::Sequence(items) = &mut search.pattern.kind else { return };
        let count = items.iter().take_while(|item| ignores_position(item)).count();
        if count == 0 || count == items.len() {
            return;
        }
        let span = items[0].span.to(items[count - 1].span);
        search.prelude = Node::new(Kind::Sequence(items.drain(..count).collect()), span);
        if let [only] = &mut items[..] {
            search.pattern = only.take();
        } else {
            search.pattern.span = items[0].span.to(items[items.len() - 1].span);
        }
    });
}

fn ignores_position(node: &Node) -> bool {
    match &node.kind {
        Kind::Define { .. } => true,
        Kind::Search(search) => matches!(search.subject, Subject::Probe(_)),
        _ => false,
    }
}
