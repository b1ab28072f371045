//! The pattern with the fewest nodes that plain rewriting gives.

use crate::languages::grammar::ir::{Class, Pattern};
use crate::walk::TreeMut;
use std::mem::take;

/// Flattens sequences, and merges neighbouring options that are classes.
pub(crate) fn make_simplest(pattern: &mut Pattern) {
    pattern.rewrite(&mut |node| {
        if let Pattern::Sequence(parts) = node {
            *node = Pattern::sequence(flattened(take(parts)));
        } else if let Pattern::Choice(options) = node {
            *node = Pattern::choice(merged(take(options)));
        }
    });
}

fn flattened(parts: Vec<Pattern>) -> Vec<Pattern> {
    let mut flat = Vec::new();
    for part in parts {
        match part {
            Pattern::Sequence(inner) => flat.extend(inner),
            other => flat.push(other),
        }
    }
    flat
}

/// In `a | b c | b`, the last option cannot join the first: it would come to be preferred to `b c`.
fn merged(options: Vec<Pattern>) -> Vec<Pattern> {
    let mut merged = Vec::new();
    let mut options = options.into_iter().peekable();
    while let Some(option) = options.next() {
        if option.as_class().is_none() {
            merged.push(option);
            continue;
        }
        let mut neighbours = vec![option];
        while let Some(next) = options.next_if(|next| next.as_class().is_some()) {
            neighbours.push(next);
        }
        let classes = neighbours.iter().filter_map(Pattern::as_class);
        merged.push(Pattern::Class(Class::union_of(classes)));
    }
    merged
}
