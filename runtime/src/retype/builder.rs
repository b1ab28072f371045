//! Writing a string from start to end.

use super::state::KeptPieces;
use super::text::SHORT;
use super::{Result, Str, Text};
use crate::limits::{Buffer, memory};

/// What the rounds of a loop add to its value, or the whole of its next value.
#[derive(Default)]
pub struct Builder {
    pub(super) bytes: Buffer<u8>,
    /// What comes between those bytes, if it builds the next value of a [`State`](super::State).
    pub(super) kept: KeptPieces,
}

impl Builder {
    /// An empty string.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// How many bytes have been written.
    #[inline]
    pub fn written(&self) -> usize {
        self.bytes.len()
    }

    /// Appends `text`.
    #[inline]
    pub fn push(&mut self, text: Str<'_>) -> Result<()> {
        match text.bytes() {
            &[byte] => self.bytes.push(byte),
            bytes if bytes.len() >= KeptPieces::SHORTEST => self.push_long(bytes),
            bytes => self.bytes.extend_from_slice(bytes),
        }
    }

    #[inline(never)]
    fn push_long(&mut self, bytes: &[u8]) -> Result<()> {
        let is_kept = self.kept.keep(bytes, self.bytes.len())?;
        if is_kept { Ok(()) } else { self.bytes.extend_from_slice(bytes) }
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn push_character(&mut self, character: char) -> Result<()> {
        self.push(Str::new(character.encode_utf8(&mut [0; 4])))
    }

    /// Appends `count` copies of `text`, by doubling what it has written.
    #[cfg_attr(debug_assertions, inline)]
    pub fn push_repeated(&mut self, text: Str<'_>, count: usize) -> Result<()> {
        let length = text.len().checked_mul(count).ok_or_else(memory::limit_reached)?;
        self.bytes.reserve(length)?;
        let bytes = self.bytes.within_capacity();
        let start = bytes.len();
        bytes.extend_from_slice(&text.bytes()[..length.min(text.len())]);
        while bytes.len() - start < length {
            let done = bytes.len() - start;
            bytes.extend_from_within(start..start + done.min(length - done));
        }
        Ok(())
    }

    /// Reverses the bytes from `start` on. A loop that prepends does so after each round, and at
    /// last to the whole: the rounds `ab` and `cd` are kept as `badc`, and come out as `cdab`.
    #[inline]
    pub fn reverse_from(&mut self, start: usize) {
        self.bytes[start..].reverse();
    }

    /// The string. The builder is not to be used again.
    #[cfg_attr(debug_assertions, inline)]
    pub fn finish(&mut self) -> Text {
        match self.bytes.len() {
            ..=SHORT => Text::short(&[Str::of_bytes(&self.bytes)]),
            _ => Text::adopt(std::mem::take(&mut self.bytes)),
        }
    }
}
