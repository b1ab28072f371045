//! Which states of an automaton have been tried at which positions. None is tried twice, not even
//! for a later start, so a search takes time in proportion to the text.

use super::block::LANES;
use crate::Error;
use crate::limits::Buffer;

/// For each 64 positions from `first_block` on, one word for each row.
#[derive(Default)]
pub(super) struct Visited {
    words: Buffer<u64>,
    rows: usize,
    first_block: usize,
}

impl Visited {
    /// Starts on a new text.
    #[inline]
    pub(super) fn reset(&mut self, rows: usize) {
        self.words.clear();
        (self.rows, self.first_block) = (rows, 0);
    }

    /// Lets go of what lies before `position`, once that is the larger part.
    #[inline]
    pub(super) fn discard_before(&mut self, position: usize) {
        let stale = ((position / LANES - self.first_block) * self.rows).min(self.words.len());
        if 2 * stale >= self.words.len() {
            self.words.within_capacity().drain(..stale);
            self.first_block = position / LANES;
        }
    }

    /// The bits of `row` for the block that holds `position`.
    #[inline]
    pub(super) fn word(&mut self, row: usize, position: usize) -> Result<&mut u64, Error> {
        let start = (position / LANES - self.first_block) * self.rows;
        if start >= self.words.len() {
            self.words.resize(start + self.rows, 0)?;
        }
        Ok(&mut self.words[start + row])
    }

    /// Forgets the visits to the end of a match. They did not fail, and the next match may start
    /// there.
    #[inline]
    pub(super) fn forget(&mut self, position: usize) {
        let start = (position / LANES - self.first_block) * self.rows;
        for word in self.words.iter_mut().skip(start).take(self.rows) {
            *word &= !(1 << (position % LANES));
        }
    }
}
