//! A `Vec` and a `String` whose capacity is charged to the memory budget, and which give an error
//! where the standard ones would abort.

use super::{memory, pages};
use crate::Error;
use std::collections::TryReserveError;
use std::ops::{Deref, DerefMut};

/// A growable array within the memory limit.
#[derive(Debug)]
pub struct Buffer<T>(Vec<T>);

impl<T> Buffer<T> {
    /// An empty buffer, which allocates nothing.
    pub const fn new() -> Self {
        Buffer(Vec::new())
    }

    /// An empty buffer with room for a few items, which the system is taken to have.
    #[inline]
    pub(crate) fn with_room(few: usize) -> Result<Self, Error> {
        memory::charge(few * size_of::<T>())?;
        Ok(Buffer(Vec::with_capacity(few)))
    }

    /// Makes room for `additional` more items.
    #[inline]
    pub fn reserve(&mut self, additional: usize) -> Result<(), Error> {
        if self.0.capacity() - self.0.len() < additional { self.grow(additional) } else { Ok(()) }
    }

    #[cold]
    fn grow(&mut self, additional: usize) -> Result<(), Error> {
        let length = self.0.len();
        let capacity = self.0.capacity();
        grow(length, capacity, additional, size_of::<T>(), &mut |more| {
            self.0.try_reserve_exact(more)
        })?;
        pages::prefer_large(self.0.as_ptr().cast(), self.0.capacity() * size_of::<T>());
        Ok(())
    }

    /// Appends one item.
    #[inline]
    pub fn push(&mut self, item: T) -> Result<(), Error> {
        self.reserve(1)?;
        self.0.push(item);
        Ok(())
    }

    /// Removes the last item.
    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    /// Keeps the first `length` items.
    #[inline]
    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    /// Removes every item and keeps the capacity.
    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// The items as a `Vec`, no longer charged.
    pub fn into_vec(mut self) -> Vec<T> {
        memory::release(self.0.capacity() * size_of::<T>());
        std::mem::take(&mut self.0)
    }

    /// The `Vec` inside, for a change that fits the room that [`Self::reserve`] made.
    #[inline]
    pub(crate) fn within_capacity(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

impl<T: Clone> Buffer<T> {
    /// Appends copies of `items`.
    #[inline]
    pub fn extend_from_slice(&mut self, items: &[T]) -> Result<(), Error> {
        self.reserve(items.len())?;
        self.0.extend_from_slice(items);
        Ok(())
    }

    /// Truncates to `length`, or fills up to it with `item`.
    #[inline]
    pub fn resize(&mut self, length: usize, item: T) -> Result<(), Error> {
        self.reserve(length.saturating_sub(self.0.len()))?;
        self.0.resize(length, item);
        Ok(())
    }
}

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T> Drop for Buffer<T> {
    #[inline]
    fn drop(&mut self) {
        memory::release(self.0.capacity() * size_of::<T>());
    }
}

/// A growable text within the memory limit.
#[derive(Debug, Default)]
pub struct TextBuffer(String);

impl TextBuffer {
    /// An empty text, which allocates nothing.
    pub const fn new() -> Self {
        TextBuffer(String::new())
    }

    /// Takes over `text`, and charges its capacity.
    pub fn adopt(text: String) -> Result<Self, Error> {
        memory::charge(text.capacity())?;
        Ok(TextBuffer(text))
    }

    /// Makes room for `additional` more bytes.
    #[inline]
    pub fn reserve(&mut self, additional: usize) -> Result<(), Error> {
        if self.0.capacity() - self.0.len() < additional { self.grow(additional) } else { Ok(()) }
    }

    #[cold]
    fn grow(&mut self, additional: usize) -> Result<(), Error> {
        grow(self.0.len(), self.0.capacity(), additional, 1, &mut |more| {
            self.0.try_reserve_exact(more)
        })?;
        pages::prefer_large(self.0.as_ptr(), self.0.capacity());
        Ok(())
    }

    /// Appends a text.
    #[inline]
    pub fn push_str(&mut self, text: &str) -> Result<(), Error> {
        self.reserve(text.len())?;
        self.0.push_str(text);
        Ok(())
    }

    /// Appends a character.
    #[inline]
    pub fn push(&mut self, character: char) -> Result<(), Error> {
        self.reserve(character.len_utf8())?;
        self.0.push(character);
        Ok(())
    }

    /// Keeps the first `length` bytes, which end between two characters.
    #[inline]
    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    /// Its UTF-8, which takes the charge over.
    pub(crate) fn into_bytes(mut self) -> Buffer<u8> {
        Buffer(std::mem::take(&mut self.0).into_bytes())
    }

    /// The text as a `String`, no longer charged.
    pub fn into_string(mut self) -> String {
        memory::release(self.0.capacity());
        std::mem::take(&mut self.0)
    }
}

impl Deref for TextBuffer {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        &self.0
    }
}

impl Drop for TextBuffer {
    #[inline]
    fn drop(&mut self) {
        memory::release(self.0.capacity());
    }
}

/// Charges for a larger capacity, and has `reserve` make that much room after `length`.
fn grow(
    length: usize,
    capacity: usize,
    additional: usize,
    item_size: usize,
    reserve: &mut dyn FnMut(usize) -> Result<(), TryReserveError>,
) -> Result<(), Error> {
    let needed = length.checked_add(additional).ok_or_else(memory::limit_reached)? - capacity;
    // Doubling, but near the limit only half of what is left, so that other data still fits.
    let growth = capacity.max(8).min(memory::left() / 2 / item_size.max(1)).max(needed);
    let bytes = growth.checked_mul(item_size).ok_or_else(memory::limit_reached)?;
    memory::charge(bytes)?;
    reserve(capacity + growth - length).map_err(|_| {
        memory::release(bytes);
        memory::system_refused()
    })
}
