//! Walking a tree. A node says what its parts are, and gets the rest from here.
//!
//! The visitors are `dyn`, so that each walk is compiled once for a tree and not once for a use.

pub(crate) trait Tree: Sized {
    /// The nodes directly inside this one, in the order of the source.
    fn parts(&self) -> Vec<&Self>;

    /// Itself and all in it, each node before its parts. It does not recurse, so any depth will do.
    fn nodes(&self) -> Nodes<'_, Self> {
        Nodes { pending: vec![self] }
    }

    /// How many nodes it has, itself included.
    fn size(&self) -> usize {
        self.nodes().count()
    }
}

/// A tree that passes change.
pub(crate) trait TreeMut: Tree {
    /// The same nodes as [`Tree::parts`], in the same order.
    fn parts_mut(&mut self) -> Vec<&mut Self>;

    /// Calls `change` on all in it and then on itself, so each node is changed after its parts.
    fn rewrite(&mut self, change: &mut dyn FnMut(&mut Self)) {
        for part in self.parts_mut() {
            part.rewrite(change);
        }
        change(self);
    }
}

pub(crate) struct Nodes<'a, T> {
    /// The next one is the last.
    pending: Vec<&'a T>,
}

impl<'a, T: Tree> Iterator for Nodes<'a, T> {
    type Item = &'a T;

    fn next(&mut self) -> Option<&'a T> {
        let node = self.pending.pop()?;
        self.pending.extend(node.parts().into_iter().rev());
        Some(node)
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    pub(crate) struct Node(pub(crate) char, pub(crate) Vec<Node>);

    impl Tree for Node {
        fn parts(&self) -> Vec<&Self> {
            self.1.iter().collect()
        }
    }

    impl TreeMut for Node {
        fn parts_mut(&mut self) -> Vec<&mut Self> {
            self.1.iter_mut().collect()
        }
    }

    #[test]
    fn reading_starts_outside_and_rewriting_inside() {
        let mut tree = Node('a', vec![Node('b', vec![Node('c', vec![])]), Node('d', vec![])]);
        assert_eq!(String::from_iter(tree.nodes().map(|node| node.0)), "abcd");
        let mut order = String::new();
        tree.rewrite(&mut |node| order.push(node.0));
        assert_eq!(order, "cbda");
    }
}
