//! Bytes that several strings share, with room to grow at both ends.
//!
//! Bytes that are in use never change. A string that touches the edge of them can therefore be
//! extended in place, however many others point into the store. That makes a loop that adds to its
//! accumulator linear, also through functions that the compiler cannot see into. Safe code would
//! have to copy whenever the store is shared: 200,000 such rounds then take 200 times as long.

use crate::limits::{Buffer, memory};
use std::cell::Cell;
use std::ops::Range;

/// What an `Rc<Store>` takes: the store, two reference counts, and the allocator's own word.
const OVERHEAD: usize = size_of::<Store>() + 3 * size_of::<usize>();

pub(super) struct Store {
    /// Owns the allocation, and is not touched again until it is dropped.
    _buffer: Buffer<u8>,
    base: *mut u8,
    capacity: usize,
    /// `front..back` is in use: initialized, and never written again.
    front: Cell<usize>,
    back: Cell<usize>,
    /// Whether it was made with room at the front.
    pub(super) grows_at_front: bool,
    /// How much of [`OVERHEAD`] the budget had left. If that was less, the next buffer is refused.
    charged: u8,
}

impl Store {
    /// The first `room` bytes of `buffer` are free, and so is its spare capacity.
    pub(super) fn new(mut buffer: Buffer<u8>, room: usize) -> Self {
        let bytes = buffer.within_capacity();
        assert!(room <= bytes.len());
        Store {
            base: bytes.as_mut_ptr(),
            capacity: bytes.capacity(),
            front: Cell::new(room),
            back: Cell::new(bytes.len()),
            grows_at_front: room > 0,
            charged: memory::charge_up_to(OVERHEAD) as u8,
            _buffer: buffer,
        }
    }

    #[inline]
    pub(super) fn used(&self) -> Range<usize> {
        self.front.get()..self.back.get()
    }

    #[inline]
    pub(super) fn get(&self, range: Range<usize>) -> &[u8] {
        assert!(self.front.get() <= range.start && range.start <= range.end);
        assert!(range.end <= self.back.get());
        // SAFETY: the range is in use, so it is initialized, and stays as it is while `self` lives.
        unsafe { std::slice::from_raw_parts(self.base.add(range.start), range.end - range.start) }
    }

    /// Where `bytes`, which [`Self::get`] gave, lie.
    #[inline]
    pub(super) fn range_of(&self, bytes: &[u8]) -> Range<usize> {
        let start = bytes.as_ptr().addr() - self.base.addr();
        start..start + bytes.len()
    }

    /// Whether `range` can be extended in place by so many bytes `before` and `after` it.
    #[inline]
    pub(super) fn has_room(&self, range: &Range<usize>, before: usize, after: usize) -> bool {
        (before == 0 || (range.start == self.front.get() && before <= range.start))
            && (after == 0 || (range.end == self.back.get() && after <= self.capacity - range.end))
    }

    #[inline]
    pub(super) fn prepend(&self, bytes: &[u8]) {
        assert!(bytes.len() <= self.front.get());
        self.front.set(self.front.get() - bytes.len());
        // SAFETY: the target lies in the allocation and was not in use, so nothing refers to it.
        unsafe {
            self.base.add(self.front.get()).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len())
        }
    }

    #[inline]
    pub(super) fn append(&self, bytes: &[u8]) {
        assert!(bytes.len() <= self.capacity - self.back.get());
        let start = self.back.replace(self.back.get() + bytes.len());
        // SAFETY: the target lies in the allocation and was not in use, so nothing refers to it.
        unsafe { self.base.add(start).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) }
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        memory::release(self.charged.into());
    }
}
