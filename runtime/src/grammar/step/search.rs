//! Going from match to match, through the windows of one step.

use super::{Outcome, Step};
use crate::Error;
use crate::grammar::block::Block;
use crate::grammar::cell::Cell;
use crate::grammar::lanes::{LANES, first_lanes};
use crate::grammar::pattern::{Form, Rest};
use crate::grammar::sites::Edit;
use crate::grammar::workspace::Workspace;
use std::ops::Range;

/// Edits in place that are this close become one, so that matches in neighbouring blocks give one
/// site. Any value gives the same result.
const NEAR_IN_PLACE: usize = 2 * LANES;

impl<C: Cell> Step<'_, '_, C> {
    /// Goes to the next place where a match may start, and says whether there is one.
    #[inline(always)]
    pub(in crate::grammar) fn has_candidate(&mut self) -> bool {
        self.candidates != 0 || self.next_block()
    }

    /// Goes to the next match, and says whether there is one.
    #[inline]
    pub(in crate::grammar) fn find(&mut self) -> Result<bool, Error> {
        while self.has_candidate() {
            let start = self.block + self.candidates.trailing_zeros() as usize;
            self.candidates &= self.candidates - 1;
            if let Some(end) = self.match_end(start)? {
                self.candidates &= !first_lanes(end - self.block);
                self.found = start..end;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The end of the match at the candidate `start`, if there is one.
    #[inline(always)]
    fn match_end(&mut self, start: usize) -> Result<Option<usize>, Error> {
        let Workspace { store, scratch, .. } = &mut *self.workspace;
        let text = start..self.window.len();
        match &self.pattern.form {
            Form::Fixed(length) => Ok(Some(start + length)),
            Form::Choice(choice) => {
                let rest = Rest(&store.cells[self.origin..][text]);
                let Some(shape) = (choice.choose)(rest) else { return Ok(None) };
                self.shape = shape.id;
                Ok(Some(start + shape.length))
            }
            Form::Automaton(automaton) => {
                automaton.attempt(&store.cells[self.origin..], text, scratch)
            }
        }
    }

    /// Goes to the next block with a match, and records all that its matches can change as one edit.
    #[inline(never)]
    pub(super) fn next_block_in_place(&mut self, length: usize) -> Result<bool, Error> {
        if !self.has_candidate() {
            return Ok(false);
        }
        self.outcome.note_match(Outcome::Overwritten, &mut self.workspace.steps)?;
        let block = self.window.start + self.block;
        let start = block + self.candidates.trailing_zeros() as usize;
        let end = block + self.candidates.ilog2() as usize + length;
        let edits = &mut self.workspace.changes.edits;
        match edits.last_mut() {
            Some(last) if start < last.old.end + NEAR_IN_PLACE => {
                *last = Edit { old: last.old.start..end, new_length: end - last.old.start };
            }
            _ => edits.push(Edit { old: start..end, new_length: end - start })?,
        }
        Ok(true)
    }

    /// Goes back to before the first window.
    #[inline]
    pub(super) fn rewind(&mut self) {
        self.windows.rewind();
        self.window = 0..0;
        self.candidates = 0;
    }

    /// Goes to the next block with a candidate.
    #[inline(always)]
    fn next_block(&mut self) -> bool {
        let shortest = if let Form::Fixed(length) = self.pattern.form { length } else { 1 };
        loop {
            let cells = &self.workspace.store.cells[self.origin..];
            let end = (self.window.len() + 1).saturating_sub(shortest);
            let mut block = self.untested.max(self.found.end);
            while block < end {
                let positions = Block::at(cells, block..end).with_row(self.row);
                self.candidates = (self.pattern.starts)(positions);
                if self.candidates != 0 {
                    self.block = block;
                    self.untested = block + LANES;
                    return true;
                }
                block += LANES;
                if block < end {
                    block = self.pattern.landmark.approach(cells, block, end);
                }
            }
            let Some(window) = self.windows.next(self.workspace) else { return false };
            self.enter(window);
        }
    }

    #[inline(always)]
    fn enter(&mut self, window: Range<usize>) {
        self.origin = self.workspace.store.join(window.clone());
        self.window = window;
        self.found = 0..0;
        self.untested = 0;
        if let Form::Automaton(automaton) = &self.pattern.form {
            self.workspace.scratch.start_text(automaton.rows);
        }
    }
}
