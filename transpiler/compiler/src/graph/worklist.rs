//! The nodes that an analysis has to look at again, on its way to a fixed point.

use index_vec::{Idx, IndexVec, index_vec};
use std::collections::BTreeSet;

/// It hands nodes out in sweeps through one fixed order. So a node that depends on a thousand others
/// is looked at once a sweep, and not once for each of them.
pub(crate) struct Worklist<Id: Idx> {
    order: Vec<Id>,
    /// Where each node stands in `order`.
    positions: IndexVec<Id, Option<usize>>,
    /// The positions of the nodes that are waiting.
    waiting: BTreeSet<usize>,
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
        Worklist { order, positions, waiting: BTreeSet::new(), sweep: 0 }
    }

    /// A list in which all of `order` is waiting.
    pub(crate) fn with_all(order: Vec<Id>) -> Self {
        let mut list = Worklist::new(order.clone());
        list.extend(order);
        list
    }

    pub(crate) fn push(&mut self, node: Id) {
        if let Some(&Some(position)) = self.positions.get(node) {
            self.waiting.insert(position);
        }
    }

    pub(crate) fn extend(&mut self, nodes: impl IntoIterator<Item = Id>) {
        for node in nodes {
            self.push(node);
        }
    }

    pub(crate) fn pop(&mut self) -> Option<Id> {
        let ahead = self.waiting.range(self.sweep..).next();
        let position = *ahead.or(self.waiting.first())?;
        self.waiting.remove(&position);
        self.sweep = position + 1;
        Some(self.order[position])
    }
}
