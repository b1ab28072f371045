//! The nodes that an analysis has to look at again, on its way to a fixed point.

use index_vec::{Idx, IndexVec, index_vec};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// It hands nodes out in sweeps through one fixed order. So a node that depends on a thousand others
/// is looked at once a sweep, and not once for each of them.
pub(crate) struct Worklist<Id: Idx> {
    order: Vec<Id>,
    /// Where each node stands in `order`.
    positions: IndexVec<Id, Option<usize>>,
    /// For each position.
    is_waiting: Vec<bool>,
    /// The waiting positions from `sweep` on.
    this_sweep: BinaryHeap<Reverse<usize>>,
    /// Those before it.
    next_sweep: BinaryHeap<Reverse<usize>>,
    /// The position that the present sweep has come to.
    sweep: usize,
}

impl<Id: Idx> Worklist<Id> {
    /// An empty list for the nodes of `order`. It ignores any other node.
    pub(crate) fn new(order: Vec<Id>) -> Self {
        let count = order.iter().max().map_or(0, |last| last.index() + 1);
        let mut positions = index_vec![None; count];
        for (position, &node) in order.iter().enumerate() {
            positions[node] = Some(position);
        }
        Worklist {
            is_waiting: vec![false; order.len()],
            order,
            positions,
            this_sweep: BinaryHeap::new(),
            next_sweep: BinaryHeap::new(),
            sweep: 0,
        }
    }

    /// A list in which all of `order` is waiting.
    pub(crate) fn with_all(order: Vec<Id>) -> Self {
        let mut list = Worklist::new(order.clone());
        list.extend(order);
        list
    }

    pub(crate) fn push(&mut self, node: Id) {
        let Some(&Some(position)) = self.positions.get(node) else { return };
        if self.is_waiting[position] {
            return;
        }
        self.is_waiting[position] = true;
        if position >= self.sweep {
            self.this_sweep.push(Reverse(position));
        } else {
            self.next_sweep.push(Reverse(position));
        }
    }

    pub(crate) fn extend(&mut self, nodes: impl IntoIterator<Item = Id>) {
        for node in nodes {
            self.push(node);
        }
    }

    pub(crate) fn pop(&mut self) -> Option<Id> {
        if self.this_sweep.is_empty() {
            std::mem::swap(&mut self.this_sweep, &mut self.next_sweep);
        }
        let Reverse(position) = self.this_sweep.pop()?;
        self.is_waiting[position] = false;
        self.sweep = position + 1;
        Some(self.order[position])
    }
}
