//! Strings.

use super::node::Node;
use crate::Error;
use crate::limits::TextBuffer;
use crate::text::SharedStr;
use std::cell::Cell;
use std::rc::Rc;

/// From this many bytes on, a string is appended to in place. That keeps a loop which builds a string
/// linear, for any value. A shorter string is copied, and saves an allocation.
const LONG: usize = 128;

/// A string that is indexed by character.
#[derive(Default)]
pub struct Text {
    store: Store,
    characters: usize,
    /// The character last looked for, so that a scan is linear.
    cursor: Cell<Place>,
}

#[derive(Clone, Copy, Default)]
struct Place {
    /// In characters.
    index: usize,
    /// In bytes.
    offset: usize,
}

enum Store {
    /// It takes one allocation fewer.
    Own(TextBuffer),
    Shared(SharedStr),
}

impl Default for Store {
    fn default() -> Self {
        Store::Own(TextBuffer::new())
    }
}

impl Text {
    pub(in crate::csr) fn copy(text: &str) -> Result<Rc<Node<Text>>, Error> {
        let mut buffer = TextBuffer::new();
        buffer.push_str(text)?;
        Text::adopt(buffer)
    }

    pub(in crate::csr) fn adopt(buffer: TextBuffer) -> Result<Rc<Node<Text>>, Error> {
        let characters = buffer.chars().count();
        Text::counted(buffer, characters)
    }

    fn counted(buffer: TextBuffer, characters: usize) -> Result<Rc<Node<Text>>, Error> {
        let is_long = buffer.len() >= LONG;
        let store =
            if is_long { Store::Shared(SharedStr::adopt(buffer)) } else { Store::Own(buffer) };
        Text::stored(store, characters)
    }

    fn stored(store: Store, characters: usize) -> Result<Rc<Node<Text>>, Error> {
        Node::new(Text { store, characters, cursor: Cell::default() })
    }

    #[inline]
    pub(in crate::csr) fn as_str(&self) -> &str {
        match &self.store {
            Store::Own(buffer) => buffer,
            Store::Shared(shared) => shared.as_str(),
        }
    }

    /// In characters.
    #[inline]
    pub(in crate::csr) fn length(&self) -> usize {
        self.characters
    }

    pub(in crate::csr) fn append(&self, tail: &str) -> Result<Rc<Node<Text>>, Error> {
        let characters = self.characters + tail.chars().count();
        if let Store::Shared(shared) = &self.store {
            return Text::stored(Store::Shared(shared.append(tail)?), characters);
        }
        let mut buffer = TextBuffer::new();
        buffer.reserve(self.as_str().len() + tail.len())?;
        buffer.push_str(self.as_str())?;
        buffer.push_str(tail)?;
        Text::counted(buffer, characters)
    }

    /// The characters `from..to`, which lie within the string.
    #[inline]
    pub(in crate::csr) fn slice(&self, from: usize, to: usize) -> Result<&str, Error> {
        let text = self.as_str();
        let is_ascii = text.len() == self.characters;
        let slice = if is_ascii { text.get(from..to) } else { self.slice_by_scanning(from, to) };
        slice.ok_or_else(|| Error::bug("a slice lies within its string"))
    }

    fn slice_by_scanning(&self, from: usize, to: usize) -> Option<&str> {
        self.as_str().get(self.offset(from)?..self.offset(to)?)
    }

    /// Where the character at `index` starts. It scans from the nearest place that is known.
    fn offset(&self, index: usize) -> Option<usize> {
        let text = self.as_str();
        let start = Place::default();
        let end = Place { index: self.characters, offset: text.len() };
        let known = [self.cursor.get(), start, end];
        let nearest = known.into_iter().min_by_key(|place| place.index.abs_diff(index))?;
        // So the ends leave the cursor where a scan is.
        if index == nearest.index {
            return Some(nearest.offset);
        }
        let offset = if index > nearest.index {
            let (ahead, _) = text[nearest.offset..].char_indices().nth(index - nearest.index)?;
            nearest.offset + ahead
        } else {
            let mut before = text[..nearest.offset].char_indices();
            let (offset, _) = before.nth_back(nearest.index - index - 1)?;
            offset
        };
        self.cursor.set(Place { index, offset });
        Some(offset)
    }
}
