//! Going from match to match, through the windows of one step.

use super::Step;
use crate::Error;
use crate::grammar::Form;
use crate::grammar::block::{Block, LANES, first_lanes};
use crate::grammar::cell::Cell;
use crate::grammar::machine::Machine;
use crate::grammar::sites::Edit;
use std::ops::Range;

impl<C: Cell> Step<'_, '_, C> {
    pub(super) fn find(&mut self) -> Result<bool, Error> {
        let shortest = if let Form::Fixed(length) = self.rule.form { length } else { 1 };
        while self.candidates != 0 || self.next_block(shortest) {
            let start = self.block + self.candidates.trailing_zeros() as usize;
            self.candidates &= self.candidates - 1;
            let end = match &self.rule.form {
                Form::Fixed(length) => Some(start + length),
                Form::Varying(automaton) => {
                    let Machine { store, scratch, .. } = &mut *self.machine;
                    let text = start..self.window.len();
                    scratch.attempt(automaton, &store.cells[self.origin..], text)?
                }
            };
            if let Some(end) = end {
                self.candidates &= !first_lanes(end - self.block);
                self.found = start..end;
                return self.count_step().map(|()| true);
            }
        }
        Ok(false)
    }

    /// Records all that the matches in the next block can change as one edit.
    #[inline(never)]
    pub(super) fn next_block_in_place(&mut self, length: usize) -> Result<bool, Error> {
        if !self.next_block(length) {
            return Ok(false);
        }
        self.count_step()?;
        let block = self.window.start + self.block;
        let first = block + self.candidates.trailing_zeros() as usize;
        let end = block + self.candidates.ilog2() as usize + length;
        match self.machine.edits.last_mut() {
            Some(last) if first < last.old.end + 2 * LANES => {
                *last = Edit { old: last.old.start..end, new_length: end - last.old.start };
            }
            _ => self.machine.edits.push(Edit { old: first..end, new_length: end - first })?,
        }
        Ok(true)
    }

    /// Goes to the next block with a candidate that has `shortest` symbols left in its window.
    #[inline(always)]
    fn next_block(&mut self, shortest: usize) -> bool {
        loop {
            let cells = &self.machine.store.cells[self.origin..];
            let end = (self.window.len() + 1).saturating_sub(shortest);
            let mut block = self.untested.max(self.found.end);
            while block < end {
                let starts = (self.rule.starts)(Block::at(cells, block));
                self.candidates = starts & first_lanes(end - block);
                if self.candidates != 0 {
                    (self.block, self.untested) = (block, block + LANES);
                    return true;
                }
                block += LANES;
                if block < end {
                    block = self.rule.landmark.approach(cells, block, end);
                }
            }
            let Some(window) = self.machine.windows.get(self.next_window) else { return false };
            self.enter(window.clone());
        }
    }

    #[inline(never)]
    fn enter(&mut self, window: Range<usize>) {
        self.origin = self.machine.store.join(&window);
        (self.window, self.found, self.untested) = (window, 0..0, 0);
        self.next_window += 1;
        if let Form::Varying(automaton) = &self.rule.form {
            self.machine.scratch.visited.reset(automaton.rows);
        }
    }

    #[inline]
    fn count_step(&mut self) -> Result<(), Error> {
        if std::mem::replace(&mut self.is_counted, true) {
            Ok(())
        } else {
            self.machine.steps.take()
        }
    }
}
