//! Testing 64 positions of the sequence at once.

use super::cell::Cell;
use super::lanes::{LANES, mask_of};
use std::ops::Range;

/// The most symbols in a shape, and in what replaces it. A block with a change in its middle has to
/// hold a whole shape on both sides of that, so this has to stay well below half of [`LANES`].
pub(super) const LONGEST_SHAPE: usize = 16;
/// How many cells a test can read.
pub(super) const BLOCK: usize = LANES + LONGEST_SHAPE;

/// A generated test. Bit n of its result is about position n of the block.
pub type Test<C> = fn(Block<'_, C>) -> u64;

/// The cells at 64 positions, and those that follow them.
#[derive(Clone, Copy)]
pub struct Block<'a, C>(&'a [C; BLOCK]);

impl<'a, C: Cell> Block<'a, C> {
    /// The block may run past the symbols of interest: the caller ignores those bits.
    #[inline]
    pub(super) fn at(cells: &'a [C], start: usize) -> Self {
        Block(cells[start..].first_chunk().expect("the store is padded"))
    }

    #[inline]
    fn lanes(self, offset: usize) -> &'a [C; LANES] {
        self.0[offset..].first_chunk().expect("no shape is that long")
    }

    /// The positions that have `symbol` at `offset` from them.
    #[inline]
    pub fn is(self, offset: usize, symbol: C) -> u64 {
        C::within(self.lanes(offset), symbol, symbol)
    }

    /// The positions that have one of `first..=last` at `offset` from them.
    #[inline]
    pub fn within(self, offset: usize, first: C, last: C) -> u64 {
        C::within(self.lanes(offset), first, last)
    }

    /// The positions that have a symbol of one of `ranges` at `offset` from them. It is slower than
    /// [`Self::within`], and quicker to build.
    #[inline(never)]
    pub fn among(self, offset: usize, ranges: &[(C, C)]) -> u64 {
        let mut mask = 0;
        for &(first, last) in ranges {
            mask |= self.within(offset, first, last);
        }
        mask
    }

    /// The positions that have a member of a scattered class at `offset` from them.
    #[inline]
    pub fn each(self, offset: usize, is_member: impl Fn(C) -> bool) -> u64 {
        mask_of(self.lanes(offset), is_member)
    }
}

/// A range of symbols, one of which every match has at the same place.
pub struct Landmark<C> {
    /// That place, from the start of the match.
    pub offset: usize,
    /// The least symbol of the range.
    pub first: C,
    /// The greatest symbol of the range.
    pub last: C,
}

impl<C: Cell> Landmark<C> {
    /// Passes over whole blocks from `start` on that lack it, without a call for each. It stops
    /// within a block of `end`.
    #[inline(never)]
    pub(super) fn approach(&self, cells: &[C], start: usize, end: usize) -> usize {
        let &Landmark { offset, first, last } = self;
        let blocks = cells[start + offset..end + offset].as_chunks().0;
        let empty = blocks.iter().take_while(|block| C::within(block, first, last) == 0);
        start + LANES * empty.count()
    }
}

/// The first position in `range` whose symbol fails `test`, or its end.
pub(super) fn run_end<C: Cell>(cells: &[C], range: Range<usize>, test: Test<C>) -> usize {
    let mut at = range.start;
    while at < range.end {
        match test(Block::at(cells, at)) {
            u64::MAX => at += LANES,
            members => return range.end.min(at + members.trailing_ones() as usize),
        }
    }
    range.end
}
