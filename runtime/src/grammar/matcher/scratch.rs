//! What a backtracking search remembers.

use super::visited::Visited;
use crate::grammar::block::Test;
use crate::grammar::ids::{CaptureId, StateId};
use crate::limits::Buffer;
use std::ops::Range;

/// Something to undo or to try when the current way fails.
#[derive(Clone, Copy)]
pub(super) enum Frame<C> {
    Retry {
        state: StateId,
        at: usize,
    },
    /// Go on from each position in `first..end` whose symbol passes `follows`, the last one first.
    GiveBack {
        state: StateId,
        first: usize,
        end: usize,
        follows: Test<C>,
    },
    /// Give a mark its earlier position again.
    Restore {
        mark: usize,
        at: usize,
    },
}

/// The memory that all searches of a run share.
pub(in crate::grammar) struct Scratch<C> {
    pub(super) frames: Buffer<Frame<C>>,
    pub(super) visited: Visited,
    /// The start and the end of each capture.
    pub(super) marks: Vec<usize>,
}

impl<C> Scratch<C> {
    #[cfg_attr(debug_assertions, inline)]
    pub(in crate::grammar) fn new() -> Self {
        Scratch { frames: Buffer::new(), visited: Visited::default(), marks: Vec::new() }
    }

    /// Forgets the positions that have been tried, for an automaton with so many `rows`.
    #[inline]
    pub(in crate::grammar) fn start_text(&mut self, rows: usize) {
        self.visited.reset(rows);
    }

    /// Keeps the positions from `start` on that have been tried, since they would fail again.
    #[inline]
    pub(super) fn start_attempt(&mut self, start: usize, captures: usize) {
        self.frames.clear();
        self.marks.clear();
        self.marks.resize(2 * captures, 0);
        self.visited.discard_before(start);
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(in crate::grammar) fn capture(&self, CaptureId(index): CaptureId) -> Range<usize> {
        self.marks[2 * index]..self.marks[2 * index + 1]
    }
}
