//! Directed graphs, such as that of a program's calls: orders, cycles and fixed points.

mod cycles;
mod worklist;

pub(crate) use cycles::Cycles;
pub(crate) use worklist::Worklist;

use index_vec::{Idx, IndexVec, index_vec};
use std::mem::replace;

/// Collect one from the successors of each node, in the order of the ids.
pub(crate) struct Graph<Id: Idx> {
    successors: IndexVec<Id, Vec<Id>>,
}

impl<Id: Idx> FromIterator<Vec<Id>> for Graph<Id> {
    fn from_iter<I: IntoIterator<Item = Vec<Id>>>(successors: I) -> Self {
        Graph { successors: successors.into_iter().collect() }
    }
}

impl<Id: Idx> Graph<Id> {
    pub(crate) fn successors(&self, node: Id) -> &[Id] {
        &self.successors[node]
    }

    /// The graph with each edge turned around.
    pub(crate) fn reversed(&self) -> Self {
        let mut predecessors = self.for_each_node(Vec::new());
        for (node, successors) in self.successors.iter_enumerated() {
            for &successor in successors {
                predecessors[successor].push(node);
            }
        }
        Graph { successors: predecessors }
    }

    /// Every node, each after its successors, except for those on a cycle with it.
    pub(crate) fn postorder(&self) -> Vec<Id> {
        self.postorder_from(self.successors.indices())
    }

    /// The same for `roots` and all that they lead to.
    pub(crate) fn postorder_from(&self, roots: impl IntoIterator<Item = Id>) -> Vec<Id> {
        let mut seen = self.for_each_node(false);
        let mut order = Vec::new();
        for root in roots {
            self.visit(root, &mut seen, &mut order);
        }
        order
    }

    /// Whether each node is one of `roots`, or one that they lead to.
    pub(crate) fn reached_from(&self, roots: impl IntoIterator<Item = Id>) -> IndexVec<Id, bool> {
        let mut is_reached = self.for_each_node(false);
        for node in self.postorder_from(roots) {
            is_reached[node] = true;
        }
        is_reached
    }

    /// A fact for each node that depends on the facts of its successors. It starts from `facts`,
    /// and applies `update` until nothing changes, so `update` has to be monotone.
    pub(crate) fn solve<Fact: PartialEq>(
        &self,
        mut facts: IndexVec<Id, Fact>,
        mut update: impl FnMut(Id, &IndexVec<Id, Fact>) -> Fact,
    ) -> IndexVec<Id, Fact> {
        let dependents = self.reversed();
        let mut stale = Worklist::with_all(self.postorder());
        while let Some(node) = stale.pop() {
            let fact = update(node, &facts);
            if fact != facts[node] {
                facts[node] = fact;
                stale.extend(dependents.successors(node).iter().copied());
            }
        }
        facts
    }

    fn for_each_node<T: Clone>(&self, value: T) -> IndexVec<Id, T> {
        index_vec![value; self.successors.len()]
    }

    /// Appends to `order`, in postorder, the nodes that `root` reaches and that are not yet `seen`.
    fn visit(&self, root: Id, seen: &mut IndexVec<Id, bool>, order: &mut Vec<Id>) {
        if replace(&mut seen[root], true) {
            return;
        }
        let mut path = vec![(root, self.successors(root).iter())];
        while let Some((node, successors)) = path.last_mut() {
            if let Some(&next) = successors.find(|&&next| !seen[next]) {
                seen[next] = true;
                path.push((next, self.successors(next).iter()));
            } else {
                order.push(*node);
                path.pop();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    index_vec::define_index_type! { struct Node = u32; }

    /// 0 leads to the cycle of 1 and 2, that to the loop of 3, and that to 4.
    fn example() -> Graph<Node> {
        let edges: [&[usize]; 5] = [&[1], &[2, 3], &[1], &[3, 4], &[]];
        edges.iter().map(|successors| successors.iter().copied().map(Node::new).collect()).collect()
    }

    #[test]
    fn components_come_after_what_they_lead_to() {
        let cycles = Cycles::of(&example());
        assert_eq!(cycles.members.raw, [vec![4], vec![3], vec![1, 2], vec![0]]);
        assert_eq!(cycles.component.raw, [3, 2, 2, 1, 0]);
        assert_eq!(cycles.is_cyclic.raw, [false, true, true, true, false]);
    }

    #[test]
    fn a_root_reaches_itself_and_what_follows() {
        assert_eq!(example().reached_from([Node::new(3)]).raw, [false, false, false, true, true]);
    }

    #[test]
    fn a_fact_goes_around_a_cycle() {
        let graph = example();
        let least_reached = graph.solve(index_vec![9; 5], |node, least| {
            let onward = graph.successors(node).iter().map(|&next| least[next]);
            onward.fold(node.index(), usize::min)
        });
        assert_eq!(least_reached.raw, [0, 1, 1, 3, 4]);
    }
}
