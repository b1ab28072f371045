//! The end of a round: what it has written becomes the state.

use super::State;
use super::kept::Kept;
use crate::limits::{Buffer, memory};
use crate::retype::{Builder, Result, Spread};
use std::ops::Range;

/// Each cut and each scan goes through the segments, so they have to stay few.
const MOST_SEGMENTS: usize = 16;

impl State {
    /// Whether `next` has the same string as this.
    #[inline]
    pub fn is_same_as(&mut self, next: &Builder) -> bool {
        let State { cells, segments, fixed_point, .. } = self;
        let length = segments.iter().map(Range::len).sum();
        let old = Spread::new(cells, segments, None);
        length == next.whole_length()
            && fixed_point.are_equal(
                length,
                |at| &cells[old.segment_from(at)],
                |at| next.bytes_from(at, cells),
            )
    }

    /// Takes the string of `next`, and leaves that ready for another round.
    #[cfg_attr(debug_assertions, inline)]
    pub fn replace(&mut self, next: &mut Builder) -> Result<()> {
        self.segments.clear();
        if next.kept.list.is_empty() {
            std::mem::swap(&mut self.cells, &mut next.bytes);
            self.known.get_mut().clear();
            self.segments.push(0..self.cells.len());
        } else {
            next.copy_misplaced(&self.cells)?;
            if !self.has_room_for(next) {
                self.spread_out(next)?;
            }
            self.write_around(&next.kept.list, &next.bytes);
            while self.segments.len() > MOST_SEGMENTS {
                self.close_cheapest_gap();
            }
        }
        next.bytes.clear();
        next.kept.reset(&self.cells);
        Ok(())
    }

    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    fn close_cheapest_gap(&mut self) {
        let cheapest = self.segments.windows(2).min_by_key(|pair| pair[0].len().min(pair[1].len()));
        if let Some([before, after]) = cheapest {
            self.close_gap(before.clone(), after.clone());
        }
    }

    /// Whether the new bytes fit between the kept pieces, and at both ends.
    #[inline]
    fn has_room_for(&self, next: &Builder) -> bool {
        let mut written = 0;
        let mut first_free = 0;
        for Kept { at, cells } in next.kept.list.iter() {
            if first_free + at - written > cells.start {
                return false;
            }
            written = *at;
            first_free = cells.end;
        }
        first_free + next.bytes.len() - written <= self.cells.len()
    }

    /// Moves the kept pieces to new cells, with room to spare on all sides. Sparing a share of the
    /// length makes the copying amortized constant for each new byte.
    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    fn spread_out(&mut self, next: &mut Builder) -> Result<()> {
        let length = next.whole_length();
        let places = next.kept.list.len() + 1;
        let spare = (length / 2).min(memory::left() / 8) / places;
        let mut cells = Buffer::new();
        cells.reserve(length + places * spare)?;
        let mut written = 0;
        for kept in next.kept.list.iter_mut() {
            let start = cells.len() + kept.at - written + spare;
            cells.resize(start, 0)?;
            cells.extend_from_slice(&self.cells[kept.cells.clone()])?;
            kept.cells = start..cells.len();
            written = kept.at;
        }
        cells.resize(length + places * spare, 0)?;
        self.cells = cells;
        self.known.get_mut().clear();
        Ok(())
    }

    /// The new `bytes` go right after the piece before them, and the first ones before the first piece.
    #[inline]
    fn write_around(&mut self, pieces: &[Kept], bytes: &[u8]) {
        for (index, Kept { at, cells }) in pieces.iter().enumerate() {
            let before = if index == 0 { &bytes[..*at] } else { &[] };
            let after = &bytes[*at..pieces.get(index + 1).map_or(bytes.len(), |next| next.at)];
            let segment = cells.start - before.len()..cells.end + after.len();
            self.write(segment.start, before);
            self.write(cells.end, after);
            match self.segments.last_mut() {
                Some(last) if last.end == segment.start => last.end = segment.end,
                _ => self.segments.push(segment),
            }
        }
    }

    #[inline]
    fn write(&mut self, start: usize, bytes: &[u8]) {
        if !bytes.is_empty() {
            let cells = start..start + bytes.len();
            self.cells[cells.clone()].copy_from_slice(bytes);
            self.known.get_mut().follow(cells, bytes.len());
        }
    }
}
