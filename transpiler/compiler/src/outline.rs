//! Cutting a large function into several, since rustc's time grows faster than a function's size.
//!
//! A tree is large in two ways. [`shorten_list`] mends a long list, and [`outline`] a heavy node.

use crate::sort::sort_by;
use crate::walk::TreeMut;
use std::mem::take;

/// How one language moves a node into a function of its own.
pub(crate) trait Outliner {
    type Node: TreeMut;

    /// A node that is larger than this, in nodes, gives up its largest parts.
    const LARGEST: usize;
    /// A part that is smaller than this is no more code than the call that would replace it.
    const SMALLEST: usize = 8;

    /// Applies [`shorten_list`], if `node` is a list.
    fn shorten(&mut self, node: &mut Self::Node);

    /// Replaces `part` by a call, and says whether that was possible.
    fn move_out(&mut self, part: &mut Self::Node) -> bool;

    /// The positions of those parts of `node` that become functions anyway, and so weigh nothing.
    fn functions_among_parts(&self, _node: &Self::Node) -> Vec<usize> {
        Vec::new()
    }
}

/// Moves parts of `node` out, inner ones first, and gives the size that is left.
pub(crate) fn outline<O: Outliner>(node: &mut O::Node, outliner: &mut O) -> usize {
    outliner.shorten(node);
    let functions = outliner.functions_among_parts(node);
    let mut parts = node.parts_mut();
    let mut sizes = Vec::new();
    for part in &mut parts {
        sizes.push(outline(&mut **part, outliner));
    }
    for position in functions {
        sizes[position] = 0;
    }
    let mut total = 1 + sizes.iter().sum::<usize>();
    if total <= O::LARGEST {
        return total;
    }
    let mut largest_first: Vec<usize> = (0..parts.len()).collect();
    sort_by(&mut largest_first, |&a, &b| sizes[b].cmp(&sizes[a]));
    for position in largest_first {
        let size = sizes[position];
        if total > O::LARGEST && size >= O::SMALLEST && outliner.move_out(parts[position]) {
            total -= size - 1;
        }
    }
    total
}

/// Turns a long list into a shallow tree of lists with at most `longest` items, in the same order.
///
/// `join` makes one item of two or more neighbours. An item that `must_stay` is never joined, so
/// many of those leave the list longer.
pub(crate) fn shorten_list<T>(
    items: &mut Vec<T>,
    longest: usize,
    must_stay: &dyn Fn(&T) -> bool,
    join: &mut dyn FnMut(Vec<T>) -> T,
) {
    while items.len() > longest {
        let old_length = items.len();
        let mut rest = take(items).into_iter().peekable();
        while let Some(first) = rest.next() {
            if must_stay(&first) {
                items.push(first);
                continue;
            }
            let mut run = vec![first];
            while run.len() < longest
                && let Some(item) = rest.next_if(|item| !must_stay(item))
            {
                run.push(item);
            }
            items.push(if run.len() == 1 { run.remove(0) } else { join(run) });
        }
        if items.len() == old_length {
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::walk::Tree;
    use crate::walk::tests::Node;

    fn shortened(letters: &str) -> String {
        let mut items: Vec<String> = letters.chars().map(String::from).collect();
        shorten_list(&mut items, 3, &|item| item == "!", &mut |run| format!("({})", run.concat()));
        items.concat()
    }

    #[test]
    fn a_long_list_becomes_a_shallow_tree() {
        assert_eq!(shortened("abc"), "abc");
        assert_eq!(shortened("abcdefghij"), "((abc)(def)(ghi))j");
        assert_eq!(shortened("ab!c!de!"), "(ab)!c!(de)!");
    }

    #[derive(Default)]
    struct Functions(Vec<Node>);

    impl Outliner for Functions {
        type Node = Node;
        const LARGEST: usize = 40;

        fn shorten(&mut self, node: &mut Node) {
            shorten_list(&mut node.1, 10, &|_| false, &mut |run| Node('+', run));
        }

        fn move_out(&mut self, part: &mut Node) -> bool {
            self.0.push(std::mem::replace(part, Node('f', Vec::new())));
            true
        }
    }

    #[test]
    fn no_function_stays_large_and_no_node_is_lost() {
        let mut root = Node('+', (0..5000).map(|_| Node('x', Vec::new())).collect());
        let mut functions = Functions::default();
        assert_eq!(outline(&mut root, &mut functions), root.size());
        functions.0.push(root);
        assert!(functions.0.iter().all(|body| body.size() <= Functions::LARGEST));
        let nodes = functions.0.iter().flat_map(Tree::nodes);
        assert_eq!(nodes.filter(|node| node.0 == 'x').count(), 5000);
    }
}
