//! Which states of an automaton have been tried at which positions. None is tried twice, not even
//! for a later start, so a search takes time in proportion to the text.

use crate::Error;
use crate::grammar::ids::RowId;
use crate::grammar::lanes::{LANES, first_lanes};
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
        self.rows = rows;
        self.first_block = 0;
    }

    /// Lets go of what lies before `position`, once that is the larger part.
    #[inline]
    pub(super) fn discard_before(&mut self, position: usize) {
        let stale = self.block_of(position).min(self.words.len());
        if 2 * stale >= self.words.len() {
            self.words.within_capacity().drain(..stale);
            self.first_block = position / LANES;
        }
    }

    /// The first of the words that cover `position`.
    #[inline]
    fn block_of(&self, position: usize) -> usize {
        (position / LANES - self.first_block) * self.rows
    }

    #[inline]
    pub(super) fn has(&self, RowId(row): RowId, position: usize) -> bool {
        let word = self.words.get(self.block_of(position) + row);
        word.is_some_and(|word| word >> (position % LANES) & 1 == 1)
    }

    /// The end of some untried positions from `position` on. It looks no further than one block.
    #[inline]
    pub(super) fn untried_from(&self, RowId(row): RowId, position: usize) -> usize {
        let lane = position % LANES;
        match self.words.get(self.block_of(position) + row) {
            Some(word) => {
                let untried = (word >> lane).trailing_zeros() as usize;
                position + untried.min(LANES - lane)
            }
            // Nothing has been tried this far on.
            None => usize::MAX,
        }
    }

    /// Marks the positions `first..=last`.
    #[inline]
    pub(super) fn add(
        &mut self,
        RowId(row): RowId,
        first: usize,
        last: usize,
    ) -> Result<(), Error> {
        let mut block = self.block_of(first);
        let last_block = self.block_of(last);
        if last_block >= self.words.len() {
            self.words.resize(last_block + self.rows, 0)?;
        }
        let mut bits = u64::MAX << (first % LANES);
        while block < last_block {
            self.words[block + row] |= bits;
            block += self.rows;
            bits = u64::MAX;
        }
        self.words[block + row] |= bits & first_lanes(last % LANES + 1);
        Ok(())
    }

    /// Forgets the visits to the end of a match. They did not fail, and the next match may start
    /// there.
    #[inline]
    pub(super) fn forget(&mut self, position: usize) {
        let start = self.block_of(position);
        for word in self.words.iter_mut().skip(start).take(self.rows) {
            *word &= !(1 << (position % LANES));
        }
    }
}
