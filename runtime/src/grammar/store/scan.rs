//! Searching the store across its gaps. A stretch that has been scanned before is jumped over.

use super::Store;
use super::gaps::Gaps;
use crate::grammar::block::{BLOCK, Block, Needle, Test};
use crate::grammar::cell::Cell;
use crate::grammar::lanes::{GROUP, LANES, first_lanes};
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

fn one_of<C>(class: Test<C>) -> Needle<C> {
    Needle { test: class, width: 1 }
}

impl<C: Cell> Store<C> {
    /// The first position from `position` on whose symbol is not in `class`, or the end.
    #[inline]
    pub(in crate::grammar) fn run_end(&mut self, position: usize, class: Test<C>) -> usize {
        self.first_breach(position..self.length, one_of(class), true).unwrap_or(self.length)
    }

    /// The first position from which all symbols before `position` are in `class`.
    #[inline]
    pub(in crate::grammar) fn run_start(&mut self, position: usize, class: Test<C>) -> usize {
        self.last_breach(0..position, one_of(class), true).map_or(0, |breach| breach + 1)
    }

    /// The first position in `range` at which `needle` starts.
    #[inline]
    pub(in crate::grammar) fn find(
        &mut self,
        range: Range<usize>,
        needle: Needle<C>,
    ) -> Option<usize> {
        self.first_breach(self.with_room(range, needle), needle, false)
    }

    /// The last position in `range` at which `needle` starts.
    #[inline]
    pub(in crate::grammar) fn find_last(
        &mut self,
        range: Range<usize>,
        needle: Needle<C>,
    ) -> Option<usize> {
        self.last_breach(self.with_room(range, needle), needle, false)
    }

    /// `range`, without the positions that are too near the end for `needle`.
    #[inline]
    fn with_room(&self, range: Range<usize>, needle: Needle<C>) -> Range<usize> {
        range.start..range.end.min((self.length + 1).saturating_sub(needle.width))
    }

    /// The first position in `range` at which it is not so that `needle` `is_there`. Where matches are
    /// many, most searches end within one group, so that is looked at first.
    #[inline(never)]
    fn first_breach(
        &mut self,
        range: Range<usize>,
        needle: Needle<C>,
        is_there: bool,
    ) -> Option<usize> {
        let claim = Presence { needle, is_there };
        let scan = Scan { cells: &self.cells, gaps: &self.gaps, claim };
        let near = range.end.min(range.start + GROUP);
        let further = || self.stretches.first_breach(near..range.end, claim, |it| scan.forward(it));
        scan.first_in_block(range.start..near).or_else(further)
    }

    /// The last such position.
    #[inline(never)]
    fn last_breach(
        &mut self,
        range: Range<usize>,
        needle: Needle<C>,
        is_there: bool,
    ) -> Option<usize> {
        let claim = Presence { needle, is_there };
        let scan = Scan { cells: &self.cells, gaps: &self.gaps, claim };
        let near = range.start.max(range.end.saturating_sub(GROUP));
        let further =
            || self.stretches.last_breach(range.start..near, claim, |it| scan.backward(it));
        scan.last_in_block(near..range.end).or_else(further)
    }
}

impl<C: Cell> Scan<'_, C> {
    #[inline(never)]
    fn forward(&self, range: Range<usize>) -> Option<usize> {
        let mut starts = range.clone().step_by(LANES);
        starts.find_map(|start| self.first_in_block(start..range.end.min(start + LANES)))
    }

    #[inline(never)]
    fn backward(&self, range: Range<usize>) -> Option<usize> {
        let mut ends = (range.start + 1..range.end + 1).rev().step_by(LANES);
        ends.find_map(|end| self.last_in_block(range.start.max(end.saturating_sub(LANES))..end))
    }

    #[inline(always)]
    fn first_in_block(&self, positions: Range<usize>) -> Option<usize> {
        let breaches = self.breaches(positions.clone());
        (breaches != 0).then(|| positions.start + breaches.trailing_zeros() as usize)
    }

    #[inline(always)]
    fn last_in_block(&self, positions: Range<usize>) -> Option<usize> {
        Some(positions.start + self.breaches(positions).checked_ilog2()? as usize)
    }

    /// The lanes of `positions`, which fit one block, at which the claim does not hold.
    #[inline(always)]
    fn breaches(&self, positions: Range<usize>) -> u64 {
        if positions.is_empty() {
            return 0;
        }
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
