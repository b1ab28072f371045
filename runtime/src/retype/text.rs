//! Strings, owned and borrowed.

use super::{Builder, Result};
use crate::limits::Buffer;
use crate::matching;
use crate::text::{self, Str, Stretch};

/// The longest string that needs no allocation.
pub(super) const SHORT: usize = 30;

/// A string that owns its bytes, or shares them.
#[derive(Clone)]
pub struct Text(Form);

#[derive(Clone)]
enum Form {
    Short { length: u8, bytes: [u8; SHORT] },
    Shared(Stretch),
}

/// `parts`, one after the other.
pub fn join(parts: &[Str<'_>]) -> Result {
    if text::joined_length(parts)? <= SHORT {
        return Ok(Text::short(parts));
    }
    Ok(Text(Form::Shared(text::join(parts)?)))
}

impl Text {
    /// `parts` have at most [`SHORT`] bytes in all.
    #[inline]
    pub(super) fn short(parts: &[Str<'_>]) -> Self {
        let (mut bytes, mut length) = ([0; SHORT], 0);
        for part in parts {
            match part.bytes() {
                [] => {}
                &[byte] => bytes[length] = byte,
                part => bytes[length..length + part.len()].copy_from_slice(part),
            }
            length += part.len();
        }
        Text(Form::Short { length: length as u8, bytes })
    }

    pub(super) fn adopt(buffer: Buffer<u8>) -> Self {
        Text(Form::Shared(Stretch::adopt(buffer)))
    }

    /// The string, borrowed.
    #[inline]
    pub fn view(&self) -> Str<'_> {
        match &self.0 {
            Form::Short { length, bytes } => Str::of_bytes(&bytes[..usize::from(*length)]),
            Form::Shared(stretch) => stretch.view(),
        }
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        let ours = self.view().bytes();
        let theirs = other.view().bytes();
        std::ptr::eq(ours, theirs) || ours == theirs
    }
}

impl Str<'_> {
    /// Its length in characters.
    #[inline]
    pub fn characters(self) -> usize {
        // Sums that fit a byte let the compiler count a whole vector at a time.
        let starts =
            |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(byte as i8 >= -0x40)).sum::<u8>();
        self.bytes().chunks(192).map(|chunk| usize::from(starts(chunk))).sum()
    }

    /// The same string, owned. Only a long literal is copied to the heap.
    #[inline]
    pub fn to_text(self) -> Result {
        match self.share() {
            Some(stretch) => Ok(Text(Form::Shared(stretch))),
            None if self.len() <= SHORT => Ok(Text::short(&[self])),
            None => self.repeat(1),
        }
    }

    /// `count` copies of it.
    pub fn repeat(self, count: usize) -> Result {
        if let (&[byte], ..=SHORT) = (self.bytes(), count) {
            return Ok(Text(Form::Short { length: count as u8, bytes: [byte; SHORT] }));
        }
        let mut copies = Builder::new();
        copies.push_repeated(self, count)?;
        Ok(copies.finish())
    }

    /// The position after its first `count` characters.
    #[inline]
    pub fn after_characters(self, count: usize) -> usize {
        (0..count).fold(0, |at, _| at + matching::width(self.bytes(), at))
    }

    /// The position before its last `count` characters.
    #[inline]
    pub fn before_characters(self, count: usize) -> usize {
        (0..count).fold(self.len(), |at, _| at - matching::char_before(self.bytes(), at).len_utf8())
    }

    /// The end of the prefix that `matcher` finds, in a string that is known to have one.
    #[inline]
    pub fn prefix(self, matcher: impl Fn(&[u8], usize) -> Option<usize>) -> usize {
        matcher(self.bytes(), 0).unwrap_or(self.len())
    }
}
