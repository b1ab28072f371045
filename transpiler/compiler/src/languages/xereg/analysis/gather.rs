//! Making one node of neighbours in a list, without losing what is known of them.

use crate::bug::OrBug;
use crate::languages::xereg::ir::{Facts, Kind, Node};

pub(crate) fn sequence_facts(items: &[Node]) -> Facts {
    items.iter().map(|item| item.facts).fold(Facts::EMPTY, Facts::then)
}

pub(crate) fn choice_facts(options: &[Node]) -> Facts {
    options.iter().map(|option| option.facts).reduce(Facts::or).or_bug("a choice has an option")
}

pub(crate) fn gather_sequence(items: Vec<Node>) -> Node {
    gather(items, Kind::Sequence, sequence_facts)
}

pub(crate) fn gather_choice(options: Vec<Node>) -> Node {
    gather(options, Kind::Choice, choice_facts)
}

pub(crate) fn gather_text(parts: Vec<Node>) -> Node {
    gather(parts, Kind::Joined, sequence_facts)
}

fn gather(mut parts: Vec<Node>, kind: fn(Vec<Node>) -> Kind, facts: fn(&[Node]) -> Facts) -> Node {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    let facts = facts(&parts);
    let follow = parts.last().or_bug("a gathered list has a node").follow;
    Node { facts, follow, ..Node::list(kind, parts) }
}
