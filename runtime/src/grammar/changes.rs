//! What a step replaces. The edits wait until it ends, so every match is one of the old sequence.

use super::cell::Cell;
use super::sites::Edit;
use super::store::Store;
use crate::Error;
use crate::limits::Buffer;
use std::ops::Range;

/// Edits this close become one, since copying a few symbols between them costs less than another
/// edit does. Any value gives the same result.
const NEAR: usize = 48;

pub(super) struct Changes<C> {
    /// Ascending.
    pub(super) edits: Buffer<Edit>,
    /// The new symbols of all the edits, one edit after the other.
    pub(super) symbols: Buffer<C>,
    /// A trace shows each match by itself.
    joins_near_edits: bool,
}

impl<C: Cell> Changes<C> {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(is_traced: bool) -> Self {
        Changes { edits: Buffer::new(), symbols: Buffer::new(), joins_near_edits: !is_traced }
    }

    /// Starts an edit of `old`, whose replacement is empty so far.
    #[inline(always)]
    pub(super) fn remove(&mut self, old: Range<usize>, store: &Store<C>) -> Result<(), Error> {
        match self.edits.last_mut() {
            Some(last) if old.start - last.old.end < NEAR && self.joins_near_edits => {
                let between = last.old.end..old.start;
                last.old.end = old.end;
                self.put_copy(between, store)
            }
            _ => self.edits.push(Edit { old, new_length: 0 }),
        }
    }

    /// Adds `symbols` to the replacement of the last edit.
    #[inline(always)]
    pub(super) fn put(&mut self, symbols: &[C]) -> Result<(), Error> {
        if let Some(last) = self.edits.last_mut() {
            last.new_length += symbols.len();
        }
        self.symbols.extend_from_slice(symbols)
    }

    /// Adds a stretch of the old sequence to the replacement of the last edit.
    #[inline(never)]
    pub(super) fn put_copy(&mut self, range: Range<usize>, store: &Store<C>) -> Result<(), Error> {
        match store.in_one_piece(&range) {
            Some(symbols) => self.put(symbols),
            None => store.segments(range).try_for_each(|symbols| self.put(symbols)),
        }
    }

    #[inline]
    pub(super) fn apply(&self, store: &mut Store<C>) -> Result<(), Error> {
        let mut added = 0;
        let mut removed = 0;
        for Edit { old, new_length } in self.edits.iter() {
            let start = old.start + added - removed;
            store.splice(&(start..start + old.len()), &self.symbols[added..][..*new_length])?;
            added += new_length;
            removed += old.len();
        }
        Ok(())
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.edits.clear();
        self.symbols.clear();
    }
}
