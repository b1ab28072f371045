//! An automaton as data, for those with too many states to read well as code.

use super::{char_at, width};

/// A deterministic automaton over classes of characters. It starts in state 1; state 0 is dead.
pub struct Table {
    /// The class of each ASCII character.
    pub ascii: &'static [u8; 128],
    /// Beyond ASCII: the first character of each stretch that has one class, ascending.
    pub starts: &'static [char],
    /// The class of each of those stretches.
    pub classes: &'static [u8],
    /// The number of classes, and one for the end of the text, which comes last.
    pub columns: usize,
    /// For each state and column, twice the next state, plus one if a match ends before the
    /// character. Two bytes a cell, low one first: rustc reads a byte string far faster than an array.
    pub cells: &'static [u8],
}

impl Table {
    /// The state before any character.
    pub const START: usize = 1;
    /// The state from which no match can follow.
    pub const DEAD: usize = 0;

    #[inline]
    fn cell(&self, state: usize, column: usize) -> usize {
        usize::from(u16::from_le_bytes(self.cells.as_chunks().0[state * self.columns + column]))
    }

    #[inline]
    fn class(&self, character: char) -> usize {
        usize::from(match self.ascii.get(character as usize) {
            Some(&class) => class,
            None => self.classes[self.starts.partition_point(|&start| start <= character) - 1],
        })
    }

    /// The state after `character`.
    #[inline]
    pub fn next(&self, state: usize, character: char) -> usize {
        self.step(state, character).0
    }

    /// The state after `character`, and whether a match ends before it.
    #[inline]
    pub fn step(&self, state: usize, character: char) -> (usize, bool) {
        let cell = self.cell(state, self.class(character));
        (cell >> 1, cell & 1 == 1)
    }

    /// The number of states, the dead one included.
    pub fn states(&self) -> usize {
        self.cells.len() / 2 / self.columns
    }

    /// Whether a text that ends in `state` matches.
    #[inline]
    pub fn accepts_at_end(&self, state: usize) -> bool {
        self.cell(state, self.columns - 1) & 1 == 1
    }

    /// The end of the match that starts at `at`.
    pub fn find_end(&self, text: &[u8], mut at: usize) -> Option<usize> {
        let mut state = Self::START;
        let mut matched = None;
        while at < text.len() {
            let (next, accepts) = self.step(state, char_at(text, at));
            if accepts {
                matched = Some(at);
            }
            state = next;
            if state == Self::DEAD {
                return matched;
            }
            at += width(text, at);
        }
        if self.accepts_at_end(state) { Some(at) } else { matched }
    }
}
