//! What a program does with a borrowed string.

use super::text::SHORT;
use super::{Builder, Result, Str, Text};
use crate::{Error, matching};

/// The sum for so many bytes fits a byte, which lets the compiler count a whole vector at a time.
const COUNTED_AT_ONCE: usize = 192;

impl Str<'_> {
    /// Its length in characters.
    #[inline]
    pub fn characters(self) -> usize {
        let is_start = |byte: u8| byte as i8 >= -0x40;
        let starts = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(is_start(byte))).sum::<u8>();
        self.bytes().chunks(COUNTED_AT_ONCE).map(|chunk| usize::from(starts(chunk))).sum()
    }

    /// The same string, owned. Only a long literal is copied to the heap.
    #[inline]
    pub fn to_text(self) -> Result {
        match self.share() {
            Some(stretch) => Ok(Text::shared(stretch)),
            None if self.len() <= SHORT => Ok(Text::short(&[self])),
            None => self.repeat(1),
        }
    }

    /// `count` copies of it.
    #[cfg_attr(debug_assertions, inline)]
    pub fn repeat(self, count: usize) -> Result {
        if let &[byte] = self.bytes()
            && count <= SHORT
        {
            return Ok(Text::short_run(byte, count));
        }
        let mut copies = Builder::new();
        copies.push_repeated(self, count)?;
        Ok(copies.finish())
    }

    /// The position after its first `count` characters.
    #[inline]
    pub fn after_characters(self, count: usize) -> usize {
        let mut at = 0;
        for _ in 0..count {
            at += matching::width(self.bytes(), at);
        }
        at
    }

    /// The position before its last `count` characters.
    #[inline]
    pub fn before_characters(self, count: usize) -> usize {
        let mut at = self.len();
        for _ in 0..count {
            at -= matching::char_before(self.bytes(), at).len_utf8();
        }
        at
    }

    /// The end of the prefix that `matcher` finds, in a string whose type says that it has one.
    #[inline]
    pub fn prefix(self, matcher: impl Fn(&[u8], usize) -> Option<usize>) -> Result<usize> {
        matcher(self.bytes(), 0).ok_or_else(|| Error::bug("a string starts with its first piece"))
    }
}
