//! The value of a loop that takes it apart, and joins the pieces again, in each round.
//!
//! It is one buffer, which the loop has to itself. A round borrows pieces of it, and writes the next
//! value to a builder. That only notes the long pieces, which then stay where they are, so what is
//! new goes into the gaps between them.

mod kept;
mod part;
mod replace;
#[cfg(test)]
mod tests;

pub(super) use kept::KeptPieces;
pub use part::Part;

use super::scanner::{InRun, Scanner};
use super::spread::segments_within;
use super::text::SHORT;
use super::{Builder, FixedPoint, Result, Spread, Str, Text};
use crate::limits::Buffer;
use crate::matching::stretches::Stretches;
use crate::text::Stretch;
use std::cell::RefCell;
use std::ops::Range;

/// Generated code reads a string of this length sooner than a scanner can jump over its runs.
const LONGEST_READ: usize = 2048;

/// A string that is edited in place.
pub struct State {
    cells: Buffer<u8>,
    /// The cells that are no gap. They ascend and do not touch, and only a sole one can be empty.
    segments: Vec<Range<usize>>,
    known: RefCell<Stretches<InRun>>,
    fixed_point: FixedPoint,
}

impl State {
    /// A copy of `start`.
    pub fn new(start: Str<'_>) -> Result<Self> {
        let mut cells = Buffer::new();
        cells.extend_from_slice(start.bytes())?;
        let whole = 0..cells.len();
        Ok(State {
            cells,
            segments: vec![whole],
            known: RefCell::new(Stretches::new()),
            fixed_point: FixedPoint::new(),
        })
    }

    /// The builder for all of its next values.
    #[inline]
    pub fn builder(&self) -> Builder {
        Builder::keeping(&self.cells)
    }

    /// Its bytes up to the first gap. They are many, unless they are all.
    #[inline]
    pub fn beginning(&self) -> &[u8] {
        &self.cells[self.segments[0].clone()]
    }

    /// Whether it is `constant`.
    pub fn equals(&self, constant: &[u8]) -> bool {
        let spread = self.spread();
        spread.len() == constant.len()
            && spread.segments().flat_map(|cells| &self.cells[cells]).eq(constant)
    }

    /// Whether it has a match, which both `matcher` and `scanner` find.
    #[inline(always)]
    pub fn matches(
        &self,
        matcher: impl Fn(&[u8], usize) -> Option<usize>,
        scanner: &Scanner,
    ) -> bool {
        if self.is_plain(scanner.has_runs()) {
            matcher(self.beginning(), 0).is_some()
        } else {
            scanner.find_end(self.spread()).is_some()
        }
    }

    /// Its parts, which both `split` and `split_spread` find. Those may have to scan runs. A part that
    /// `is_read` is in one piece.
    #[inline(always)]
    pub fn parts<const N: usize>(
        &mut self,
        split: impl Fn(Str<'_>) -> Result<[Str<'_>; N]>,
        split_spread: fn(Spread<'_>) -> Result<[Spread<'_>; N]>,
        scans: bool,
        is_read: [bool; N],
    ) -> Result<[Part<'_>; N]> {
        if self.is_plain(scans) {
            return Ok(split(Str::of_bytes(self.beginning()))?.map(Part::Whole));
        }
        let mut places = split_spread(self.spread())?.map(Spread::bounds);
        for (place, is_read) in places.iter_mut().zip(is_read) {
            if is_read {
                *place = self.join(place.clone());
            } else {
                // A gap near an end of a part goes there, since the round's edits are between parts.
                self.close_gaps(place.clone(), KeptPieces::SHORTEST);
            }
        }
        Ok(std::array::from_fn(|index| match places[index].clone() {
            cells if is_read[index] => Part::Whole(Str::of_bytes(&self.cells[cells])),
            bounds => Part::Spread(self.spread().within(bounds)),
        }))
    }

    /// All of it, in one piece.
    pub fn whole(&mut self) -> Str<'_> {
        let cells = self.join(0..self.cells.len());
        Str::of_bytes(&self.cells[cells])
    }

    /// Appends all of it to `output`.
    pub fn write_to(&self, output: &mut Builder) -> Result<()> {
        self.spread().write_to(output)
    }

    /// The string. It is not to be used again.
    pub fn finish(&mut self) -> Text {
        let cells = self.join(0..self.cells.len());
        if cells.len() <= SHORT {
            return Text::short(&[Str::of_bytes(&self.cells[cells])]);
        }
        self.cells.truncate(cells.end);
        Text::shared(Stretch::after_room(std::mem::take(&mut self.cells), cells.start))
    }

    #[inline]
    fn spread(&self) -> Spread<'_> {
        Spread::new(&self.cells, &self.segments, Some(&self.known))
    }

    /// Whether generated code can read it, and is the quicker way.
    #[inline]
    fn is_plain(&self, scans: bool) -> bool {
        matches!(&self.segments[..], [only] if !scans || only.len() <= LONGEST_READ)
    }

    /// Moves the bytes within `bounds` together, and gives their cells.
    #[inline]
    fn join(&mut self, bounds: Range<usize>) -> Range<usize> {
        self.close_gaps(bounds.clone(), usize::MAX);
        segments_within(&self.segments, bounds).next().unwrap_or(0..0)
    }

    /// Closes the gaps within `bounds` that it takes no more than `most_moved` bytes to close. No
    /// bytes outside move.
    #[inline(never)]
    fn close_gaps(&mut self, bounds: Range<usize>, most_moved: usize) {
        let mut index = 1;
        while let Some([earlier, later]) = self.segments.get(index - 1..=index) {
            let before = earlier.start.max(bounds.start)..earlier.end;
            let after = later.start..later.end.min(bounds.end);
            if (1..=most_moved).contains(&before.len().min(after.len())) {
                self.close_gap(before, after);
                // That may have removed a segment.
                index = 1;
            } else {
                index += 1;
            }
        }
    }

    /// Moves the shorter of two stretches across the gap between them.
    fn close_gap(&mut self, before: Range<usize>, after: Range<usize>) {
        let (moved, target, gap) = if before.len() <= after.len() {
            let target = after.start - before.len();
            (before.clone(), target, before.start..target)
        } else {
            (after.clone(), before.end, before.end + after.len()..after.end)
        };
        self.known.get_mut().follow(target..target + moved.len(), moved.len());
        self.cells.copy_within(moved, target);
        let index = self.segments.partition_point(|segment| segment.end < before.end);
        self.segments[index].end = gap.start;
        self.segments[index + 1].start = gap.end;
        self.segments.retain(|segment| !segment.is_empty());
    }
}
