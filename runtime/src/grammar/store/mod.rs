//! The sequence, as one array with a gap at each place that is being edited. An edit moves only
//! the symbols between itself and the nearest gap, and a scan reads plain memory.

mod gaps;
mod scan;
#[cfg(test)]
mod tests;

use super::block::{BLOCK, LONGEST_SHAPE};
use super::cell::Cell;
use super::chain::FARTHEST;
use super::lanes::LANES;
use super::sites::Edit;
use crate::Error;
use crate::limits::Buffer;
use crate::matching::stretches::Stretches;
use gaps::{Following, Gap, Gaps};
use scan::Presence;
use std::ops::Range;

/// The edge cells at each end, so that a block can be read from any position in either direction.
const PADDING: usize = BLOCK;
/// The free cells that a short sequence gets. It only keeps one from being widened at every step.
const LEAST_FREE: usize = 256;

/// A gap stays some way after an edit, and the symbols between them move. A gap right at the edit
/// would have to leave again for the next search around there.
const USUAL_TAIL: usize = BLOCK;
const LONGEST_TAIL: usize = 2 * USUAL_TAIL;

pub(super) struct Store<C> {
    pub(super) cells: Buffer<C>,
    gaps: Gaps,
    stretches: Stretches<Presence<C>>,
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
        let gaps = Gaps::new(PADDING, symbols.len());
        Ok(Store { cells, gaps, stretches: Stretches::new(), length: symbols.len() })
    }

    pub(super) fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub(super) fn symbol(&self, position: usize) -> C {
        self.cells[self.gaps.cell_of(position)]
    }

    /// The symbols in `range`, from gap to gap.
    #[inline]
    pub(super) fn segments(&self, range: Range<usize>) -> impl Iterator<Item = &[C]> {
        self.gaps.segments(range).map(|cells| &self.cells[cells])
    }

    /// The symbols in `range`, unless a gap divides them.
    #[inline]
    pub(super) fn in_one_piece(&self, range: &Range<usize>) -> Option<&[C]> {
        Some(&self.cells[self.gaps.cell_of_whole(range)?..][..range.len()])
    }

    /// The symbols in `range`, which it moves the gaps out of.
    #[inline]
    pub(super) fn symbols(&mut self, range: Range<usize>) -> &[C] {
        let cell = self.join(range.clone());
        &self.cells[cell..][..range.len()]
    }

    /// Moves the gaps out of `range`, and gives the cell where it starts.
    #[inline]
    pub(super) fn join(&mut self, range: Range<usize>) -> usize {
        self.gaps
            .cell_of_whole(&range)
            .unwrap_or_else(|| self.clear_of_gaps(range.start, range.end))
    }

    #[inline(never)]
    fn clear_of_gaps(&mut self, start: usize, end: usize) -> usize {
        // Edits want their gap after them, so in a short range all gaps go that way.
        let middle = if end - start > BLOCK { start.midpoint(end) } else { start };
        self.gather(start..middle, start);
        self.gather(middle..end, end);
        self.gaps.cell_of(start)
    }

    /// Replaces the symbols in `range`.
    #[inline]
    pub(super) fn splice(&mut self, range: &Range<usize>, symbols: &[C]) -> Result<(), Error> {
        let start = if symbols.len() == range.len() {
            self.join(range.clone())
        } else {
            self.resize(range, symbols.len())?
        };
        self.cells[start..][..symbols.len()].copy_from_slice(symbols);
        self.note_edit(&Edit { old: range.clone(), new_length: symbols.len() });
        Ok(())
    }

    /// Has to follow any other change of the symbols.
    #[inline]
    pub(super) fn note_edit(&mut self, edit: &Edit) {
        self.stretches.follow(edit.old.clone(), edit.new_length);
    }

    /// Gives `range` a new length, and gives the cell where it starts.
    #[inline]
    fn resize(&mut self, range: &Range<usize>, length: usize) -> Result<usize, Error> {
        let growth = length.saturating_sub(range.len());
        let will_do = |&Following { gap, .. }: &Following| {
            gap.at - range.end <= LONGEST_TAIL && gap.size >= growth
        };
        let Following { index, gap, cell } = match self.gaps.following(range).filter(will_do) {
            Some(following) => following,
            None => self.make_room_after(range, growth)?,
        };
        let tail = gap.at - range.end;
        let end = cell + range.len();
        self.cells.copy_within(end..end + tail, cell + length);
        let size = gap.size + range.len() - length;
        self.gaps.replace(index, Gap { at: range.start + length + tail, size });
        self.length = self.length - range.len() + length;
        Ok(cell)
    }

    #[inline(never)]
    fn make_room_after(&mut self, range: &Range<usize>, size: usize) -> Result<Following, Error> {
        self.join(range.clone());
        let near = self.gaps.next_from(range.end).filter(|at| at - range.end <= LONGEST_TAIL);
        self.make_room(near.unwrap_or(self.length.min(range.end + USUAL_TAIL)), size)?;
        self.gaps.following(range).ok_or_else(|| Error::bug("a gap follows an edit"))
    }

    /// Puts a gap at `position`, with room to grow and no other gap near it.
    pub(super) fn open(&mut self, position: usize) -> Result<Opening, Error> {
        self.gather(position.saturating_sub(LANES)..position + LONGEST_TAIL, position);
        let index = self.make_room(position, LANES)?;
        let start = index.checked_sub(1).map_or(0, |before| self.gaps.cells(before).end);
        let is_last = index + 1 == self.gaps.count();
        let end = if is_last { self.cells.len() } else { self.gaps.cells(index + 1).start };
        let gap = self.gaps.cells(index);
        Ok(Opening { index, bounds: start..end, gap: gap.start - start..gap.end - start })
    }

    /// Takes back a gap that was opened at `position` and, so many `steps` later, is at the cells
    /// `gap`. Gives its new position.
    pub(super) fn close(
        &mut self,
        opening: &Opening,
        position: usize,
        gap: Range<usize>,
        steps: u64,
    ) -> usize {
        // A step replaces one shape, and then moves.
        let reach =
            usize::try_from(steps).unwrap_or(usize::MAX).saturating_mul(LONGEST_SHAPE + FARTHEST);
        let old = position.saturating_sub(reach)..position.saturating_add(reach).min(self.length);
        let new_length = old.len() + opening.gap.len() - gap.len();
        self.note_edit(&Edit { old, new_length });

        let at = position + gap.start - opening.gap.start;
        self.gaps.replace(opening.index, Gap { at, size: gap.len() });
        self.length = self.length + opening.gap.len() - gap.len();
        // The next searches are around here.
        self.join(at.saturating_sub(1)..self.length.min(at + USUAL_TAIL));
        at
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
