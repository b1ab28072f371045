//! What the matching code of a pattern calls. It backtracks on the heap.

use super::Automaton;
use super::block::{Block, LANES, Test, first_lanes, run_end};
use super::cell::Cell;
use super::visited::Visited;
use crate::Error;
use crate::limits::Buffer;
use std::ops::Range;

/// The state that ends a match.
pub const MATCHED: u32 = u32::MAX;

/// Generated code that goes on from a state, and gives the next one, or `None` to backtrack.
pub type Advance<C> = fn(&mut Matcher<'_, C>, u32) -> Option<u32>;

/// Something to undo or to try when the current way fails.
#[derive(Clone, Copy)]
enum Frame<C> {
    Retry {
        state: u32,
        at: usize,
    },
    /// Go on from each position in `first..end` whose symbol passes `follows`, the last one first.
    GiveBack {
        state: u32,
        first: usize,
        end: usize,
        follows: Test<C>,
    },
    Restore {
        mark: usize,
        at: usize,
    },
}

/// The memory that all searches of a run share.
pub(super) struct Scratch<C> {
    frames: Buffer<Frame<C>>,
    pub(super) visited: Visited,
    /// The start and the end of each capture.
    marks: Vec<usize>,
}

/// One attempt to match.
pub struct Matcher<'a, C> {
    /// The text, and padding after it.
    cells: &'a [C],
    end: usize,
    at: usize,
    scratch: &'a mut Scratch<C>,
    failure: Option<Error>,
}

impl<C: Cell> Scratch<C> {
    pub(super) fn new() -> Self {
        Scratch { frames: Buffer::new(), visited: Visited::default(), marks: Vec::new() }
    }

    pub(super) fn capture(&self, index: usize) -> Range<usize> {
        self.marks[2 * index]..self.marks[2 * index + 1]
    }

    /// The end of the preferred match that starts with `text`, a range of `cells`, and lies in it.
    pub(super) fn attempt(
        &mut self,
        automaton: &Automaton<C>,
        cells: &[C],
        text: Range<usize>,
    ) -> Result<Option<usize>, Error> {
        self.frames.clear();
        self.marks.clear();
        self.marks.resize(2 * automaton.captures, 0);
        self.visited.discard_before(text.start);
        let mut matcher =
            Matcher { cells, end: text.end, at: text.start, scratch: self, failure: None };
        let mut state = 0;
        while state != MATCHED {
            match (automaton.advance)(&mut matcher, state).or_else(|| matcher.backtrack()) {
                Some(next) => state = next,
                None => return matcher.failure.map_or(Ok(None), Err),
            }
        }
        let end = matcher.at;
        self.visited.forget(end);
        Ok(Some(end))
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
        fits.then(|| self.at += 1)
    }

    /// Consumes exactly `symbols`.
    #[inline]
    pub fn take(&mut self, symbols: &[C]) -> Option<()> {
        self.cells[self.at..self.end].starts_with(symbols).then(|| self.at += symbols.len())
    }

    /// Starts the capture `index` here.
    pub fn open(&mut self, index: usize) -> Option<()> {
        self.mark(2 * index)
    }

    /// Ends the capture `index` here.
    pub fn close(&mut self, index: usize) -> Option<()> {
        self.mark(2 * index + 1)
    }

    /// Goes on from `state` at this position, if the current way fails.
    #[inline(never)]
    pub fn or_else(&mut self, state: u32) -> Option<()> {
        self.push(Frame::Retry { state, at: self.at })
    }

    /// Fails if the state of `row` has been tried here.
    #[inline(never)]
    pub fn visit(&mut self, row: usize) -> Option<()> {
        (!self.scratch.visited.has(row, self.at)).then_some(())?;
        self.remember(row, self.at)
    }

    /// Consumes the symbols that pass `test`, and stops short of a position that `row` has tried.
    #[inline(never)]
    pub fn take_all(&mut self, row: usize, test: Test<C>) -> Option<()> {
        let (first, visited) = (self.at, &self.scratch.visited);
        (!visited.has(row, first)).then_some(())?;
        // Block by block where there are visits, so that neither search runs far past the other.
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
        row: usize,
        test: Test<C>,
        follows: Test<C>,
        state: u32,
    ) -> Option<u32> {
        let first = self.at;
        self.take_all(row, test)?;
        self.push(Frame::GiveBack { state, first, end: self.end.min(self.at + 1), follows })?;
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
        self.scratch.frames.push(frame).map_err(|error| self.failure = Some(error)).ok()
    }

    /// Notes that `row` has tried the positions from `first` to here.
    #[inline]
    fn remember(&mut self, row: usize, first: usize) -> Option<()> {
        let outcome = self.scratch.visited.add(row, first, self.at);
        outcome.map_err(|error| self.failure = Some(error)).ok()
    }

    fn backtrack(&mut self) -> Option<u32> {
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

    fn last_where(&self, mut range: Range<usize>, test: Test<C>) -> Option<usize> {
        while !range.is_empty() {
            let start = range.start.max(range.end.saturating_sub(LANES));
            let found = test(Block::at(self.cells, start)) & first_lanes(range.end - start);
            if let Some(lane) = found.checked_ilog2() {
                return Some(start + lane as usize);
            }
            range.end = start;
        }
        None
    }
}
