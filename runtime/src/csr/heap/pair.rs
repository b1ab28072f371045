//! Pairs. The slots of one are its second half and its first.
//!
//! A lazy list would take two nodes for each item: a pair, and a thunk for the rest. So a thunk, whose
//! value goes into its first slot, can be a pair too. The tag of an object says which it stands for.

use super::node::{Flags, Kind, Node, Slot};
use super::object::{Object, tag};
use super::thunk::{Script, delay};
use crate::Error;

#[derive(Clone, Copy)]
pub(in crate::csr) struct Pair<'a>(&'a Object, Node<'a>);

/// A pair of two values or thunks.
#[inline]
pub fn pair(first: Object, second: Object) -> Result<Object, Error> {
    let flags = first.flags() & second.flags() & Flags::PLAIN;
    Node::make(Kind::Pair, flags, [], [second, first])
}

/// A pair whose second half is what [`delay`] makes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lazy_pair<const N: usize>(
    first: Object,
    captures: [Object; N],
    script: impl Script,
) -> Result<Object, Error> {
    // What holds only the thunk would keep the first half alive, so that must not be a node.
    if !first.is_immediate() {
        return two_nodes(first, captures, script);
    }
    let thunk = script.thunk_with_first(first, captures)?;
    // SAFETY: its slots are those of a pair.
    Ok(unsafe { thunk.retagged(tag::PAIR) })
}

#[inline(never)]
fn two_nodes<const N: usize>(
    first: Object,
    captures: [Object; N],
    script: impl Script,
) -> Result<Object, Error> {
    pair(first, delay(captures, script)?)
}

impl Object {
    #[inline]
    pub(in crate::csr) fn as_pair(&self) -> Option<Pair<'_>> {
        self.node_with(tag::PAIR).map(|node| Pair(self, node))
    }

    /// [`Pair::half`] in exchange for the pair. What is no pair is given back.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::csr) fn into_half(self, index: usize) -> Result<Object, Object> {
        let Some(pair) = self.as_pair() else { return Err(self) };
        if pair.slot(index).glance().tag() != tag::CODE {
            return Ok(pair.half(index));
        }
        // SAFETY: a node with code is a thunk.
        Ok(unsafe { self.retagged(tag::THUNK) })
    }
}

impl<'a> Pair<'a> {
    #[inline]
    fn slot(self, index: usize) -> &'a Slot {
        // SAFETY: a pair has two.
        unsafe { &self.1.first_slots::<2>()[1 - index] }
    }

    /// The half at `index`, if the pair holds its value itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::csr) fn ready_half(self, index: usize) -> Option<Object> {
        let slot = self.slot(index);
        // The two tags differ only in their lowest bit.
        let is_ready = slot.glance().tag() | 1 != tag::CODE | tag::THUNK;
        is_ready.then(|| slot.get())
    }

    /// The half at `index`: its value if that is known, and otherwise its thunk.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::csr) fn half(self, index: usize) -> Object {
        let slot = self.slot(index);
        match slot.glance().tag() {
            // SAFETY: a node with code is a thunk.
            tag::CODE => unsafe { self.0.clone().retagged(tag::THUNK) },
            tag::THUNK => shortened(slot),
            _ => slot.get(),
        }
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(in crate::csr) fn halves(self) -> [Object; 2] {
        [self.half(0), self.half(1)]
    }

    /// Notes that both halves are evaluated completely.
    #[cfg_attr(debug_assertions, inline)]
    pub(in crate::csr) fn mark_complete(self) {
        let [first, second] = self.halves();
        self.1.add_flags(Flags::COMPLETE | (first.flags() & second.flags() & Flags::INERT));
    }
}

/// What the thunk in `slot` stands for. If that is a value, the slot holds it from now on.
#[inline(never)]
fn shortened(slot: &Slot) -> Object {
    let thunk = slot.get();
    let Some(value) = thunk.peek() else { return thunk };
    // A cycle has to keep the suspect by which it is found.
    if !thunk.flags().has(Flags::SUSPECT) {
        slot.replace(value.clone());
    }
    value
}
