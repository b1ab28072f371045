//! Freeing cycles, which reference counts do not.
//!
//! A new node refers only to older ones. A cycle is closed by an assignment to a cell or by the result
//! of a thunk, and a thunk can get hold of itself only through a variable. Those cells and thunks are
//! the *suspects*. Each time the run's memory has doubled, a search looks at all that they lead to. A
//! node is alive if it has more counts than those nodes hold of it, or if such a one leads to it. A
//! suspect that is not alive is emptied, and the counts do the rest.

use super::node::{Flags, Node};
use super::object::Object;
use crate::Error;
use crate::limits::{Buffer, pool};
use std::mem::{forget, take};

/// In bytes. It only spares a small run frequent searches.
const LEAST_GROWTH: usize = 64 << 10;

pub(in crate::csr) struct Cycles {
    /// Whether a variable has been assigned something that is not inert.
    pub(in crate::csr) are_possible: bool,
    /// Cells and evaluated thunks, oldest first.
    suspects: Buffer<Object>,
    /// The memory that was available when the run started.
    available_at_first: usize,
    /// The next search is due when less than this is available.
    search_below: usize,
}

impl Cycles {
    #[cfg_attr(debug_assertions, inline)]
    pub(in crate::csr) fn new() -> Self {
        let available_at_first = pool::available();
        let suspects = Buffer::new();
        let mut cycles =
            Cycles { are_possible: false, suspects, available_at_first, search_below: 0 };
        cycles.plan_search();
        cycles
    }

    /// For a cell or a thunk that is about to get a value which is not inert.
    #[cfg_attr(debug_assertions, inline)]
    pub(in crate::csr) fn suspect(&mut self, object: &Object) -> Result<(), Error> {
        let Some(node) = object.node().filter(|node| !node.flags().has(Flags::SUSPECT)) else {
            return Ok(());
        };
        if pool::available() < self.search_below {
            self.search();
        }
        self.suspects.push(object.clone())?;
        node.add_flags(Flags::SUSPECT);
        Ok(())
    }

    #[cfg_attr(debug_assertions, inline)]
    fn plan_search(&mut self) {
        let available = pool::available();
        let used = self.available_at_first.saturating_sub(available);
        // Near the limit it comes sooner, but never so soon that searching takes all the time.
        let growth = used.max(LEAST_GROWTH).min(available / 2).max(used / 16);
        self.search_below = available.saturating_sub(growth);
    }

    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    fn search(&mut self) {
        // Most are on no cycle, and only this list has kept them.
        self.suspects.within_capacity().retain(|suspect| !suspect.is_unique());
        let suspects = self.suspects.len();
        let mut nodes = take(&mut self.suspects);
        // Without the memory for a search, each counts as alive.
        if add_all_they_lead_to(&mut nodes).and_then(|()| acquit_the_living(&nodes)).is_err() {
            nodes.iter().for_each(acquit);
        }
        nodes.truncate(suspects);
        nodes.within_capacity().retain(|suspect| {
            let is_dead = suspect.flags().has(Flags::IN_DOUBT);
            if is_dead {
                empty(suspect);
            }
            !is_dead
        });
        self.suspects = nodes;
        self.plan_search();
    }
}

/// When the run ends, none is alive.
impl Drop for Cycles {
    #[cfg_attr(debug_assertions, inline)]
    fn drop(&mut self) {
        self.suspects.iter().for_each(empty);
    }
}

/// Puts each of `nodes` in doubt, and adds each other node that they lead to.
#[cfg_attr(debug_assertions, inline)]
fn add_all_they_lead_to(nodes: &mut Buffer<Object>) -> Result<(), Error> {
    nodes.iter().filter_map(Object::node).for_each(|node| node.add_flags(Flags::IN_DOUBT));
    let mut next = 0;
    while let Some(object) = nodes.get(next).cloned() {
        next += 1;
        for child in children(&object) {
            if let Some(node) = child.node().filter(|node| !node.flags().has(Flags::IN_DOUBT)) {
                nodes.push(child.clone())?;
                node.add_flags(Flags::IN_DOUBT);
            }
        }
    }
    Ok(())
}

/// Leaves in doubt only those that nothing but `nodes` leads to.
#[cfg_attr(debug_assertions, inline)]
fn acquit_the_living(nodes: &[Object]) -> Result<(), Error> {
    let mut living = Buffer::new();
    living.reserve(nodes.len())?;
    let living = living.within_capacity();

    for child in nodes.iter().flat_map(children) {
        // SAFETY: `forget` below adds this count again. Until then `nodes` has one of each child.
        drop(unsafe { Object::from_word(child.word()) });
    }
    living.extend(nodes.iter().filter(|object| !object.is_unique()).cloned());
    nodes.iter().flat_map(children).for_each(forget);

    living.iter().for_each(acquit);
    while let Some(object) = living.pop() {
        for child in children(&object).filter(|child| child.flags().has(Flags::IN_DOUBT)) {
            acquit(&child);
            living.push(child);
        }
    }
    Ok(())
}

/// What the slots of `object` hold, if that could be on a cycle.
fn children(object: &Object) -> impl Iterator<Item = Object> {
    let slots = object.node().map_or(&[][..], Node::slots);
    slots.iter().map(|slot| slot.get()).filter(|child| !child.is_inert())
}

#[cfg_attr(debug_assertions, inline)]
fn acquit(object: &Object) {
    if let Some(node) = object.node() {
        node.remove_flags(Flags::IN_DOUBT);
    }
}

/// The first slot of a cell or an evaluated thunk is its value.
#[cfg_attr(debug_assertions, inline)]
fn empty(suspect: &Object) {
    if let Some([value, ..]) = suspect.node().map(Node::slots) {
        value.take();
    }
}
