use super::{Node, Object};
use crate::Error;
use crate::limits::TextBuffer;
use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;

/// From this many bytes on, a string is appended to in place.
const LONG: usize = 128;

/// A string that is indexed by character.
#[derive(Default)]
pub struct Text {
    store: Store,
    bytes: usize,
    characters: usize,
    /// The index and the offset of the character last looked for, so that a scan is linear.
    cursor: Cell<(usize, usize)>,
}

enum Store {
    Own(RefCell<TextBuffer>),
    /// Shared with the strings that this one is a prefix of, so that `s := s + c` copies nothing.
    Shared(Rc<Node<RefCell<TextBuffer>>>),
}

impl Default for Store {
    fn default() -> Self {
        Store::Own(RefCell::default())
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
        let (bytes, buffer) = (buffer.len(), RefCell::new(buffer));
        let store =
            if bytes < LONG { Store::Own(buffer) } else { Store::Shared(Node::new(buffer)?) };
        Text::stored(store, bytes, characters)
    }

    fn stored(store: Store, bytes: usize, characters: usize) -> Result<Object, Error> {
        Node::new(Text { store, bytes, characters, cursor: Cell::default() }).map(Object::Text)
    }

    pub(in crate::csr) fn as_str(&self) -> Ref<'_, str> {
        let buffer = match &self.store {
            Store::Own(buffer) => buffer,
            Store::Shared(buffer) => buffer,
        };
        Ref::map(buffer.borrow(), |buffer| &buffer[..self.bytes])
    }

    /// In characters.
    #[inline]
    pub(in crate::csr) fn length(&self) -> usize {
        self.characters
    }

    pub(in crate::csr) fn append(&self, tail: &str) -> Result<Object, Error> {
        let (bytes, characters) = (self.bytes + tail.len(), self.characters + tail.chars().count());
        // The buffer is borrowed if `tail` is a part of it.
        if let Store::Shared(shared) = &self.store
            && let Ok(mut buffer) = shared.try_borrow_mut()
            && buffer.len() == self.bytes
        {
            buffer.push_str(tail)?;
            return Text::stored(Store::Shared(shared.clone()), bytes, characters);
        }
        let mut buffer = TextBuffer::new();
        buffer.reserve(bytes)?;
        buffer.push_str(&self.as_str())?;
        buffer.push_str(tail)?;
        Text::counted(buffer, characters)
    }

    /// The characters `from..to`, which lie within the string.
    pub(in crate::csr) fn slice(&self, from: usize, to: usize) -> Ref<'_, str> {
        let range = self.offset(from)..self.offset(to);
        Ref::map(self.as_str(), |text| &text[range])
    }

    fn offset(&self, index: usize) -> usize {
        if self.bytes == self.characters {
            return index;
        }
        let anchors = [self.cursor.get(), (0, 0), (self.characters, self.bytes)];
        let nearest = anchors.into_iter().min_by_key(|(known, _)| known.abs_diff(index));
        let (text, (known, start)) = (self.as_str(), nearest.unwrap_or_default());
        let offset = match index.checked_sub(known) {
            Some(ahead) => text[start..].char_indices().nth(ahead).map(|(at, _)| start + at),
            None => text[..start].char_indices().nth_back(known - index - 1).map(|(at, _)| at),
        };
        let offset = offset.unwrap_or(self.bytes);
        // The ends are known anyway, and the cursor stays where a scan is.
        if index != 0 && index != self.characters {
            self.cursor.set((index, offset));
        }
        offset
    }
}
