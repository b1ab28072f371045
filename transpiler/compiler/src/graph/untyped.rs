//! Cycles in a directed graph, such as that of a program's calls.

/// The strongly connected components of a graph whose nodes are numbered from 0.
pub(crate) struct Components {
    /// The nodes of each component, ascending. A component comes after all that it leads to.
    pub(crate) members: Vec<Vec<usize>>,
    /// The component of each node.
    pub(crate) of: Vec<usize>,
    /// Whether each node leads back to itself.
    pub(crate) is_cyclic: Vec<bool>,
}

impl Components {
    /// Kosaraju's algorithm. `edges` holds the successors of each node.
    pub(crate) fn new(edges: &[Vec<usize>]) -> Self {
        let mut members = Vec::new();
        let mut of = vec![0; edges.len()];
        let mut seen = vec![false; edges.len()];
        let mut is_cyclic = vec![false; edges.len()];
        for root in postorder(&reversed(edges)).into_iter().rev() {
            let mut component = Vec::new();
            visit(edges, root, &mut seen, &mut component);
            component.sort_unstable();
            for &node in &component {
                of[node] = members.len();
                is_cyclic[node] = component.len() > 1 || edges[node].contains(&node);
            }
            members.extend((!component.is_empty()).then_some(component));
        }
        Components { members, of, is_cyclic }
    }
}

/// The predecessors of each node.
pub(crate) fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (node, successors) in edges.iter().enumerate() {
        successors.iter().for_each(|&successor| reversed[successor].push(node));
    }
    reversed
}

/// Every node, each after its successors, except for those on a cycle with it.
pub(crate) fn postorder(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut seen = vec![false; edges.len()];
    let mut order = Vec::new();
    (0..edges.len()).for_each(|root| visit(edges, root, &mut seen, &mut order));
    order
}

/// Appends to `order`, in postorder, the nodes that `root` reaches and that are not yet `seen`.
pub(crate) fn visit(edges: &[Vec<usize>], root: usize, seen: &mut [bool], order: &mut Vec<usize>) {
    if std::mem::replace(&mut seen[root], true) {
        return;
    }
    let mut path = vec![(root, edges[root].iter())];
    while let Some((node, successors)) = path.last_mut() {
        match successors.find(|&&next| !std::mem::replace(&mut seen[next], true)) {
            Some(&next) => path.push((next, edges[next].iter())),
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn components_come_after_what_they_lead_to() {
        let components = Components::new(&[vec![1], vec![2, 3], vec![1], vec![3, 4], vec![]]);
        assert_eq!(components.members, [vec![4], vec![3], vec![1, 2], vec![0]]);
        assert_eq!(components.of, [3, 2, 2, 1, 0]);
        assert_eq!(components.is_cyclic, [false, true, true, true, false]);
    }
}
