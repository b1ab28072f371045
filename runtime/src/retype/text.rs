//! Strings, owned and borrowed.

use super::store::Store;
use super::{Builder, Result};
use crate::limits::Buffer;
use crate::matching;
use std::ops::Range;
use std::rc::Rc;

/// The longest string that needs no allocation.
pub(super) const SHORT: usize = 30;

/// A string that owns its bytes, or shares them.
#[derive(Clone)]
pub struct Text(Form);

#[derive(Clone)]
enum Form {
    Short { length: u8, bytes: [u8; SHORT] },
    Shared { store: Rc<Store>, range: Range<usize> },
}

/// A borrowed string. It knows its store, so that it can become a [`Text`] without a copy.
#[derive(Clone, Copy, Default)]
pub struct Str<'a> {
    bytes: &'a [u8],
    pub(super) store: Option<&'a Rc<Store>>,
}

impl Text {
    /// `parts` have at most [`SHORT`] bytes in all.
    #[inline]
    pub(super) fn short(parts: &[Str<'_>]) -> Self {
        let (mut bytes, mut length) = ([0; SHORT], 0);
        for part in parts {
            match part.bytes {
                [] => {}
                &[byte] => bytes[length] = byte,
                part => bytes[length..length + part.len()].copy_from_slice(part),
            }
            length += part.bytes.len();
        }
        Text(Form::Short { length: length as u8, bytes })
    }

    #[inline]
    pub(super) fn shared(store: &Rc<Store>, range: Range<usize>) -> Self {
        Text(Form::Shared { store: store.clone(), range })
    }

    /// The bytes of `buffer` after the first `room`.
    pub(super) fn adopt(buffer: Buffer<u8>, room: usize) -> Self {
        let store = Store::new(buffer, room);
        Text(Form::Shared { range: store.used(), store: Rc::new(store) })
    }

    /// The string, borrowed.
    #[inline]
    pub fn view(&self) -> Str<'_> {
        match &self.0 {
            Form::Short { length, bytes } => Str::of_bytes(&bytes[..usize::from(*length)]),
            Form::Shared { store, range } => {
                Str { bytes: store.get(range.clone()), store: Some(store) }
            }
        }
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.view().bytes, other.view().bytes);
        std::ptr::eq(ours, theirs) || ours == theirs
    }
}

impl<'a> Str<'a> {
    /// A literal.
    #[inline]
    pub const fn new(text: &'a str) -> Self {
        Self::of_bytes(text.as_bytes())
    }

    #[inline]
    pub(super) const fn of_bytes(bytes: &'a [u8]) -> Self {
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

    /// Its length in characters.
    #[inline]
    pub fn characters(self) -> usize {
        // Sums that fit a byte let the compiler count a whole vector at a time.
        let starts =
            |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(byte as i8 >= -0x40)).sum::<u8>();
        self.bytes.chunks(192).map(|chunk| usize::from(starts(chunk))).sum()
    }

    /// The same string, owned. Only a long literal is copied to the heap.
    #[inline]
    pub fn to_text(self) -> Result {
        match self.store {
            Some(store) => Ok(Text::shared(store, store.range_of(self.bytes))),
            None if self.len() <= SHORT => Ok(Text::short(&[self])),
            None => self.repeat(1),
        }
    }

    /// `count` copies of it.
    pub fn repeat(self, count: usize) -> Result {
        if let (&[byte], ..=SHORT) = (self.bytes, count) {
            return Ok(Text(Form::Short { length: count as u8, bytes: [byte; SHORT] }));
        }
        let mut copies = Builder::new();
        copies.push_repeated(self, count)?;
        Ok(copies.finish())
    }

    /// The parts before and after the byte position `at`.
    #[inline]
    pub fn cut(self, at: usize) -> (Self, Self) {
        let (before, after) = self.bytes.split_at(at);
        (Str { bytes: before, ..self }, Str { bytes: after, ..self })
    }

    /// The position after its first `count` characters.
    #[inline]
    pub fn after_characters(self, count: usize) -> usize {
        (0..count).fold(0, |at, _| at + matching::width(self.bytes, at))
    }

    /// The position before its last `count` characters.
    #[inline]
    pub fn before_characters(self, count: usize) -> usize {
        (0..count).fold(self.len(), |at, _| at - matching::char_before(self.bytes, at).len_utf8())
    }

    /// The end of the prefix that `matcher` finds, in a string that is known to have one.
    #[inline]
    pub fn prefix(self, matcher: impl Fn(&[u8], usize) -> Option<usize>) -> usize {
        matcher(self.bytes, 0).unwrap_or(self.len())
    }
}
