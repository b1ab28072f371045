//! What can come next at each node, which settles most choices without backtracking.

use crate::languages::grammar::analysis::{Nfa, Node, NodeId, widened};
use crate::languages::grammar::ir::Class;
use index_vec::{IndexVec, index_vec};

#[derive(Clone, Default)]
pub(super) struct Lookahead {
    /// At least the symbols that can be consumed first.
    pub(super) symbols: Class,
    /// Whether the match can end here. If so, it cannot fail any more.
    pub(super) accepts: bool,
}

pub(super) fn lookaheads(nfa: &Nfa<'_>) -> IndexVec<NodeId, Lookahead> {
    let edges = nfa.free_edges();
    let mut lookaheads = index_vec![Lookahead::default(); nfa.nodes.len()];
    for node in edges.postorder() {
        let mut accepts = node == Nfa::ACCEPT;
        let mut classes = Vec::new();
        if let Node::One { class, .. } | Node::Run { class, .. } = nfa.nodes[node] {
            classes.push(class);
        }
        for &next in edges.successors(node) {
            accepts |= lookaheads[next].accepts;
            classes.push(&lookaheads[next].symbols);
        }
        lookaheads[node] = Lookahead { symbols: widened(Class::union_of(classes)), accepts };
    }
    lookaheads
}
