//! A part of a store, owned or borrowed.

use super::store::Store;
use crate::limits::Buffer;
use std::ops::Range;
use std::rc::Rc;

/// Bytes in a store, which they keep alive.
#[derive(Clone)]
pub(crate) struct Stretch {
    pub(super) store: Rc<Store>,
    pub(super) range: Range<usize>,
}

/// A borrowed string. It knows its store, so that it can be kept or extended without a copy.
#[derive(Clone, Copy, Default)]
pub struct Str<'a> {
    bytes: &'a [u8],
    pub(super) store: Option<&'a Rc<Store>>,
}

impl Stretch {
    /// All of `buffer`. Its spare capacity is room to grow.
    pub(crate) fn adopt(buffer: Buffer<u8>) -> Self {
        Stretch::after_room(buffer, 0)
    }

    /// The bytes of `buffer` after the first `room`.
    pub(crate) fn after_room(buffer: Buffer<u8>, room: usize) -> Self {
        let store = Store::new(buffer, room);
        Stretch { range: store.used(), store: Rc::new(store) }
    }

    #[inline]
    pub(crate) fn view(&self) -> Str<'_> {
        Str { bytes: self.store.get(self.range.clone()), store: Some(&self.store) }
    }
}

impl<'a> Str<'a> {
    /// A literal.
    #[inline]
    pub const fn new(text: &'a str) -> Self {
        Self::of_bytes(text.as_bytes())
    }

    #[inline]
    pub(crate) const fn of_bytes(bytes: &'a [u8]) -> Self {
        Str { bytes, store: None }
    }

    /// Its UTF-8.
    #[inline]
    pub fn bytes(self) -> &'a [u8] {
        self.bytes
    }

    /// Its length in bytes.
    #[inline]
    pub fn len(self) -> usize {
        self.bytes.len()
    }

    /// Whether it has no characters.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.bytes.is_empty()
    }

    /// The parts before and after the byte position `at`.
    #[inline]
    pub fn cut(self, at: usize) -> (Self, Self) {
        let (before, after) = self.bytes.split_at(at);
        (Str { bytes: before, ..self }, Str { bytes: after, ..self })
    }

    /// The same bytes, owned, if they are in a store.
    #[inline]
    pub(crate) fn share(self) -> Option<Stretch> {
        let store = self.store?;
        Some(Stretch { range: store.range_of(self.bytes), store: store.clone() })
    }
}
