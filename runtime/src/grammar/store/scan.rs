//! Searching the store across its gaps. A stretch that has been scanned before is jumped over.

use super::Store;
use super::gaps::Gaps;
use crate::grammar::block::{BLOCK, Block, Needle, Test};
use crate::grammar::cell::Cell;
use crate::grammar::lanes::{LANES, first_lanes};
use crate::matching::stretches::Claim;
use std::ops::Range;
use std::ptr::fn_addr_eq;

/// That a needle starts at a position, or that it does not.
#[derive(Clone, Copy)]
pub(super) struct Presence<C> {
    needle: Needle<C>,
    is_there: bool,
}

impl<C: Cell> Claim for Presence<C> {
    #[inline]
    fn is(self, other: Self) -> bool {
        fn_addr_eq(self.needle.test, other.needle.test)
            && self.needle.width == other.needle.width
            && self.is_there == other.is_there
    }

    #[inline]
    fn width(self) -> usize {
        self.needle.width
    }
}

/// Reads the store for the positions at which `claim` does not hold.
struct Scan<'a, C> {
    cells: &'a [C],
    gaps: &'a Gaps,
    claim: Presence<C>,
}

fn all_of<C>(class: Test<C>) -> Presence<C> {
    Presence { needle: Needle { test: class, width: 1 }, is_there: true }
}

fn none_of<C>(needle: Needle<C>) -> Presence<C> {
    Presence { needle, is_there: false }
}

impl<C: Cell> Store<C> {
    /// The first position from `position` on whose symbol is not in `class`, or the end.
    #[inline]
    pub(in crate::grammar) fn run_end(&mut self, position: usize, class: Test<C>) -> usize {
        self.first_breach(position..self.length, all_of(class)).unwrap_or(self.length)
    }

    /// The first position from which all symbols before `position` are in `class`.
    #[inline]
    pub(in crate::grammar) fn run_start(&mut self, position: usize, class: Test<C>) -> usize {
        self.last_breach(0..position, all_of(class)).map_or(0, |breach| breach + 1)
    }

    /// The first position in `range` at which `needle` starts.
    #[inline]
    pub(in crate::grammar) fn find(
        &mut self,
        range: Range<usize>,
        needle: Needle<C>,
    ) -> Option<usize> {
        self.first_breach(self.with_room(range, needle), none_of(needle))
    }

    /// The last position in `range` at which `needle` starts.
    #[inline]
    pub(in crate::grammar) fn find_last(
        &mut self,
        range: Range<usize>,
        needle: Needle<C>,
    ) -> Option<usize> {
        self.last_breach(self.with_room(range, needle), none_of(needle))
    }

    /// `range`, without the positions that are too near the end for `needle`.
    #[inline]
    fn with_room(&self, range: Range<usize>, needle: Needle<C>) -> Range<usize> {
        range.start..range.end.min((self.length + 1).saturating_sub(needle.width))
    }

    #[inline(never)]
    fn first_breach(&mut self, range: Range<usize>, claim: Presence<C>) -> Option<usize> {
        let scan = Scan { cells: &self.cells, gaps: &self.gaps, claim };
        self.stretches.first_breach(range, claim, |range| scan.forward(range))
    }

    #[inline(never)]
    fn last_breach(&mut self, range: Range<usize>, claim: Presence<C>) -> Option<usize> {
        let scan = Scan { cells: &self.cells, gaps: &self.gaps, claim };
        self.stretches.last_breach(range, claim, |range| scan.backward(range))
    }
}

impl<C: Cell> Scan<'_, C> {
    #[inline]
    fn forward(&self, mut range: Range<usize>) -> Option<usize> {
        while !range.is_empty() {
            let end = range.end.min(range.start + LANES);
            let breaches = self.breaches(range.start..end);
            if breaches != 0 {
                return Some(range.start + breaches.trailing_zeros() as usize);
            }
            range.start = end;
        }
        None
    }

    #[inline]
    fn backward(&self, mut range: Range<usize>) -> Option<usize> {
        while !range.is_empty() {
            let start = range.start.max(range.end.saturating_sub(LANES));
            if let Some(lane) = self.breaches(start..range.end).checked_ilog2() {
                return Some(start + lane as usize);
            }
            range.end = start;
        }
        None
    }

    /// The lanes of `positions`, which fit one block, at which the claim does not hold.
    #[inline(always)]
    fn breaches(&self, positions: Range<usize>) -> u64 {
        let Needle { test, width } = self.claim.needle;
        let count = positions.end - positions.start;
        let read = positions.start..positions.end + width - 1;
        let found = match self.gaps.cell_of_whole(&read) {
            Some(cell) => test(Block::at(self.cells, cell..cell + count)),
            None => test(Block::at(&self.copy_block(read), 0..count)),
        };
        if self.claim.is_there { !found & first_lanes(count) } else { found }
    }

    /// Moving the gap instead would take it away from the place that is being edited.
    #[inline(never)]
    fn copy_block(&self, range: Range<usize>) -> [C; BLOCK] {
        let mut block = [C::EDGE; BLOCK];
        let mut filled = 0;
        for cells in self.gaps.segments(range) {
            let symbols = &self.cells[cells];
            block[filled..][..symbols.len()].copy_from_slice(symbols);
            filled += symbols.len();
        }
        block
    }
}
