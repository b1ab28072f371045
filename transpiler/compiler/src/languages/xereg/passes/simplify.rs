//! Flattens what parentheses nested, and merges neighbours: characters in a choice into a class, and
//! characters in a text into a literal. A repetition of a repetition becomes one, since each `+` would
//! double the automaton.

use crate::automata::SymbolSet;
use crate::languages::xereg::ast::{Kind, Node};

pub(super) fn simplify(root: &mut Node) {
    root.rewrite(&mut |node| {
        let parts =
            match &mut node.kind {
                Kind::Sequence(items) => {
                    flatten(items, |kind| {
                        if let Kind::Sequence(inner) = kind { Some(inner) } else { None }
                    });
                    items
                }
                Kind::Choice(options) => {
                    flatten(options, |kind| {
                        if let Kind::Choice(inner) = kind { Some(inner) } else { None }
                    });
                    merge_runs(
                        options,
                        |option| matches!(option.kind, Kind::Char(_) | Kind::Set(_)),
                        class,
                    );
                    options
                }
                Kind::Joined(parts) => {
                    merge_runs(parts, |part| matches!(part.kind, Kind::Char(_)), literal);
                    parts
                }
                Kind::Repeat { body, required } => {
                    if let Kind::Repeat { body: inner, required: also } = &mut body.kind
                        && only_consumes(inner)
                    {
                        *required &= *also;
                        **body = inner.take();
                    }
                    return;
                }
                _ => return,
            };
        if let [only] = &mut parts[..] {
            *node = only.take();
        } else if let [first, .., last] = &parts[..] {
            // Leaves out the definitions of functions around it.
            node.span = first.span.to(last.span);
        }
    });
}

/// Whether every match of `node` consumes, and has no other effect.
fn only_consumes(node: &Node) -> bool {
    match &node.kind {
        Kind::Char(_) | Kind::Set(_) => true,
        Kind::Sequence(parts) | Kind::Choice(parts) => {
            !parts.is_empty() && parts.iter().all(only_consumes)
        }
        _ => false,
    }
}

fn flatten(nodes: &mut Vec<Node>, inner: fn(&mut Kind) -> Option<&mut Vec<Node>>) {
    for mut node in std::mem::take(nodes) {
        match inner(&mut node.kind) {
            Some(parts) => nodes.append(parts),
            None => nodes.push(node),
        }
    }
}

/// Replaces each longest run of nodes that `fit` by one node.
fn merge_runs(nodes: &mut Vec<Node>, fit: fn(&Node) -> bool, merge: fn(&[Node]) -> Kind) {
    let mut rest = std::mem::take(nodes).into_iter().peekable();
    while let Some(node) = rest.next() {
        if !fit(&node) {
            nodes.push(node);
            continue;
        }
        let run: Vec<Node> =
            std::iter::once(node).chain(std::iter::from_fn(|| rest.next_if(fit))).collect();
        nodes.push(Node::new(merge(&run), run[0].span.to(run[run.len() - 1].span)));
    }
}

fn class(options: &[Node]) -> Kind {
    if let [only] = options {
        return only.kind.clone();
    }
    let sets = options.iter().filter_map(Node::as_set);
    Kind::Set(SymbolSet::new(sets.flat_map(|set| set.ranges().to_vec())))
}

/// The text of the characters among `nodes`.
pub(super) fn literal(nodes: &[Node]) -> Kind {
    let character =
        |node: &Node| if let Kind::Char(character) = node.kind { Some(character) } else { None };
    Kind::Literal(nodes.iter().filter_map(character).collect())
}
