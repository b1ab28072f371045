//! Testing up to 64 positions of the sequence at once.

use super::cell::Cell;
use super::lanes::{GROUP, LANES, first_lanes, mask_of};
use std::ops::Range;

/// The most symbols in a shape, and in what replaces it. A test reads no further from a position.
pub(super) const LONGEST_SHAPE: usize = 16;

/// How many cells a test can read.
pub(super) const BLOCK: usize = LANES + LONGEST_SHAPE;

/// A generated test. Bit n of its result is about position n of the block.
pub type Test<C> = fn(Block<'_, C>) -> u64;

/// A test for some symbols in a row.
#[derive(Clone, Copy)]
pub struct Needle<C> {
    /// Finds where they start.
    pub test: Test<C>,
    /// How many they are.
    pub width: usize,
}

/// The cells at some positions, and those that follow them.
#[derive(Clone, Copy)]
pub struct Block<'a, C> {
    cells: &'a [C; BLOCK],
    count: usize,
    row: &'a [C],
}

/// The cells at one group of a block's positions, and those that follow them.
#[derive(Clone, Copy)]
pub struct Group<'a, C>(&'a [C; GROUP + LONGEST_SHAPE]);

impl<'a, C: Cell> Block<'a, C> {
    /// The first of `positions`, as many as a mask holds.
    #[inline]
    pub(super) fn at(cells: &'a [C], positions: Range<usize>) -> Self {
        let cells = cells[positions.start..].first_chunk().expect("the store is padded");
        Block { cells, count: positions.end - positions.start, row: &[] }
    }

    #[inline]
    pub(super) fn with_row(self, row: &'a [C]) -> Self {
        Block { row, ..self }
    }

    /// The symbols of the rule whose turn it is, if that is a row of a table.
    #[inline]
    pub fn row(self) -> &'a [C] {
        self.row
    }

    /// The positions that pass `test`.
    #[inline(always)]
    pub fn find(self, test: impl Fn(Group<'_, C>) -> u16) -> u64 {
        // Testing a few groups in vain costs less than a branch that is hard to predict.
        let end = if self.count <= GROUP { GROUP } else { LANES };
        let mut mask = 0;
        let mut start = 0;
        while start < end {
            mask |= u64::from(test(Group::at(self.cells, start))) << start;
            start += GROUP;
        }
        mask & first_lanes(self.count)
    }
}

impl<'a, C: Cell> Group<'a, C> {
    #[inline]
    fn at(cells: &'a [C], start: usize) -> Self {
        Group(cells[start..].first_chunk().expect("the store is padded"))
    }

    #[inline]
    fn lanes(self, offset: usize) -> &'a [C; GROUP] {
        self.0[offset..].first_chunk().expect("no shape is that long")
    }

    /// The positions that have `symbol` at `offset` from them.
    #[inline]
    pub fn is(self, offset: usize, symbol: C) -> u16 {
        C::within(self.lanes(offset), symbol, symbol)
    }

    /// The positions that have one of `first..=last` at `offset` from them.
    #[inline]
    pub fn within(self, offset: usize, first: C, last: C) -> u16 {
        C::within(self.lanes(offset), first, last)
    }

    /// The positions that have a symbol of one of `ranges` at `offset` from them. It is slower than
    /// [`Self::within`], and quicker to build.
    #[inline(never)]
    pub fn among(self, offset: usize, ranges: &[(C, C)]) -> u16 {
        let mut mask = 0;
        for &(first, last) in ranges {
            mask |= self.within(offset, first, last);
        }
        mask
    }

    /// The positions that have a member of a scattered class at `offset` from them.
    #[inline]
    pub fn each(self, offset: usize, is_member: impl Fn(C) -> bool) -> u16 {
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
        let lacks_it = |block: &&[C; LANES]| {
            let groups = block.as_chunks().0.iter();
            groups.fold(0, |found, group| found | C::within(group, first, last)) == 0
        };
        let blocks = cells[start + offset..end + offset].as_chunks().0;
        start + LANES * blocks.iter().take_while(lacks_it).count()
    }
}

/// The first position in `range` whose symbol fails `test`, or its end.
pub(super) fn run_end<C: Cell>(cells: &[C], range: Range<usize>, test: Test<C>) -> usize {
    let mut at = range.start;
    while at < range.end {
        match test(Block::at(cells, at..range.end)) {
            u64::MAX => at += LANES,
            members => return at + members.trailing_ones() as usize,
        }
    }
    range.end
}
