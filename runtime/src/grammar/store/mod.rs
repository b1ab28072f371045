//! The sequence, as one array with a gap at each place that is being edited. An edit moves only
//! the symbols between itself and the nearest gap, and a scan reads plain memory.

mod gaps;

use super::block::{BLOCK, Block, Test, run_end};
use super::cell::Cell;
use super::lanes::LANES;
use crate::Error;
use crate::limits::Buffer;
use gaps::{Gap, Gaps};
use std::ops::Range;

/// The edge cells at each end, so that a block can be read from any position in either direction.
const PADDING: usize = BLOCK;
/// The free cells that a short sequence gets. It only keeps one from being widened at every step.
const LEAST_FREE: usize = 256;

pub(super) struct Store<C> {
    pub(super) cells: Buffer<C>,
    gaps: Gaps,
    length: usize,
}

/// A gap that a [`Cursor`](super::Cursor) moves by itself.
pub(super) struct Opening {
    index: usize,
    /// The cells from the gap before it to the gap after it.
    pub(super) bounds: Range<usize>,
    /// Its own cells, counted from the start of `bounds`.
    pub(super) gap: Range<usize>,
}

impl<C: Cell> Store<C> {
    pub(super) fn new(symbols: &[C]) -> Result<Self, Error> {
        let mut cells = Buffer::new();
        cells.resize(symbols.len() + 2 * PADDING, C::EDGE)?;
        cells[PADDING..][..symbols.len()].copy_from_slice(symbols);
        Ok(Store { cells, gaps: Gaps::new(PADDING, symbols.len()), length: symbols.len() })
    }

    pub(super) fn len(&self) -> usize {
        self.length
    }

    /// The symbols from `position` to the next gap.
    pub(super) fn segment_from(&self, position: usize) -> &[C] {
        let end = self.gaps.segment(position, self.length).end;
        &self.cells[self.gaps.cell_of(position)..][..end - position]
    }

    /// Moves the gaps out of `range`, and gives the cell where it starts.
    #[inline]
    pub(super) fn join(&mut self, range: &Range<usize>) -> usize {
        self.gaps.cell_of_whole(range).unwrap_or_else(|| self.clear_of_gaps(range))
    }

    #[inline(never)]
    fn clear_of_gaps(&mut self, range: &Range<usize>) -> usize {
        let middle = range.start + range.len() / 2;
        self.gather(range.start..middle, range.start);
        self.gather(middle..range.end, range.end);
        self.gaps.cell_of(range.start)
    }

    /// Replaces the symbols in `range`, which is not empty.
    pub(super) fn splice(&mut self, range: &Range<usize>, symbols: &[C]) -> Result<(), Error> {
        let start = self.join(range);
        if symbols.len() == range.len() {
            self.cells[start..][..symbols.len()].copy_from_slice(symbols);
            return Ok(());
        }
        // If the next gap is just a few symbols on, that tail moves and the gap stays behind it.
        // A gap right at the edit would have to leave again for the next search around there.
        let next_gap = self.gaps.segment(range.start, self.length).end;
        let at = if next_gap - range.end <= LANES { next_gap } else { range.end };
        let index = self.make_room(at, symbols.len().saturating_sub(range.len()))?;
        let gap = self.gaps.cells(index);
        let tail = at - range.end;
        let start = gap.start - tail - range.len();
        if tail > 0 {
            self.cells.copy_within(gap.start - tail..gap.start, start + symbols.len());
        }
        self.cells[start..][..symbols.len()].copy_from_slice(symbols);
        let size = gap.len() + range.len() - symbols.len();
        self.gaps.replace(index, Gap { at: range.start + symbols.len() + tail, size });
        self.length = self.length - range.len() + symbols.len();
        Ok(())
    }

    /// Puts a gap at `position`, with room to grow and no other gap near it.
    pub(super) fn open(&mut self, position: usize) -> Result<Opening, Error> {
        self.gather(position.saturating_sub(LANES)..position + LANES, position);
        let index = self.make_room(position, LANES)?;
        let start = index.checked_sub(1).map_or(0, |before| self.gaps.cells(before).end);
        let is_last = index + 1 == self.gaps.count();
        let end = if is_last { self.cells.len() } else { self.gaps.cells(index + 1).start };
        let gap = self.gaps.cells(index);
        Ok(Opening { index, bounds: start..end, gap: gap.start - start..gap.end - start })
    }

