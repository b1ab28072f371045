//! Ids for the states of an automaton that is being discovered.

use index_vec::{Idx, IndexVec};
use std::collections::HashMap;
use std::hash::Hash;

/// Gives each distinct item an id, in the order in which they are first seen.
pub(crate) struct Numbering<Id: Idx, T> {
    items: IndexVec<Id, T>,
    ids: HashMap<T, Id>,
}

impl<Id: Idx, T: Clone + Eq + Hash> Numbering<Id, T> {
    pub(crate) fn starting_with(first: T) -> Self {
        let mut numbering = Numbering { items: IndexVec::new(), ids: HashMap::new() };
        numbering.id(first);
        numbering
    }

    pub(crate) fn id(&mut self, item: T) -> Id {
        *self.ids.entry(item).or_insert_with_key(|item| self.items.push(item.clone()))
    }

    /// `None` if no item has that id yet.
    pub(crate) fn get(&self, id: Id) -> Option<T> {
        self.items.get(id).cloned()
    }

    pub(crate) fn len(&self) -> usize {
        self.items.len()
    }
}
