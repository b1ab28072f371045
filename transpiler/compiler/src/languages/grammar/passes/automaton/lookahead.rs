//! What can come next at each node, which settles most choices without backtracking.

use super::graph::{ACCEPT, Graph, Node};
use crate::automata::SymbolSet;
use crate::graph::{postorder, visit};
use crate::languages::grammar::ir::union;

/// A set with more ranges is widened to one, so that a long choice takes linear time and space.
const MOST_RANGES: usize = 8;
const LONGEST_PREFIX: usize = 3;

#[derive(Clone, Default)]
pub(super) struct Lookahead {
    /// At least the symbols that can be consumed first.
    pub(super) symbols: SymbolSet,
    /// Whether the match can end here. If so, it cannot fail any more.
    pub(super) accepts: bool,
}

fn free_edges(graph: &Graph<'_>) -> Vec<Vec<usize>> {
    graph.nodes.iter().map(|node| node.free_successors()).collect()
}

pub(super) fn lookaheads(graph: &Graph<'_>) -> Vec<Lookahead> {
    let edges = free_edges(graph);
    let mut all = vec![Lookahead::default(); edges.len()];
    for index in postorder(&edges) {
        let own = match graph.nodes[index] {
            Node::One(class, _) | Node::Run(class, _) => Some(class),
            _ => None,
        };
        let later = edges[index].iter().map(|&next| &all[next]);
        let accepts = index == ACCEPT || later.clone().any(|next| next.accepts);
        let symbols = widened(union(later.map(|next| &next.symbols).chain(own)));
        all[index] = Lookahead { symbols, accepts };
    }
    all
}

/// Classes that the first few symbols of every match belong to.
pub(super) fn prefix(graph: &Graph<'_>) -> Vec<SymbolSet> {
    let edges = free_edges(graph);
    let (mut prefix, mut frontier) = (Vec::new(), vec![graph.start]);
    while prefix.len() < LONGEST_PREFIX {
        let (mut seen, mut reached) = (vec![false; edges.len()], Vec::new());
        frontier.iter().for_each(|&node| visit(&edges, node, &mut seen, &mut reached));
        if seen[ACCEPT] {
            break;
        }
        let moves = reached.into_iter().filter_map(|index| match graph.nodes[index] {
            Node::One(class, next) => Some((class, next)),
            Node::Run(class, _) => Some((class, index)),
            _ => None,
        });
        let classes: Vec<&SymbolSet>;
        (classes, frontier) = moves.unzip();
        prefix.push(widened(union(classes)));
    }
    prefix
}

fn widened(set: SymbolSet) -> SymbolSet {
    match set.ranges() {
        ranges @ [first, .., last] if ranges.len() > MOST_RANGES => {
            SymbolSet::new([(first.0, last.1)])
        }
        _ => set,
    }
}
