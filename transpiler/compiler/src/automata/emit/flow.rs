//! Control flow between nodes.
//!
//! Rust has no `goto`, and a loop around a `match` on a state costs an indirect jump for each
//! character. Most automata can be written with nested blocks and loops instead, along their
//! dominator tree, as in Ramsey's "Beyond Relooper". Only the others keep a state variable.

use super::graph::Graph;
use super::{Matchers, node};
use crate::rust::{self, number};
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn body(graph: &Graph, matchers: &mut Matchers) -> TokenStream {
    match Nesting::new(graph) {
        Some(nesting) => nesting.subtree(0, matchers),
        None => state_loop(graph, matchers),
    }
}

fn state_loop(graph: &Graph, matchers: &mut Matchers) -> TokenStream {
    let arms = graph.nodes.iter().enumerate().map(|(index, node)| {
        let code = node::code(node, matchers, |target, _| {
            let target = number(target);
            quote!(state = #target;)
        });
        let state = number(index);
        if index + 1 == graph.nodes.len() {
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
    graph: &'a Graph,
    /// The nodes in reverse postorder, in which only the jumps back to a loop's head go backward.
    order: Vec<usize>,
    rank: Vec<usize>,
    dominator: Vec<usize>,
    forward_entries: Vec<usize>,
    is_loop_head: Vec<bool>,
}

impl<'a> Nesting<'a> {
    /// `None` if some loop can be entered in two places.
    fn new(graph: &'a Graph) -> Option<Self> {
        let count = graph.nodes.len();
        let mut order = Vec::new();
        postorder(graph, 0, &mut vec![false; count], &mut order);
        order.reverse();
        let mut rank = vec![0; count];
        for (position, &index) in order.iter().enumerate() {
            rank[index] = position;
        }
        let (dominator, forward_entries) = (vec![0; count], vec![0; count]);
        let mut nesting = Nesting {
            graph,
            order: order.clone(),
            rank,
            dominator,
            forward_entries,
            is_loop_head: vec![false; count],
        };
        for source in order {
            for target in graph.nodes[source].targets() {
                nesting.add_edge(source, target)?;
            }
        }
        Some(nesting)
    }

    fn add_edge(&mut self, source: usize, target: usize) -> Option<()> {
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

    fn common_dominator(&self, mut a: usize, mut b: usize) -> usize {
        while a != b {
            if self.rank[a] > self.rank[b] { a = self.dominator[a] } else { b = self.dominator[b] }
        }
        a
    }

    /// The code of `index` and of all that it dominates.
    fn subtree(&self, index: usize, matchers: &mut Matchers) -> TokenStream {
        let mut code = node::code(&self.graph.nodes[index], matchers, |target, matchers| {
            if self.rank[target] <= self.rank[index] {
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
            if self.forward_entries[join] > 1 && self.dominator[join] == index {
                let (block, rest) = (label("before", join), self.subtree(join, matchers));
                code = quote!(#block: { #code } #rest);
            }
        }
        let head = label("repeat", index);
        if self.is_loop_head[index] { quote!(#head: loop { #code }) } else { code }
    }
}

fn postorder(graph: &Graph, index: usize, seen: &mut [bool], order: &mut Vec<usize>) {
    if !std::mem::replace(&mut seen[index], true) {
        for target in graph.nodes[index].targets() {
            postorder(graph, target, seen, order);
        }
        order.push(index);
    }
}

fn label(word: &str, index: usize) -> TokenStream {
    rust::label(&format!("{word}_{index}"))
}