    /// Takes back a gap that was opened at `position` and is now at the cells `gap`. Gives its
    /// new position.
    pub(super) fn close(&mut self, opening: &Opening, position: usize, gap: Range<usize>) -> usize {
        let at = position + gap.start - opening.gap.start;
        self.gaps.replace(opening.index, Gap { at, size: gap.len() });
        self.length = self.length + opening.gap.len() - gap.len();
        at
    }

    /// The first position from `position` on whose symbol fails `test`, or the end.
    pub(super) fn run_end(&self, mut position: usize, test: Test<C>) -> usize {
        while position < self.length {
            let end = self.gaps.segment(position, self.length).end;
            let offset = self.gaps.cell_of(position) - position;
            position = run_end(&self.cells[offset..], position..end, test);
            if position < end {
                break;
            }
        }
        position
    }

    /// The first position, down to `floor`, from which all symbols before `position` pass `test`.
    pub(super) fn run_start(&self, mut position: usize, floor: usize, test: Test<C>) -> usize {
        while position > floor {
            let start = self.gaps.segment(position - 1, self.length).start.max(floor);
            let offset = self.gaps.cell_of(start) - start;
            while position > start {
                let block = Block::at(&self.cells, position + offset - LANES);
                let run = test(block).leading_ones() as usize;
                if run < LANES.min(position - start) {
                    return position - run;
                }
                position = start.max(position.saturating_sub(LANES));
            }
        }
        position
    }

    pub(super) fn into_vec(mut self) -> Vec<C> {
        self.gather(0..self.length, self.length);
        let mut cells = self.cells.into_vec();
        cells.copy_within(PADDING..PADDING + self.length, 0);
        cells.truncate(self.length);
        cells
    }

    fn gather(&mut self, from: Range<usize>, to: usize) {
        self.gaps.gather(from, to, &mut mover(&mut self.cells));
    }

    /// Puts a gap of at least `size` cells at `position`, and gives its index.
    #[inline]
    fn make_room(&mut self, position: usize, size: usize) -> Result<usize, Error> {
        let index = self.gaps.bring(position, self.length, &mut mover(&mut self.cells));
        if self.gaps.size(index) < size {
            self.widen(index, size)?;
        }
        Ok(index)
    }

    #[cold]
    fn widen(&mut self, index: usize, size: usize) -> Result<(), Error> {
        let taken = self.length + size + 2 * PADDING;
        // Growing by a share of the length makes the copying amortized constant for each symbol.
        let total = self.cells.len().max(taken + LEAST_FREE + self.length / 4);
        self.cells.resize(total, C::EDGE)?;
        self.gaps.spread(total - taken, index, size, self.length, &mut mover(&mut self.cells));
        Ok(())
    }
}

fn mover<C: Copy>(cells: &mut [C]) -> impl FnMut(Range<usize>, usize) {
    |from, to| cells.copy_within(from, to)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scattered_edits_and_scans_agree_with_a_plain_vector() {
        let mut random = fastrand::Rng::with_seed(1);
        let symbols = |random: &mut fastrand::Rng, count| -> Vec<u8> {
            (0..count).map(|_| u8::from(random.u8(..) == 0)).collect()
        };
        let mut plain = symbols(&mut random, 60_000);
        let mut store = Store::new(&plain).unwrap();
        for _ in 0..3000 {
            let start = random.usize(..plain.len());
            let range = start..plain.len().min(start + random.usize(1..40));
            let count = random.usize(..50);
            let new = symbols(&mut random, count);
            store.splice(&range, &new).unwrap();
            plain.splice(range, new);

            let at = random.usize(..=plain.len());
            let zeros: Test<u8> = |block| block.is(0, 0);
            let run = store.run_start(at, 0, zeros)..store.run_end(at, zeros);
            let before = plain[..at].iter().rev().take_while(|&&cell| cell == 0).count();
            let after = plain[at..].iter().take_while(|&&cell| cell == 0).count();
            assert_eq!(run, at - before..at + after);
            let cell = store.join(&run);
            assert_eq!(store.cells[cell..][..run.len()], plain[run]);
        }
        assert_eq!(store.into_vec(), plain);
    }
}
