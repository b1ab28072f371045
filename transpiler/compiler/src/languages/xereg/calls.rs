//! Which functions call which.

use super::ast::{Kind, Node, Program};
use crate::graph;

impl Node {
    fn callees(&self) -> Vec<usize> {
        let mut callees = Vec::new();
        self.walk(&mut |node| {
            if let Kind::Call { function, .. } = node.kind {
                callees.push(function);
            }
        });
        callees
    }
}

impl Program {
    /// The functions that each function calls.
    pub(super) fn call_graph(&self) -> Vec<Vec<usize>> {
        self.functions.iter().map(|function| function.body.callees()).collect()
    }

    /// Whether the main search leads to each function.
    pub(super) fn reached(&self) -> Vec<bool> {
        let (calls, mut reached) = (self.call_graph(), vec![false; self.functions.len()]);
        for root in self.main.callees() {
            graph::visit(&calls, root, &mut reached, &mut Vec::new());
        }
        reached
    }
}
