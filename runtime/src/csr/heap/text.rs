use super::{Node, Object};
use crate::Error;
use crate::limits::TextBuffer;
use crate::text::SharedStr;
use std::cell::Cell;

/// From this many bytes on, a string is appended to in place.
const LONG: usize = 128;

/// A string that is indexed by character.
#[derive(Default)]
pub struct Text {
    store: Store,
    characters: usize,
    /// The index and the offset of the character last looked for, so that a scan is linear.
    cursor: Cell<(usize, usize)>,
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
    pub(in crate::csr) fn copy(text: &str) -> Result<Object, Error> {
        let mut buffer = TextBuffer::new();
        buffer.push_str(text)?;
        Text::adopt(buffer)
    }

    pub(in crate::csr) fn adopt(buffer: TextBuffer) -> Result<Object, Error> {
        let characters = buffer.chars().count();
        Text::counted(buffer, characters)
    }

    fn counted(buffer: TextBuffer, characters: usize) -> Result<Object, Error> {
        let is_long = buffer.len() >= LONG;
        let store =
            if is_long { Store::Shared(SharedStr::adopt(buffer)) } else { Store::Own(buffer) };
        Text::stored(store, characters)
    }

    fn stored(store: Store, characters: usize) -> Result<Object, Error> {
        Node::new(Text { store, characters, cursor: Cell::default() }).map(Object::Text)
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

    pub(in crate::csr) fn append(&self, tail: &str) -> Result<Object, Error> {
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
    pub(in crate::csr) fn slice(&self, from: usize, to: usize) -> &str {
        &self.as_str()[self.offset(from)..self.offset(to)]
    }

    fn offset(&self, index: usize) -> usize {
        if self.as_str().len() == self.characters {
            return index;
        }
        let anchors = [self.cursor.get(), (0, 0), (self.characters, self.as_str().len())];
        let nearest = anchors.into_iter().min_by_key(|(known, _)| known.abs_diff(index));
        let (text, (known, start)) = (self.as_str(), nearest.unwrap_or_default());
        let offset = match index.checked_sub(known) {
            Some(ahead) => text[start..].char_indices().nth(ahead).map(|(at, _)| start + at),
            None => text[..start].char_indices().nth_back(known - index - 1).map(|(at, _)| at),
        };
        let offset = offset.unwrap_or(self.as_str().len());
        // The ends are known anyway, and the cursor stays where a scan is.
        if index != 0 && index != self.characters {
            self.cursor.set((index, offset));
        }
        offset
    }
}
