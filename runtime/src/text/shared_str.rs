//! A stretch that is known to be UTF-8.

use super::{Str, Stretch, join};
use crate::Error;
use crate::limits::TextBuffer;
use std::ops::Range;
use std::rc::Rc;

/// Each way to make one takes whole characters, which [`Self::as_str`] relies on.
#[derive(Clone)]
pub(crate) struct SharedStr(Stretch);

impl SharedStr {
    pub(crate) fn adopt(buffer: TextBuffer) -> Self {
        SharedStr(Stretch::adopt(buffer.into_bytes()))
    }

    /// Checking the bytes here would cost the whole string at each use: `balanced.xereg` then takes
    /// over 10 s for 1 MB, and not 12 ms.
    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        // SAFETY: it was made by adopting, slicing and joining `str`s, and its bytes never change.
        unsafe { str::from_utf8_unchecked(self.0.view().bytes()) }
    }

    /// In bytes.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.0.range.end - self.0.range.start
    }

    /// The part at the byte positions `range`, which lie between characters.
    #[inline]
    pub(crate) fn slice(mut self, range: Range<usize>) -> Self {
        let length = self.as_str()[range.clone()].len();
        let start = self.0.range.start + range.start;
        self.0.range = start..start + length;
        self
    }

    /// Becomes a clone of `other`, without counting references if they share a store already.
    #[inline]
    pub(crate) fn assign(&mut self, other: &SharedStr) {
        // Side by side, the two ends would be one wide load, which waits long for two narrow stores.
        self.0.range.start = other.0.range.start;
        if !Rc::ptr_eq(&self.0.store, &other.0.store) {
            self.0.store = other.0.store.clone();
        }
        self.0.range.end = other.0.range.end;
    }

    /// Whether this starts at the very place in the store that `at` is in `other`.
    #[inline]
    pub(crate) fn stands_in(&self, other: &SharedStr, at: usize) -> bool {
        self.0.range.start == other.0.range.start + at && Rc::ptr_eq(&self.0.store, &other.0.store)
    }

    /// Its position in its store.
    #[inline]
    pub(crate) fn start(&self) -> usize {
        self.0.range.start
    }

    /// How many bytes of its store are in use.
    #[inline]
    pub(crate) fn store_size(&self) -> usize {
        self.0.store.used().len()
    }

    /// The bytes of its store that are in use, from `position` on.
    #[inline]
    pub(crate) fn store_from(&self, position: usize) -> &[u8] {
        self.0.store.get(position..self.0.store.used().end)
    }

    /// Those before `position`.
    #[inline]
    pub(crate) fn store_before(&self, position: usize) -> &[u8] {
        self.0.store.get(self.0.store.used().start..position)
    }

    pub(crate) fn of_both(prefix: &str, suffix: &str) -> Result<Self, Error> {
        join(&[Str::new(prefix), Str::new(suffix)]).map(SharedStr)
    }

    pub(crate) fn prepend(&self, prefix: &str) -> Result<Self, Error> {
        join(&[Str::new(prefix), self.0.view()]).map(SharedStr)
    }

    pub(crate) fn append(&self, suffix: &str) -> Result<Self, Error> {
        join(&[self.0.view(), Str::new(suffix)]).map(SharedStr)
    }

    pub(crate) fn join(&self, suffix: &SharedStr) -> Result<Self, Error> {
        join(&[self.0.view(), suffix.0.view()]).map(SharedStr)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(content: &str) -> SharedStr {
        SharedStr::adopt(TextBuffer::adopt(content.into()).unwrap())
    }

    #[test]
    fn appending_leaves_other_texts_of_the_store_as_they_were() {
        let base = text("aé").append("b").unwrap();
        let first = base.append("1").unwrap();
        let second = base.append("2").unwrap();
        let doubled = first.join(&first).unwrap();
        assert!(first.stands_in(&base, 0) && !second.stands_in(&base, 0));
        let all = [&base, &first, &second, &doubled].map(SharedStr::as_str);
        assert_eq!(all, ["aéb", "aéb1", "aéb2", "aéb1aéb1"]);
    }

    #[test]
    #[should_panic = "char boundary"]
    fn no_slice_cuts_a_character() {
        text("é").slice(0..1);
    }
}
