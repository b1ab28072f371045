//! Control flow between nodes.
//!
//! Rust has no `goto`, and a loop around a `match` on a state costs an indirect jump for each
//! character. Most automata can be written with nested blocks and loops instead, along their
//! dominator tree, as in Ramsey's "Beyond Relooper". Only the others keep a state variable.

use super::branches::{Branches, NodeId, START};
use super::{Matchers, node};
use crate::rust::{self, number};
use index_vec::{IndexVec, index_vec};
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn body(branches: &Branches, matchers: &mut Matchers) -> TokenStream {
    match Nesting::new(branches) {
        Some(nesting) => nesting.subtree(START, matchers),
        None => state_loop(branches, matchers),
    }
}

fn state_loop(branches: &Branches, matchers: &mut Matchers) -> TokenStream {
    let arms = branches.nodes.iter().enumerate().map(|(index, node)| {
        let code = node::code(node, matchers, |target, _| {
            let target = number(target.index());
            quote!(state = #target;)
        });
        let state = number(index);
        if index + 1 == branches.nodes.len() {
            quote!(_ => { #code })
        } else {
            quote!(#state => { #code })
        }
    });
    quote! {
        let mut state = 0u8;
        loop {
            match state { #(#arms)* }
        }
    }
}

struct Nesting<'a> {
    branches: &'a Branches,
    /// The nodes in reverse postorder, in which only the jumps back to a loop's head go backward.
    order: Vec<NodeId>,
    /// Where each node stands in `order`.
    rank: IndexVec<NodeId, usize>,
    dominator: IndexVec<NodeId, NodeId>,
    forward_entries: IndexVec<NodeId, usize>,
    is_loop_head: IndexVec<NodeId, bool>,
}

impl<'a> Nesting<'a> {
    /// `None` if some loop can be entered in two places.
    fn new(branches: &'a Branches) -> Option<Self> {
        let count = branches.nodes.len();
        let graph = branches.graph();
        let mut order = graph.postorder_from([START]);
        order.reverse();
        let mut rank = index_vec![0; count];
        for (position, &node) in order.iter().enumerate() {
            rank[node] = position;
        }
        let mut nesting = Nesting {
            branches,
            order: order.clone(),
            rank,
            dominator: index_vec![START; count],
            forward_entries: index_vec![0; count],
            is_loop_head: index_vec![false; count],
        };
        for source in order {
            for &target in graph.successors(source) {
                nesting.add_edge(source, target)?;
            }
        }
        Some(nesting)
    }

    fn add_edge(&mut self, source: NodeId, target: NodeId) -> Option<()> {
        if self.rank[target] <= self.rank[source] {
            self.is_loop_head[target] = true;
            return (self.common_dominator(source, target) == target).then_some(());
        }
        self.forward_entries[target] += 1;
        self.dominator[target] = match self.forward_entries[target] {
            1 => source,
            _ => self.common_dominator(source, self.dominator[target]),
        };
        Some(())
    }

    fn common_dominator(&self, mut a: NodeId, mut b: NodeId) -> NodeId {
        while a != b {
            if self.rank[a] > self.rank[b] {
                a = self.dominator[a];
            } else {
                b = self.dominator[b];
            }
        }
        a
    }

    /// The code of `root` and of all that it dominates.
    fn subtree(&self, root: NodeId, matchers: &mut Matchers) -> TokenStream {
        let mut code = node::code(&self.branches.nodes[root], matchers, |target, matchers| {
            if self.rank[target] <= self.rank[root] {
                let head = label("repeat", target);
                quote!(continue #head;)
            } else if self.forward_entries[target] > 1 {
                let block = label("before", target);
                quote!(break #block;)
            } else {
                self.subtree(target, matchers)
            }
        });
        // A node with several entries follows a block, which each of them leaves.
        for &join in &self.order {
            if self.forward_entries[join] > 1 && self.dominator[join] == root {
                let block = label("before", join);
                let rest = self.subtree(join, matchers);
                code = quote!(#block: { #code } #rest);
            }
        }
        let head = label("repeat", root);
        if self.is_loop_head[root] { quote!(#head: loop { #code }) } else { code }
    }
}

fn label(word: &str, node: NodeId) -> TokenStream {
    rust::label(&format!("{word}_{}", node.index()))
}
