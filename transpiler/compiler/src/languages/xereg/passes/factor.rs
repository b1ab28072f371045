//! Takes the characters that options start with out of a choice: `cat|dog|cow` is `c(at|ow)|dog`. A
//! list of words becomes a trie, in which the next byte picks the way.
//!
//! ```text
//! ab|c|ad
//! ```
//! ```text
//! choice
//!   sequence
//!     'a'
//!     'b'
//!   'c'
//!   sequence
//!     'a'
//!     'd'
//! ```
//! ```text
//! choice
//!   sequence
//!     'a'
//!     choice
//!       'b'
//!       'd'
//!   'c'
//! ```

use crate::languages::xereg::ir::{Kind, Node, Program};
use std::collections::BTreeMap;
use std::mem::take;

/// How many choices deep a trie gets. Without a bound, `a|aa|aaa|...` would nest as deeply as it is
/// long.
const MOST_LEVELS: usize = 6;

pub(super) fn run(program: &mut Program) {
    program.rewrite(&mut |node| {
        if let Kind::Choice(options) = &mut node.kind {
            *options = factored(take(options), MOST_LEVELS);
        }
    });
}

fn factored(options: Vec<Node>, levels: usize) -> Vec<Node> {
    if levels == 0 {
        return options;
    }
    by_first_character(options).into_iter().map(|alike| merged(alike, levels)).collect()
}

fn by_first_character(options: Vec<Node>) -> Vec<Vec<Node>> {
    let mut lists: Vec<Vec<Node>> = Vec::new();
    let mut positions: BTreeMap<char, usize> = BTreeMap::new();
    for option in options {
        let Some(first) = character_at(&option, 0) else {
            // In `ab|.|ac` the `.` can match where `ac` does, so `ac` may not move ahead of it.
            positions.clear();
            lists.push(vec![option]);
            continue;
        };
        if let Some(&position) = positions.get(&first) {
            lists[position].push(option);
        } else {
            positions.insert(first, lists.len());
            lists.push(vec![option]);
        }
    }
    lists
}

fn character_at(option: &Node, position: usize) -> Option<char> {
    option.items().get(position)?.as_char()
}

/// One option for several that start `alike`.
fn merged(mut alike: Vec<Node>, levels: usize) -> Node {
    if alike.len() == 1 {
        return alike.remove(0);
    }
    let is_shared = |&position: &usize| {
        let first = character_at(&alike[0], position);
        first.is_some() && alike.iter().all(|option| character_at(option, position) == first)
    };
    let shared = (0..).take_while(is_shared).count();
    let span = Node::span_of(&alike);
    let mut items = alike[0].items()[..shared].to_vec();
    let rests = alike.into_iter().map(|option| without_first(option, shared)).collect();
    items.push(Node::new(Kind::Choice(factored(rests, levels - 1)), span));
    Node::new(Kind::Sequence(items), span)
}

fn without_first(option: Node, count: usize) -> Node {
    let span = option.span;
    let rest = option.into_items().split_off(count);
    if rest.is_empty() { Node::empty(span) } else { Node::list(Kind::Sequence, rest) }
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
    fn no_option_passes_one_that_could_match_too() {
        assert_unchanged("factor", &["ab|.|ac", "ab|a+|ac", "ab||ac"]);
    }
}
