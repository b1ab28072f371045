//! The texts that groups hold.

use crate::Error;
use crate::limits::TextBuffer;
use crate::text::SharedStr;
use std::ops::Range;

/// The value of one generation of a group.
#[derive(Clone)]
pub struct Text(SharedStr);

impl Text {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(buffer: TextBuffer) -> Self {
        Text(SharedStr::adopt(buffer))
    }

    /// Its UTF-8.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.as_str().as_bytes()
    }

    #[inline]
    pub(super) fn as_str(&self) -> &str {
        self.0.as_str()
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub(super) fn slice(&self, range: Range<usize>) -> Text {
        Text(self.0.clone().slice(range))
    }

    #[inline]
    pub(super) fn assign(&mut self, other: &Text) {
        self.0.assign(&other.0);
    }

    /// Whether both are the same stretch of the same store, and so equal without a look.
    #[inline]
    pub(super) fn is(&self, other: &Text) -> bool {
        other.stands_in(self, 0) && self.len() == other.len()
    }

    /// Whether this starts at the very place in the store that `at` is in `subject`.
    #[inline]
    pub(super) fn stands_in(&self, subject: &Text, at: usize) -> bool {
        self.0.stands_in(&subject.0, at)
    }

    /// All but the first `count` characters.
    #[inline]
    #[must_use]
    pub fn without_first(self, count: usize) -> Text {
        let kept = self.after_first(count)..self.len();
        Text(self.0.slice(kept))
    }

    /// All but the last `count` characters.
    #[inline]
    #[must_use]
    pub fn without_last(self, count: usize) -> Text {
        let kept = 0..self.before_last(count);
        Text(self.0.slice(kept))
    }

    /// Its first byte, if it has one.
    #[inline]
    pub fn first_byte(&self) -> Option<u8> {
        self.bytes().first().copied()
    }

    /// The first character, if there is one.
    #[inline]
    #[must_use]
    pub fn first(self) -> Text {
        let kept = 0..self.after_first(1);
        Text(self.0.slice(kept))
    }

    /// The last character, if there is one.
    #[inline]
    #[must_use]
    pub fn last(self) -> Text {
        let kept = self.before_last(1)..self.len();
        Text(self.0.slice(kept))
    }

    /// The position after the first `count` characters, or after all if there are fewer.
    #[inline]
    fn after_first(&self, count: usize) -> usize {
        self.as_str().chars().take(count).map(char::len_utf8).sum()
    }

    /// The position before the last `count` characters, or before all if there are fewer.
    #[inline]
    fn before_last(&self, count: usize) -> usize {
        let width: usize = self.as_str().chars().rev().take(count).map(char::len_utf8).sum();
        self.len() - width
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn reversed(&self) -> Result<Text, Error> {
        let mut buffer = TextBuffer::new();
        buffer.reserve(self.len())?;
        for character in self.as_str().chars().rev() {
            buffer.push(character)?;
        }
        Ok(Text::new(buffer))
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn append(self, suffix: &str) -> Result<Text, Error> {
        self.0.append(suffix).map(Text)
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn join(self, suffix: Text) -> Result<Text, Error> {
        self.0.join(&suffix.0).map(Text)
    }
}
