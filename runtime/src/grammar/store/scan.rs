//! Searching the store across its gaps. A stretch that has been scanned before is jumped over.

use super::Store;
use super::stretches::Claim;
use crate::grammar::block::{BLOCK, Block, Needle, Test};
use crate::grammar::cell::Cell;
use crate::grammar::lanes::{GROUP, LANES, first_lanes};
use std::ops::Range;

fn all_of<C>(class: Test<C>) -> Claim<C> {
    Claim { needle: Needle { test: class, width: 1 }, is_there: true }
}

fn none_of<C>(needle: Needle<C>) -> Claim<C> {
    Claim { needle, is_there: false }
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

    /// The first position in `range` at which `claim` does not hold.
    #[inline(never)]
    fn first_breach(&mut self, range: Range<usize>, claim: Claim<C>) -> Option<usize> {
        let mut at = range.start;
        let mut breach = None;
        while at < range.end && breach.is_none() {
            let known = self.stretches.within(at..range.end, claim).min_by_key(|it| it.start);
            let known = known.unwrap_or(range.end..range.end);
            breach = self.scan_forward(at..known.start, claim);
            at = breach.unwrap_or(known.end);
        }
        self.stretches.note(range.start..at, claim);
        breach
    }

    /// The last position in `range` at which `claim` does not hold.
    #[inline(never)]
    fn last_breach(&mut self, range: Range<usize>, claim: Claim<C>) -> Option<usize> {
        let mut at = range.end;
        let mut breach = None;
        while range.start < at && breach.is_none() {
            let known = self.stretches.within(range.start..at, claim).max_by_key(|it| it.start);
            let known = known.unwrap_or(range.start..range.start);
            breach = self.scan_backward(known.end..at, claim);
            at = breach.map_or(known.start, |breach| breach + 1);
        }
        self.stretches.note(at..range.end, claim);
        breach
    }

    #[inline]
    fn scan_forward(&self, mut range: Range<usize>, claim: Claim<C>) -> Option<usize> {
        // Most scans end soon.
        let mut count = GROUP;
        while !range.is_empty() {
            let end = range.end.min(range.start + count);
            let breaches = self.breaches(range.start..end, claim);
            if breaches != 0 {
                return Some(range.start + breaches.trailing_zeros() as usize);
            }
            range.start = end;
            count = LANES;
        }
        None
    }

    #[inline]
    fn scan_backward(&self, mut range: Range<usize>, claim: Claim<C>) -> Option<usize> {
        let mut count = GROUP;
        while !range.is_empty() {
            let start = range.start.max(range.end.saturating_sub(count));
            if let Some(lane) = self.breaches(start..range.end, claim).checked_ilog2() {
                return Some(start + lane as usize);
            }
            range.end = start;
            count = LANES;
        }
        None
    }

    /// The lanes of `positions`, which fit one block, at which `claim` does not hold.
    #[inline]
    fn breaches(&self, positions: Range<usize>, claim: Claim<C>) -> u64 {
        let Needle { test, width } = claim.needle;
        let count = positions.end - positions.start;
        let read = positions.start..positions.end + width - 1;
        let found = match self.gaps.cell_of_whole(&read) {
            Some(cell) => test(Block::at(&self.cells, cell..cell + count)),
            None => test(Block::at(&self.copy_block(read), 0..count)),
        };
        if claim.is_there { !found & first_lanes(count) } else { found }
    }

    /// Moving the gap instead would take it away from the place that is being edited.
    #[inline(never)]
    fn copy_block(&self, range: Range<usize>) -> [C; BLOCK] {
        let mut block = [C::EDGE; BLOCK];
        let mut filled = 0;
        for symbols in self.segments(range) {
            block[filled..][..symbols.len()].copy_from_slice(symbols);
            filled += symbols.len();
        }
        block
    }
}
