//! Reference counts do not free a cycle, so the run cuts them all when it ends.
//!
//! A new object refers only to older ones. A cycle is closed by an assignment to a cell or by the
//! result of a thunk, and a thunk can get hold of itself only through a variable.

use super::node::Node;
use super::object::{Object, Thunk};
use crate::Error;
use crate::limits::Buffer;
use std::cell::RefCell;
use std::rc::{Rc, Weak};

/// It only spares a short list the pruning, so its value does not matter.
const LEAST_GROWTH: usize = 32;

#[derive(Default)]
pub(in crate::csr) struct Cycles {
    /// Whether a variable has been assigned something that has references.
    pub(in crate::csr) are_possible: bool,
    pub(in crate::csr) thunks: Suspects<Thunk>,
    pub(in crate::csr) cells: Suspects<RefCell<Object>>,
}

/// Objects that may have closed a cycle. Dropping the list empties those that are still alive.
#[derive(Default)]
pub(in crate::csr) struct Suspects<T: Clear> {
    list: Buffer<Weak<Node<T>>>,
    /// The length at which those that have been freed are taken off the list.
    prune_at: usize,
}

pub(in crate::csr) trait Clear: Default + 'static {
    fn clear(&self);
}

impl<T: Default + 'static> Clear for RefCell<T> {
    fn clear(&self) {
        self.take();
    }
}

impl<T: Clear> Suspects<T> {
    /// Has no effect on an object that is on the list already.
    pub(in crate::csr) fn add(&mut self, suspect: &Rc<Node<T>>) -> Result<(), Error> {
        if Rc::weak_count(suspect) > 0 {
            return Ok(());
        }
        if self.list.len() >= self.prune_at {
            self.list.within_capacity().retain(|suspect| suspect.strong_count() > 0);
            self.prune_at = 2 * self.list.len() + LEAST_GROWTH;
        }
        self.list.push(Rc::downgrade(suspect))
    }
}

impl<T: Clear> Drop for Suspects<T> {
    fn drop(&mut self) {
        for suspect in self.list.iter().filter_map(Weak::upgrade) {
            suspect.clear();
        }
    }
}
