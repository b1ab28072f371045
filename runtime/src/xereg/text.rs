//! The texts that groups hold.

use crate::Error;
use crate::limits::{TextBuffer, memory};
use std::cell::{Ref, RefCell};
use std::ops::Range;
use std::rc::Rc;

/// What an `Rc<Store>` takes from the allocator.
const STORE_SIZE: usize = 64;

/// A stretch of a shared store. Cutting never copies, and appending seldom does, so a program that
/// uses a group as a queue takes constant time for each change, however many generations it keeps.
#[derive(Clone)]
pub struct Text {
    store: Rc<Store>,
    start: usize,
    end: usize,
}

/// It only ever grows at its end, and no borrow of it lasts into generated code.
struct Store(RefCell<TextBuffer>);

impl Drop for Store {
    fn drop(&mut self) {
        memory::release(STORE_SIZE);
    }
}

impl Text {
    pub(super) fn new(buffer: TextBuffer) -> Result<Self, Error> {
        memory::charge(STORE_SIZE)?;
        Ok(Text { start: 0, end: buffer.len(), store: Rc::new(Store(RefCell::new(buffer))) })
    }

    #[inline]
    pub(super) fn bytes(&self) -> Ref<'_, [u8]> {
        Ref::map(self.store.0.borrow(), |store| &store.as_bytes()[self.start..self.end])
    }

    #[inline]
    pub(super) fn as_str(&self) -> Ref<'_, str> {
        Ref::map(self.store.0.borrow(), |store| &store[self.start..self.end])
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.end - self.start
    }

    #[inline]
    pub(super) fn slice(&self, range: Range<usize>) -> Text {
        let (start, end) = (self.start + range.start, self.start + range.end);
        Text { store: self.store.clone(), start, end }
    }

    /// Whether both are the same stretch of the same store, and so equal without a look.
    #[inline]
    pub(super) fn is(&self, other: &Text) -> bool {
        other.stands_in(self, 0) && self.end == other.end
    }

    /// Whether this starts at the very place in the store that `at` is in `subject`.
    #[inline]
    pub(super) fn stands_in(&self, subject: &Text, at: usize) -> bool {
        self.start == subject.start + at && Rc::ptr_eq(&self.store, &subject.store)
    }

    /// All but the first `count` characters.
    #[must_use]
    pub fn without_first(mut self, count: usize) -> Text {
        let width: usize = self.as_str().chars().take(count).map(char::len_utf8).sum();
        self.start += width;
        self
    }

    /// All but the last `count` characters.
    #[must_use]
    pub fn without_last(mut self, count: usize) -> Text {
        let width: usize = self.as_str().chars().rev().take(count).map(char::len_utf8).sum();
        self.end -= width;
        self
    }

    /// The first character, if there is one.
    #[must_use]
    pub fn first(mut self) -> Text {
        let width = self.as_str().chars().next().map_or(0, char::len_utf8);
        self.end = self.start + width;
        self
    }

    /// The last character, if there is one.
    #[must_use]
    pub fn last(mut self) -> Text {
        let width = self.as_str().chars().next_back().map_or(0, char::len_utf8);
        self.start = self.end - width;
        self
    }

    pub(super) fn reversed(&self) -> Result<Text, Error> {
        let mut buffer = TextBuffer::new();
        buffer.reserve(self.len())?;
        self.as_str().chars().rev().try_for_each(|character| buffer.push(character))?;
        Text::new(buffer)
    }

    pub(super) fn append(mut self, suffix: &str) -> Result<Text, Error> {
        // Once more was cut off the front than is left, a copy lets the store go.
        let worth_keeping = self.start <= self.len().max(STORE_SIZE);
        if worth_keeping && self.end > 0 && self.end == self.store.0.borrow().len() {
            self.store.0.borrow_mut().push_str(suffix)?;
            self.end += suffix.len();
            return Ok(self);
        }
        let mut buffer = TextBuffer::new();
        buffer.reserve(self.len() + suffix.len())?;
        buffer.push_str(&self.as_str())?;
        buffer.push_str(suffix)?;
        Text::new(buffer)
    }

    pub(super) fn join(self, suffix: Text) -> Result<Text, Error> {
        if self.len() == 0 || suffix.len() == 0 {
            return Ok(if self.len() == 0 { suffix } else { self });
        }
        if !Rc::ptr_eq(&self.store, &suffix.store) {
            return self.append(&suffix.as_str());
        }
        // The store cannot be read while it grows.
        let mut copy = TextBuffer::new();
        copy.push_str(&suffix.as_str())?;
        self.append(&copy)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(content: &str) -> Text {
        Text::new(TextBuffer::adopt(content.into()).unwrap()).unwrap()
    }

    #[test]
    fn appending_leaves_other_texts_of_the_store_as_they_were() {
        let base = text("aé");
        let first = base.clone().append("1").unwrap();
        let second = base.clone().append("2").unwrap();
        let doubled = first.clone().join(first.clone()).unwrap();
        assert!(first.stands_in(&base, 0) && !second.stands_in(&base, 0));
        let all = [base, first, second, doubled].map(|text| text.as_str().to_owned());
        assert_eq!(all, ["aé", "aé1", "aé2", "aé1aé1"]);
    }

    #[test]
    fn a_queue_does_not_keep_what_has_left_it() {
        let mut queue = text("abc");
        for _ in 0..10_000 {
            queue = queue.clone().without_first(1).join(queue.first()).unwrap();
        }
        assert_eq!(&*queue.as_str(), "bca");
        assert!(queue.store.0.borrow().len() < 2 * STORE_SIZE);
    }
}
