//! What the matching code of a pattern calls. It backtracks on the heap.

mod scratch;
mod visited;

pub(super) use scratch::Scratch;

use super::block::{Block, Test, run_end};
use super::cell::Cell;
use super::ids::{CaptureId, RowId, StateId};
use super::lanes::LANES;
use super::windows::Reach;
use crate::Error;
use scratch::Frame;
use std::ops::Range;

/// The state that ends a match.
pub const MATCHED: StateId = StateId(u32::MAX);

/// Generated code that goes on from a state, and gives the next one, or `None` to backtrack.
pub type Advance<C> = fn(&mut Matcher<'_, C>, StateId) -> Option<StateId>;

/// The matching code of a pattern that has no shapes.
pub struct Automaton<C: 'static> {
    /// Its states. The first is 0.
    pub advance: Advance<C>,
    /// How many places in it remember the positions where they have been tried.
    pub rows: usize,
    /// How many captures the replacement uses.
    pub captures: usize,
    /// How far a match can extend.
    pub reach: Reach<C>,
}

/// One attempt to match.
pub struct Matcher<'a, C> {
    /// The text, and padding after it.
    cells: &'a [C],
    end: usize,
    at: usize,
    scratch: &'a mut Scratch<C>,
    /// The memory limit, if that is why the current way failed. It ends the backtracking.
    failure: Option<Error>,
}

impl<C: Cell> Automaton<C> {
    /// The end of the preferred match that starts with `text`, a range of `cells`, and lies in it.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn attempt(
        &self,
        cells: &[C],
        text: Range<usize>,
        scratch: &mut Scratch<C>,
    ) -> Result<Option<usize>, Error> {
        scratch.start_attempt(text.start, self.captures);
        let mut matcher = Matcher { cells, end: text.end, at: text.start, scratch, failure: None };
        let mut state = StateId(0);
        while state != MATCHED {
            let advanced = (self.advance)(&mut matcher, state);
            match advanced.or_else(|| matcher.backtrack()) {
                Some(next) => state = next,
                None => return matcher.failure.map_or(Ok(None), Err),
            }
        }
        matcher.scratch.visited.forget(matcher.at);
        Ok(Some(matcher.at))
    }
}

impl<C: Cell> Matcher<'_, C> {
    /// The next symbol. At the end it is one that no pattern matches.
    #[inline]
    pub fn peek(&self) -> C {
        if self.at < self.end { self.cells[self.at] } else { C::EDGE }
    }

    /// Consumes the next symbol if it `fits`, and fails otherwise.
    #[inline]
    pub fn take_if(&mut self, fits: bool) -> Option<()> {
        if !fits {
            return None;
        }
        self.at += 1;
        Some(())
    }

    /// Consumes the next symbol, which [`Self::peek`] has shown to fit.
    #[inline]
    pub fn take_peeked(&mut self) {
        self.at += 1;
    }

    /// Consumes exactly `symbols`.
    #[inline]
    pub fn take(&mut self, symbols: &[C]) -> Option<()> {
        if !self.cells[self.at..self.end].starts_with(symbols) {
            return None;
        }
        self.at += symbols.len();
        Some(())
    }

    /// Starts a capture here.
    #[cfg_attr(debug_assertions, inline)]
    pub fn open(&mut self, CaptureId(index): CaptureId) -> Option<()> {
        self.mark(2 * index)
    }

    /// Ends a capture here.
    #[cfg_attr(debug_assertions, inline)]
    pub fn close(&mut self, CaptureId(index): CaptureId) -> Option<()> {
        self.mark(2 * index + 1)
    }

    /// Goes on from `state` at this position, if the current way fails.
    #[inline(never)]
    pub fn or_else(&mut self, state: StateId) -> Option<()> {
        self.push(Frame::Retry { state, at: self.at })
    }

    /// Fails if `row` has been tried here.
    #[inline(never)]
    pub fn visit(&mut self, row: RowId) -> Option<()> {
        if self.scratch.visited.has(row, self.at) {
            return None;
        }
        self.remember(row, self.at)
    }

    /// Consumes the symbols that pass `test`, and stops short of a position that `row` has tried.
    #[inline(never)]
    pub fn take_all(&mut self, row: RowId, test: Test<C>) -> Option<()> {
        let first = self.at;
        let visited = &self.scratch.visited;
        if visited.has(row, first) {
            return None;
        }
        // The run ends at a symbol that fails or before a tried position. Looking for either alone
        // could go far past the other each time, so they take turns, block by block.
        let mut at = first;
        self.at = loop {
            let limit = visited.untried_from(row, at + 1).min(self.end + 1) - 1;
            at = run_end(self.cells, at..limit, test);
            if at < limit || at == self.end || visited.has(row, at + 1) {
                break at;
            }
        };
        self.remember(row, first)
    }

    /// Like [`Self::take_all`], but gives symbols back until `state` succeeds. That has to consume
    /// a symbol that passes `follows`.
    #[inline(never)]
    pub fn take_most(
        &mut self,
        row: RowId,
        test: Test<C>,
        follows: Test<C>,
        state: StateId,
    ) -> Option<StateId> {
        let first = self.at;
        self.take_all(row, test)?;
        let end = self.end.min(self.at + 1);
        self.push(Frame::GiveBack { state, first, end, follows })?;
        // Backtracking finds the first position to go on from, as it does the later ones.
        None
    }

    #[inline(never)]
    fn mark(&mut self, mark: usize) -> Option<()> {
        let at = std::mem::replace(&mut self.scratch.marks[mark], self.at);
        if self.scratch.frames.is_empty() {
            Some(())
        } else {
            self.push(Frame::Restore { mark, at })
        }
    }

    #[inline]
    fn push(&mut self, frame: Frame<C>) -> Option<()> {
        let outcome = self.scratch.frames.push(frame);
        self.fail_on_error(outcome)
    }

    /// Notes that `row` has tried the positions from `first` to here.
    #[inline]
    fn remember(&mut self, row: RowId, first: usize) -> Option<()> {
        let outcome = self.scratch.visited.add(row, first, self.at);
        self.fail_on_error(outcome)
    }

    #[inline]
    fn fail_on_error(&mut self, outcome: Result<(), Error>) -> Option<()> {
        if let Err(error) = outcome {
            self.failure = Some(error);
            return None;
        }
        Some(())
    }

    #[cfg_attr(debug_assertions, inline)]
    fn backtrack(&mut self) -> Option<StateId> {
        while self.failure.is_none() {
            match self.scratch.frames.pop()? {
                Frame::Restore { mark, at } => self.scratch.marks[mark] = at,
                Frame::Retry { state, at } => {
                    self.at = at;
                    return Some(state);
                }
                Frame::GiveBack { state, first, end, follows } => {
                    if let Some(at) = self.last_where(first..end, follows) {
                        self.at = at;
                        self.push(Frame::GiveBack { state, first, end: at, follows })?;
                        return Some(state);
                    }
                }
            }
        }
        None
    }

    /// The last position in `range` whose symbol passes `test`.
    #[cfg_attr(debug_assertions, inline)]
    fn last_where(&self, mut range: Range<usize>, test: Test<C>) -> Option<usize> {
        while !range.is_empty() {
            let start = range.start.max(range.end.saturating_sub(LANES));
            let found = test(Block::at(self.cells, start..range.end));
            if let Some(lane) = found.checked_ilog2() {
                return Some(start + lane as usize);
            }
            range.end = start;
        }
        None
    }
}
