//! Texts that need no buffer of their own.

use crate::limits::Buffer;
use std::ops::Deref;
use std::rc::Rc;

/// A view takes over its buffer only if at most this many times its length lies unused before it.
/// Otherwise a queue that is read from the front would keep all that it has ever held.
const MOST_WASTE: usize = 8;

/// A stretch of text that is kept elsewhere. A clone copies no text.
#[derive(Clone)]
pub struct View<'i> {
    base: Base<'i>,
    start: usize,
    end: usize,
}

#[derive(Clone)]
enum Base<'i> {
    Borrowed(&'i [u8]),
    Shared(Rc<Buffer<u8>>),
}

impl Base<'_> {
    #[inline]
    fn bytes(&self) -> &[u8] {
        match self {
            Base::Borrowed(bytes) => bytes,
            Base::Shared(buffer) => buffer,
        }
    }
}

impl<'i> View<'i> {
    pub(super) const EMPTY: Self = View::borrowed("");

    #[inline]
    pub(super) const fn borrowed(text: &'i str) -> Self {
        View { base: Base::Borrowed(text.as_bytes()), start: 0, end: text.len() }
    }

    /// All of `buffer` from `start`.
    pub(super) fn shared(buffer: Buffer<u8>, start: usize) -> Self {
        View { start, end: buffer.len(), base: Base::Shared(Rc::new(buffer)) }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.end - self.start
    }

    #[inline]
    pub(super) fn slice(&self, start: usize, end: usize) -> Self {
        View { base: self.base.clone(), start: self.start + start, end: self.start + end }
    }

    /// Grows by `start..end` of `source`, if that is what follows it.
    #[inline]
    pub(super) fn extend(&mut self, source: &Self, start: usize, end: usize) -> bool {
        let follows = self.end == source.start + start
            && std::ptr::eq(self.base.bytes(), source.base.bytes());
        if follows {
            self.end = source.start + end;
        }
        follows
    }

    /// Takes the buffer, if nothing else looks at it. The text starts where it did in the view.
    pub(super) fn reclaim(&mut self) -> Option<(Buffer<u8>, usize)> {
        let Base::Shared(shared) = &mut self.base else { return None };
        let buffer = Rc::get_mut(shared)?;
        if (self.end - self.start) * MOST_WASTE < self.start {
            return None;
        }
        buffer.truncate(self.end);
        let reclaimed = (std::mem::take(buffer), self.start);
        *self = View::EMPTY;
        Some(reclaimed)
    }
}

impl Deref for View<'_> {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.base.bytes()[self.start..self.end]
    }
}
