//! Which nodes lead to each other.

use super::Graph;
use crate::sort::sort;
use index_vec::{Idx, IndexVec};

index_vec::define_index_type! {
    pub(crate) struct ComponentId = u32;
}

/// The strongly connected components of a graph.
pub(crate) struct Cycles<Id: Idx> {
    /// The nodes of each component, ascending. A component comes after all that it leads to.
    pub(crate) members: IndexVec<ComponentId, Vec<Id>>,
    pub(crate) component: IndexVec<Id, ComponentId>,
    /// Whether each node leads back to itself.
    pub(crate) is_cyclic: IndexVec<Id, bool>,
}

impl<Id: Idx> Cycles<Id> {
    /// Kosaraju's algorithm.
    pub(crate) fn of(graph: &Graph<Id>) -> Self {
        let mut cycles = Cycles {
            members: IndexVec::new(),
            component: graph.for_each_node(ComponentId::new(0)),
            is_cyclic: graph.for_each_node(false),
        };
        let mut seen = graph.for_each_node(false);
        for root in graph.reversed().postorder().into_iter().rev() {
            if seen[root] {
                continue;
            }
            let mut members = Vec::new();
            graph.visit(root, &mut seen, &mut members);
            sort(&mut members);
            for &node in &members {
                cycles.component[node] = cycles.members.next_idx();
                cycles.is_cyclic[node] =
                    members.len() > 1 || graph.successors(node).contains(&node);
            }
            cycles.members.push(members);
        }
        cycles
    }
}
