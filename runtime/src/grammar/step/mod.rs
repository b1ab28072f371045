//! One rule's turn in a pass. Edits wait until the step ends, so every match is one of the old
//! sequence.

mod search;

use super::cell::Cell;
use super::ids::{CaptureId, ShapeId};
use super::matches::{Matches, match_cells};
use super::pattern::Pattern;
use super::sites::Edit;
use super::workspace::Workspace;
use crate::Error;
use std::ops::Range;

/// Matches this close share one edit, since copying a few symbols between them costs less than
/// another edit does. Any value gives the same result.
const NEAR: usize = 48;
/// How many symbols go to the output at once. It only has to spread the cost of a call.
const WRITTEN_AT_ONCE: usize = 128;

/// The search for a rule's matches. Its positions count from the start of the current window.
// The larger methods are never inlined: a copy in each rule would make a long program slow to build.
pub struct Step<'m, 'io, C: 'static> {
    workspace: &'m mut Workspace<'io, C>,
    pattern: &'static Pattern<C>,
    next_window: usize,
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
    /// Whether a match has been found, and so the step has been counted.
    has_matched: bool,
    is_in_place: bool,
    /// How many of the new symbols belong to edits before the last.
    settled: usize,
}

/// What a rule's turn has done to the sequence.
pub(super) enum Outcome {
    NoMatch,
    /// The edits have been made in place.
    Overwritten,
    EditsPending,
}

impl<'m, 'io, C: Cell> Step<'m, 'io, C> {
    #[inline]
    pub(super) fn new(workspace: &'m mut Workspace<'io, C>, pattern: &'static Pattern<C>) -> Self {
        Step {
            workspace,
            pattern,
            next_window: 0,
            window: 0..0,
            origin: 0,
            candidates: 0,
            block: 0,
            untested: 0,
            found: 0..0,
            shape: ShapeId::FIRST,
            has_matched: false,
            is_in_place: false,
            settled: 0,
        }
    }

    /// Adds `symbols` to the replacement, which starts out empty.
    #[inline(never)]
    pub fn put(&mut self, symbols: &[C]) -> Result<(), Error> {
        self.workspace.new_symbols.extend_from_slice(symbols)
    }

    /// Adds a capture to the replacement.
    #[inline(never)]
    pub fn put_capture(&mut self, capture: CaptureId) -> Result<(), Error> {
        self.put_old(self.workspace.scratch.capture(capture))
    }

    /// Notes that the sequence gains `copies` of each symbol of a capture.
    #[inline(never)]
    pub fn count_copies(&mut self, capture: CaptureId, copies: u64) {
        let Workspace { store, effects, scratch, .. } = &mut *self.workspace;
        for &symbol in &store.cells[self.origin..][scratch.capture(capture)] {
            effects.count_added(symbol, copies);
        }
    }

    #[inline]
    pub(super) fn finish(mut self) -> Outcome {
        if !self.has_matched {
            Outcome::NoMatch
        } else if self.is_in_place {
            Outcome::Overwritten
        } else {
            self.settle_last_edit();
            Outcome::EditsPending
        }
    }

    /// Adds a stretch of the window to the replacement.
    fn put_old(&mut self, range: Range<usize>) -> Result<(), Error> {
        let Workspace { store, new_symbols, .. } = &mut *self.workspace;
        new_symbols.extend_from_slice(&store.cells[self.origin..][range])
    }

    /// Gives the last edit the symbols that have been put since it began.
    fn settle_last_edit(&mut self) {
        let total = self.workspace.new_symbols.len();
        if let Some(last) = self.workspace.edits.last_mut() {
            last.new_length = total - self.settled;
            self.settled = total;
        }
    }

    /// Makes the current match part of an edit.
    #[inline(always)]
    fn remove_match(&mut self) -> Result<(), Error> {
        let old = self.window.start + self.found.start..self.window.start + self.found.end;
        // A trace shows each match by itself.
        if let Some(last) = self.workspace.edits.last_mut()
            && last.old.end > self.window.start
            && old.start - last.old.end < NEAR
            && !self.workspace.is_traced
        {
            let between = last.old.end - self.window.start..self.found.start;
            last.old.end = old.end;
            return self.put_old(between);
        }
        self.settle_last_edit();
        self.workspace.edits.push(Edit { old, new_length: 0 })
    }
}

impl<C: Cell> Matches<C> for Step<'_, '_, C> {
    #[inline(never)]
    fn next_match(&mut self) -> Result<bool, Error> {
        if !self.find()? {
            return Ok(false);
        }
        self.remove_match()?;
        Ok(true)
    }

    #[inline]
    fn next_in_place<const N: usize>(&mut self) -> Result<Option<&mut [C; N]>, Error> {
        if self.candidates == 0 && !self.next_block_in_place(N)? {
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
    fn symbol(&self, offset: usize) -> C {
        self.workspace.store.cells[self.origin + self.found.start + offset]
    }

    #[inline(always)]
    fn replace<const N: usize>(&mut self, symbols: &[C; N]) -> Result<(), Error> {
        if N == 0 { Ok(()) } else { self.put(symbols) }
    }

    #[inline(never)]
    fn write(&mut self) -> Result<(), Error> {
        let Workspace { store, effects, .. } = &mut *self.workspace;
        let first_name = effects.first_name;
        let mut bytes = [0; WRITTEN_AT_ONCE];
        for part in store.cells[self.origin..][self.found.clone()].chunks(WRITTEN_AT_ONCE) {
            // A name is stored too, and then overwritten, so that the loop has no branch.
            let mut count = 0;
            for symbol in part {
                bytes[count] = symbol.index() as u8;
                count += usize::from(symbol.index() < first_name);
            }
            effects.output.write(&bytes[..count])?;
        }
        Ok(())
    }

    #[inline(never)]
    fn write_ahead(&mut self, times: usize) -> Result<bool, Error> {
        // With nothing to write, the first match is enough.
        while self.find()? && times > 0 {
            for _ in 0..times {
                self.write()?;
            }
        }
        self.rewind();
        Ok(self.has_matched)
    }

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
