//! A value in one word. Its lowest three bits say what the others are.
//!
//! Each value has one form only: an integer or a string that fits the word is never in a node. So a
//! value without a node equals only the same word.

use super::node::{Flags, Kind, Node};
use super::release::release;
use std::marker::PhantomData;

const TAG_BITS: u32 = 3;
const TAG: u64 = (1 << TAG_BITS) - 1;

/// The even tags have no node.
pub(super) mod tag {
    pub(crate) const INT: u64 = 0;
    /// In the first slot of a thunk that has no value yet.
    pub(crate) const CODE: u64 = 2;
    pub(crate) const CONSTANT: u64 = 4;
    pub(crate) const SHORT_TEXT: u64 = 6;
    pub(crate) const PAIR: u64 = 1;
    pub(crate) const THUNK: u64 = 3;
    pub(crate) const LONG_TEXT: u64 = 5;
    /// The node's kind tells.
    pub(crate) const OTHER: u64 = 7;
}

/// A value, or a thunk or a cell that stands in for one. The transpiler knows which can occur where.
#[repr(transparent)]
pub struct Object {
    word: u64,
    /// A count is not atomic, and a pool is its thread's.
    not_send: PhantomData<*const ()>,
}

impl Object {
    pub const NIL: Object = Object::immediate(0, tag::CONSTANT);
    pub const STDIN: Object = Object::immediate(1, tag::CONSTANT);
    pub const STDOUT: Object = Object::immediate(2, tag::CONSTANT);
    pub const STDERR: Object = Object::immediate(3, tag::CONSTANT);

    /// `tag` is one without a node.
    #[inline]
    pub(super) const fn immediate(contents: u64, tag: u64) -> Object {
        Object { word: contents << TAG_BITS | (tag & !1), not_send: PhantomData }
    }

    /// # Safety
    ///
    /// If `word` points to a node, the caller hands one count of that over.
    #[inline]
    pub(super) unsafe fn from_word(word: u64) -> Object {
        Object { word, not_send: PhantomData }
    }

    #[inline]
    pub(super) fn word(&self) -> u64 {
        self.word
    }

    #[inline]
    pub(super) fn tag(&self) -> u64 {
        self.word & TAG
    }

    #[inline]
    pub(in crate::csr) fn is_immediate(&self) -> bool {
        self.word & 1 == 0
    }

    /// Whether both are the same immediate value, or the same node.
    #[inline]
    pub(in crate::csr) fn is(&self, other: &Object) -> bool {
        self.word == other.word
    }

    #[inline]
    pub(super) fn node(&self) -> Option<Node<'_>> {
        // SAFETY: its count keeps the node alive while `self` is borrowed.
        (!self.is_immediate()).then(|| unsafe { Node::at(self.word & !TAG) })
    }

    /// `tag` is one with a node.
    #[inline]
    pub(super) fn node_with(&self, tag: u64) -> Option<Node<'_>> {
        // SAFETY: as for `node`. A subtraction becomes a part of each access, which a mask does not.
        (self.tag() == tag | 1).then(|| unsafe { Node::at(self.word - (tag | 1)) })
    }

    #[inline]
    pub(super) fn node_of(&self, kind: Kind) -> Option<Node<'_>> {
        self.node_with(kind.tag()).filter(|node| node.kind() == kind)
    }

    /// # Safety
    ///
    /// It has a node, which is what `tag` says too.
    #[inline]
    pub(super) unsafe fn retagged(mut self, tag: u64) -> Object {
        self.word = self.word & !TAG | tag;
        self
    }

    #[inline]
    pub(super) fn flags(&self) -> Flags {
        self.node().map_or(Flags::PLAIN, Node::flags)
    }

    /// Has the processor start to load its node, which will be needed soon. That saves
    /// `merge_sort.csr` 7% of its time.
    #[inline]
    pub(super) fn prefetch(&self) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: it is only a hint, and any address will do. Each x86-64 has the instruction.
        unsafe {
            use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T0>(std::ptr::without_provenance(self.word as usize));
        }
    }

    /// Whether nothing else refers to its node.
    #[inline]
    pub(in crate::csr) fn is_unique(&self) -> bool {
        self.node().is_none_or(|node| node.count() == 1)
    }

    /// If it is an integer of up to 61 bits, as nearly all are.
    #[inline]
    pub(in crate::csr) fn small_int(&self) -> Option<i64> {
        (self.tag() == tag::INT).then_some(self.word as i64 >> TAG_BITS)
    }

    #[inline]
    pub(in crate::csr) fn as_int(&self) -> Option<i64> {
        self.small_int().or_else(|| large_integer(self.node_with(tag::OTHER)?))
    }

    /// For a value.
    #[inline]
    pub(in crate::csr) fn is_true(&self) -> bool {
        // 0, "" and `nil` are just the values that have nothing but a tag.
        self.word > TAG
    }
}

impl From<i64> for Object {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from(number: i64) -> Object {
        let fits = number << TAG_BITS >> TAG_BITS == number;
        if fits { Object::immediate(number as u64, tag::INT) } else { boxed_integer(number) }
    }
}

/// A node with the two halves of `number`.
#[cold]
#[inline(never)]
fn boxed_integer(number: i64) -> Object {
    let halves = [number >> 32, i64::from(number as u32)].map(Object::from);
    Node::make_regardless(Kind::Integer, Flags::PLAIN, halves)
}

#[cold]
#[inline(never)]
fn large_integer(node: Node<'_>) -> Option<i64> {
    let (Kind::Integer, [high, low]) = (node.kind(), node.slots()) else { return None };
    Some(high.get().small_int()? << 32 | low.get().small_int()?)
}

impl Default for Object {
    #[inline]
    fn default() -> Object {
        Object::NIL
    }
}

impl Clone for Object {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Object {
        if let Some(node) = self.node() {
            node.add_count();
        }
        // SAFETY: that is the count which it gets.
        unsafe { Object::from_word(self.word) }
    }
}

impl Drop for Object {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        // SAFETY: this object's count ends here, and with the last count goes the node.
        unsafe {
            if let Some(node) = self.node()
                && node.remove_count() == 0
            {
                release(node);
            }
        }
    }
}
