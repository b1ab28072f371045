//! Takes the characters that options start with out of a choice: `cat|dog|cow` is `c(at|ow)|dog`. A
//! list of words becomes a trie, in which the next byte picks the way.

use crate::languages::xereg::ast::{Kind, Node};
use std::collections::BTreeMap;

/// How many choices deep a trie gets. Few options are left by then.
const MOST_LEVELS: usize = 6;

pub(super) fn factor(root: &mut Node) {
    root.rewrite(&mut |node| {
        if let Kind::Choice(options) = &mut node.kind {
            *options = factored(std::mem::take(options), MOST_LEVELS);
        }
    });
}

fn factored(options: Vec<Node>, levels: usize) -> Vec<Node> {
    if levels == 0 {
        return options;
    }
    let mut groups: Vec<Vec<Node>> = Vec::new();
    let mut group_of = BTreeMap::new();
    for option in options {
        let index = match character_at(&option, 0) {
            Some(first) => *group_of.entry(first).or_insert(groups.len()),
            // Options may pass each other only if they cannot both match.
            None => {
                group_of.clear();
                groups.len()
            }
        };
        groups.resize_with(groups.len().max(index + 1), Vec::new);
        groups[index].push(option);
    }
    groups.into_iter().map(|group| merged(group, levels)).collect()
}

fn character_at(option: &Node, index: usize) -> Option<char> {
    if let Kind::Char(character) = option.items().get(index)?.kind { Some(character) } else { None }
}

/// One option for several that start alike.
fn merged(mut group: Vec<Node>, levels: usize) -> Node {
    if group.len() == 1 {
        return group.remove(0);
    }
    let is_shared = |&index: &usize| {
        let first = character_at(&group[0], index);
        first.is_some() && group.iter().all(|option| character_at(option, index) == first)
    };
    let shared = (0..).take_while(is_shared).count();
    let span = group[0].span.to(group[group.len() - 1].span);
    let mut items = group[0].items()[..shared].to_vec();
    let rests = group.into_iter().map(|option| {
        let rest = if let Kind::Sequence(mut items) = option.kind {
            items.split_off(shared)
        } else {
            Vec::new()
        };
        Node::new(Kind::Sequence(rest), option.span)
    });
    items.push(Node::new(Kind::Choice(factored(rests.collect(), levels - 1)), span));
    Node::new(Kind::Sequence(items), span)
}
