//! What the loop of one rule calls. Edits wait until the step ends, so every match is one of the
//! old sequence.

mod search;

use super::Rule;
use super::cell::Cell;
use super::machine::Machine;
use super::sites::Edit;
use crate::Error;
use std::ops::Range;

/// Matches this close share one edit. Copying the symbols between them costs less than another.
const NEAR: usize = 48;

/// One rule's turn. Its positions count from the start of the current window.
// A copy of its larger methods in each rule would make a long program slow to build.
pub struct Step<'m, 'io, C: 'static> {
    machine: &'m mut Machine<'io, C>,
    rule: &'static Rule<C>,
    next_window: usize,
    /// The position of the window in the sequence, and the cell where it starts.
    window: Range<usize>,
    origin: usize,
    /// The positions from `block` on where a match may start, and the first one not yet tested.
    candidates: u64,
    block: usize,
    untested: usize,
    found: Range<usize>,
    is_counted: bool,
    /// How many of the new symbols belong to edits before the last.
    settled: usize,
}

impl<'m, 'io, C: Cell> Step<'m, 'io, C> {
    #[inline]
    pub(super) fn new(machine: &'m mut Machine<'io, C>, rule: &'static Rule<C>) -> Self {
        Step {
            machine,
            rule,
            next_window: 0,
            window: 0..0,
            origin: 0,
            candidates: 0,
            block: 0,
            untested: 0,
            found: 0..0,
            is_counted: false,
            settled: 0,
        }
    }

    /// The next match of a rule that replaces `N` symbols with as many, to be overwritten.
    #[inline]
    pub fn next_in_place<const N: usize>(&mut self) -> Result<Option<&mut [C; N]>, Error> {
        if self.candidates == 0 && !self.next_block_in_place(N)? {
            return Ok(None);
        }
        let lane = self.candidates.trailing_zeros();
        self.candidates &= (u64::MAX << N) << lane;
        self.found.end = self.block + lane as usize + N;
        Ok(self.machine.store.cells[self.origin + self.found.end - N..].first_chunk_mut())
    }

    /// Goes to the next match, and removes it. What is put before the next call takes its place.
    #[inline(never)]
    pub fn next_match(&mut self) -> Result<bool, Error> {
        if !self.find()? {
            return Ok(false);
        }
        let old = self.window.start + self.found.start..self.window.start + self.found.end;
        let machine = &mut *self.machine;
        match machine.edits.last_mut() {
            Some(last)
                if last.old.end > self.window.start
                    && old.start - last.old.end < NEAR
                    && !machine.trace =>
            {
                let between = last.old.end - self.window.start..self.found.start;
                last.old.end = old.end;
                self.copy(between)?;
            }
            _ => {
                self.settle();
                self.machine.edits.push(Edit { old, new_length: 0 })?;
            }
        }
        Ok(true)
    }

    /// The symbols of a match that has `N`.
    #[inline]
    pub fn matched<const N: usize>(&self) -> [C; N] {
        std::array::from_fn(|index| {
            self.machine.store.cells[self.origin + self.found.start + index]
        })
    }

    /// Adds `symbols` to the replacement.
    #[inline(never)]
    pub fn put(&mut self, symbols: &[C]) -> Result<(), Error> {
        self.machine.new_symbols.extend_from_slice(symbols)
    }

    /// Adds a capture to the replacement.
    #[inline(never)]
    pub fn put_capture(&mut self, index: usize) -> Result<(), Error> {
        self.copy(self.machine.scratch.capture(index))
    }

    /// Notes that the replacement adds at most `change` of `symbol` to the sequence.
    #[inline]
    pub fn count(&mut self, symbol: C, change: i64) {
        self.machine.effects.count(symbol, change);
    }

    /// Notes that the replacement adds `copies` of each symbol of a capture.
    #[inline(never)]
    pub fn count_capture(&mut self, index: usize, copies: i64) {
        let Machine { store, effects, scratch, .. } = &mut *self.machine;
        let symbols = &store.cells[self.origin..][scratch.capture(index)];
        symbols.iter().for_each(|&symbol| effects.count(symbol, copies));
    }

    /// Writes the literals of the match.
    #[inline(never)]
    pub fn write(&mut self) -> Result<(), Error> {
        let Machine { store, effects, program, .. } = &mut *self.machine;
        let mut bytes = [0; 128];
        for part in store.cells[self.origin..][self.found.clone()].chunks(bytes.len()) {
            let mut count = 0;
            for symbol in part {
                bytes[count] = symbol.index() as u8;
                count += usize::from(symbol.index() < program.first_name);
            }
            effects.output.write(&bytes[..count])?;
        }
        Ok(())
    }

    /// For a rule that reads: writes each match `times` times, goes back to before the first, and
    /// says if there is one.
    #[inline(never)]
    pub fn write_ahead(&mut self, times: usize) -> Result<bool, Error> {
        while self.find()? && times > 0 {
            (0..times).try_for_each(|_| self.write())?;
        }
        (self.next_window, self.window, self.candidates) = (0, 0..0, 0);
        Ok(self.is_counted)
    }

    /// The next byte of the input, or `None` at its end.
    pub fn read(&mut self) -> Result<Option<C>, Error> {
        self.machine.effects.read()
    }

    /// Makes the edits, and wakes the rules that they can give a match.
    pub(super) fn finish(mut self) -> Result<(), Error> {
        if !self.is_counted {
            return Ok(());
        }
        // Edits that were made in place have their length from the start.
        let is_in_place = self.machine.edits.last().is_some_and(|edit| edit.new_length > 0);
        if !is_in_place {
            self.settle();
            self.machine.apply_edits()?;
        }
        let machine = self.machine;
        machine.sites.record(&machine.edits)?;
        machine.edits.clear();
        machine.new_symbols.clear();
        machine.wake(self.rule.wakes);
        Ok(())
    }

    fn copy(&mut self, range: Range<usize>) -> Result<(), Error> {
        let Machine { store, new_symbols, .. } = &mut *self.machine;
        new_symbols.extend_from_slice(&store.cells[self.origin..][range])
    }

    fn settle(&mut self) {
        let total = self.machine.new_symbols.len();
        if let Some(last) = self.machine.edits.last_mut() {
            last.new_length = total - std::mem::replace(&mut self.settled, total);
        }
    }
}

impl<C: Cell> Machine<'_, C> {
    fn apply_edits(&mut self) -> Result<(), Error> {
        if self.trace {
            self.trace_step();
        }
        let (mut added, mut removed) = (0, 0);
        for Edit { old, new_length } in self.edits.iter() {
            let start = old.start + added - removed;
            let symbols = &self.new_symbols[added..][..*new_length];
            self.store.splice(&(start..start + old.len()), symbols)?;
            (added, removed) = (added + new_length, removed + old.len());
        }
        Ok(())
    }
}
