//! A borrowed string that may have gaps. It is cut as a [`Str`](super::Str) is.

use super::scanner::{InRun, Scanner};
use super::{Builder, Result, Str};
use crate::Error;
use crate::matching::stretches::Stretches;
use std::cell::RefCell;
use std::ops::Range;

/// A stretch of a [`State`](super::State).
#[derive(Clone, Copy)]
pub struct Spread<'a> {
    pub(super) cells: &'a [u8],
    /// The cells that are no gap, ascending. Each has whole characters.
    all_segments: &'a [Range<usize>],
    /// The runs among the cells that have been scanned before.
    pub(super) known: Option<&'a RefCell<Stretches<InRun>>>,
    start: usize,
    end: usize,
}

impl<'a> Spread<'a> {
    #[inline]
    pub(super) fn new(
        cells: &'a [u8],
        all_segments: &'a [Range<usize>],
        known: Option<&'a RefCell<Stretches<InRun>>>,
    ) -> Self {
        Spread { cells, all_segments, known, start: 0, end: cells.len() }
    }

    /// The cells between which it lies.
    #[inline]
    pub(super) fn bounds(self) -> Range<usize> {
        self.start..self.end
    }

    #[inline]
    pub(super) fn within(self, bounds: Range<usize>) -> Self {
        Spread { start: bounds.start, end: bounds.end, ..self }
    }

    #[inline(never)]
    pub(super) fn write_to(self, output: &mut Builder) -> Result<()> {
        self.segments().try_for_each(|cells| output.push(Str::of_bytes(&self.cells[cells])))
    }

    /// Its cells, from gap to gap.
    #[inline]
    pub(super) fn segments(self) -> impl DoubleEndedIterator<Item = Range<usize>> {
        segments_within(self.all_segments, self.bounds())
    }

    /// Its length in bytes.
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "generated code only cuts by it")]
    pub fn len(self) -> usize {
        self.segments().map(|segment| segment.len()).sum()
    }

    /// The cells of its bytes from the position `at` to the next gap.
    #[inline]
    pub(super) fn segment_from(self, mut at: usize) -> Range<usize> {
        for segment in self.segments() {
            if at < segment.len() {
                return segment.start + at..segment.end;
            }
            at -= segment.len();
        }
        self.end..self.end
    }

    /// The parts before and after the byte position `at`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn cut(self, at: usize) -> (Self, Self) {
        let cell = self.segment_from(at).start;
        (Spread { end: cell, ..self }, Spread { start: cell, ..self })
    }

    /// The position after its first `count` characters.
    #[cfg_attr(debug_assertions, inline)]
    pub fn after_characters(self, count: usize) -> usize {
        let mut at = 0;
        for _ in 0..count {
            at += Str::of_bytes(&self.cells[self.segment_from(at)]).after_characters(1);
        }
        at
    }

    /// The position before its last `count` characters.
    #[cfg_attr(debug_assertions, inline)]
    pub fn before_characters(self, count: usize) -> usize {
        let mut at = self.len();
        for _ in 0..count {
            let end = self.segment_from(at - 1).start + 1;
            at -= end - Str::of_bytes(&self.cells[..end]).before_characters(1);
        }
        at
    }

    /// The end of the prefix that `scanner` finds, in a string whose type says that it has one.
    #[cfg_attr(debug_assertions, inline)]
    pub fn prefix(self, scanner: &Scanner) -> Result<usize> {
        scanner.find_end(self).ok_or_else(|| Error::bug("a string starts with its first piece"))
    }

    /// The last position up to `limit` from which the rest of it matches. `reversed` reads that rest
    /// from its end.
    #[cfg_attr(debug_assertions, inline)]
    pub fn latest_start(self, reversed: &Scanner, limit: usize) -> Result<usize> {
        reversed.latest_start(self, limit)
    }
}

/// The parts of `segments` that lie within `bounds`.
#[inline]
pub(super) fn segments_within(
    segments: &[Range<usize>],
    bounds: Range<usize>,
) -> impl DoubleEndedIterator<Item = Range<usize>> {
    let clipped =
        move |segment: &Range<usize>| segment.start.max(bounds.start)..segment.end.min(bounds.end);
    segments.iter().map(clipped).filter(|segment| !segment.is_empty())
}
