//! The turn of a rule that replaces its matches whole.

mod search;

use super::cell::Cell;
use super::ids::{CaptureId, ShapeId};
use super::matches::{Matches, match_cells};
use super::pattern::Pattern;
use super::windows::Windows;
use super::workspace::Workspace;
use crate::Error;
use crate::limits::Steps;
use std::ops::Range;

/// The search for a rule's matches. Its positions count from the start of the current window.
// The larger methods are never inlined: a copy in each rule would make a long program slow to build.
pub struct Step<'m, 'io, C: 'static> {
    workspace: &'m mut Workspace<'io, C>,
    pattern: &'static Pattern<C>,
    row: &'static [C],
    windows: Windows<C>,
    /// Where the current window lies in the sequence.
    window: Range<usize>,
    /// The cell where the current window starts.
    origin: usize,
    /// The lanes of `block` where a match may start.
    candidates: u64,
    block: usize,
    /// The first position after `block`.
    untested: usize,
    /// The current match.
    found: Range<usize>,
    shape: ShapeId,
    outcome: Outcome,
}

/// What a rule's turn has done to the sequence.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    NoMatch,
    /// The edits have been made in place.
    Overwritten,
    EditsPending,
}

impl Outcome {
    /// Notes a match that is replaced in the `way` given. A step counts once, with its first match.
    #[inline]
    pub(super) fn note_match(&mut self, way: Outcome, steps: &mut Steps) -> Result<(), Error> {
        if *self != Outcome::NoMatch {
            return Ok(());
        }
        *self = way;
        steps.take()
    }
}

impl<'m, 'io, C: Cell> Step<'m, 'io, C> {
    #[inline]
    pub(super) fn new(
        workspace: &'m mut Workspace<'io, C>,
        pattern: &'static Pattern<C>,
        row: &'static [C],
    ) -> Self {
        Step {
            workspace,
            pattern,
            row,
            windows: Windows::new(pattern.reach()),
            window: 0..0,
            origin: 0,
            candidates: 0,
            block: 0,
            untested: 0,
            found: 0..0,
            shape: ShapeId::FIRST,
            outcome: Outcome::NoMatch,
        }
    }

    /// Adds `symbols` to the replacement, which starts out empty.
    #[inline(never)]
    pub fn put(&mut self, symbols: &[C]) -> Result<(), Error> {
        self.workspace.changes.put(symbols)
    }

    /// Adds a capture to the replacement.
    #[inline(never)]
    pub fn put_capture(&mut self, capture: CaptureId) -> Result<(), Error> {
        let Workspace { store, changes, scratch, .. } = &mut *self.workspace;
        changes.put(&store.cells[self.origin..][scratch.capture(capture)])
    }

    /// Notes that the sequence gains `copies` of each symbol of a capture.
    #[inline(never)]
    pub fn count_copies(&mut self, capture: CaptureId, copies: u64) {
        let range = self.in_sequence(self.workspace.scratch.capture(capture));
        self.workspace.count_copies(range, copies);
    }

    #[inline]
    pub(super) fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// Where the current match lies in the sequence.
    #[inline]
    pub(super) fn place(&self) -> Range<usize> {
        self.in_sequence(self.found.clone())
    }

    #[inline]
    fn in_sequence(&self, range: Range<usize>) -> Range<usize> {
        self.window.start + range.start..self.window.start + range.end
    }
}

impl<C: Cell> Matches<C> for Step<'_, '_, C> {
    #[inline(never)]
    fn next_match(&mut self) -> Result<bool, Error> {
        if !self.find()? {
            return Ok(false);
        }
        self.outcome.note_match(Outcome::EditsPending, &mut self.workspace.steps)?;
        let place = self.place();
        self.workspace.changes.remove(place, &self.workspace.store)?;
        Ok(true)
    }

    #[inline]
    fn next_in_place<const N: usize>(&mut self) -> Result<Option<&mut [C; N]>, Error> {
        // The candidates with which a turn starts have yet to be recorded as an edit.
        let is_fresh = self.outcome == Outcome::NoMatch;
        if (self.candidates == 0 || is_fresh) && !self.next_block_in_place(N)? {
            return Ok(None);
        }
        let lane = self.candidates.trailing_zeros();
        self.candidates &= (u64::MAX << N) << lane;
        let start = self.block + lane as usize;
        self.found.end = start + N;
        match_cells(&mut self.workspace.store.cells[self.origin + start..]).map(Some)
    }

    #[inline]
    fn shape(&self) -> ShapeId {
        self.shape
    }

    #[inline]
    fn row(&self) -> &'static [C] {
        self.row
    }

    #[inline]
    fn symbol(&self, offset: usize) -> C {
        self.workspace.store.cells[self.origin + self.found.start + offset]
    }

    /// With one copy for each length, it takes no call to copy the symbols.
    #[inline(never)]
    fn replace<const N: usize>(&mut self, symbols: &[C; N]) -> Result<(), Error> {
        self.workspace.changes.put(symbols)
    }

    #[inline]
    fn write(&mut self) -> Result<(), Error> {
        self.workspace.write(self.place())
    }

    #[inline(never)]
    fn write_ahead(&mut self, times: usize) -> Result<bool, Error> {
        // Each candidate of a fixed form is a match, so there is no need to go there and back.
        if times == 0 && self.pattern.is_fixed() {
            if !self.has_candidate() {
                return Ok(false);
            }
            self.outcome.note_match(Outcome::EditsPending, &mut self.workspace.steps)?;
            return Ok(true);
        }
        while self.find()? {
            self.outcome.note_match(Outcome::EditsPending, &mut self.workspace.steps)?;
            if times == 0 {
                break;
            }
            for _ in 0..times {
                self.write()?;
            }
        }
        self.rewind();
        Ok(self.outcome != Outcome::NoMatch)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn read(&mut self) -> Result<Option<C>, Error> {
        self.workspace.effects.read()
    }

    #[inline]
    fn count_added(&mut self, symbol: C, added: u64) {
        self.workspace.effects.count_added(symbol, added);
    }

    #[inline]
    fn count_removed(&mut self, symbol: C, removed: u64) -> Result<(), Error> {
        self.workspace.effects.count_removed(symbol, removed)
    }
}
