//! Automata that cross runs at the speed of memory, or jump over those that are known.

use super::{Result, Spread, Str};
use crate::Error;
use crate::matching::stretches::Claim;
use crate::matching::{self, Table};
use std::ops::Range;

/// Most runs end within so many bytes, and are not worth asking what is known.
const FIRST_LOOK: usize = 32;

/// An automaton that reads in one direction.
pub struct Scanner {
    /// Its transitions.
    pub table: &'static Table,
    /// For each of its states from the start on, the characters that leave that as it is.
    pub loops: &'static [Loop],
}

/// Some characters that do not change a state.
#[derive(Clone, Copy)]
pub enum Loop {
    /// None are known.
    None,
    /// Generated code counts their bytes, at the end of a text at which the automaton starts.
    While(fn(&[u8]) -> usize),
    /// All.
    All,
}

/// That a byte is one of those that this function counts.
#[derive(Clone, Copy)]
pub(super) struct InRun(fn(&[u8]) -> usize);

impl Claim for InRun {
    #[inline]
    fn is(self, other: Self) -> bool {
        std::ptr::fn_addr_eq(self.0, other.0)
    }

    #[inline]
    fn width(self) -> usize {
        1
    }
}

impl Scanner {
    /// Whether it can have a long way to read.
    #[inline]
    pub(super) fn has_runs(&self) -> bool {
        self.loops.iter().any(|each| matches!(each, Loop::While(_)))
    }

    /// The length of the last prefix of `text` that it reports.
    pub(super) fn find_end(&self, text: Spread<'_>) -> Option<usize> {
        let mut state = Table::START;
        let mut matched = None;
        let mut passed = 0;
        for Range { start, end } in text.segments() {
            let mut at = self.skip_forward(state, text, start..end);
            while at < end {
                let (next, accepts) = self.table.step(state, matching::char_at(text.cells, at));
                if accepts {
                    matched = Some(passed + at - start);
                }
                if next == Table::DEAD {
                    return matched;
                }
                state = next;
                at = self.skip_forward(state, text, at + matching::width(text.cells, at)..end);
            }
            passed += end - start;
        }
        if self.table.accepts_at_end(state) { Some(passed) } else { matched }
    }

    /// The last position up to `limit` from which the rest of `text` matches. This reads that rest
    /// from its end.
    pub(super) fn latest_start(&self, text: Spread<'_>, limit: usize) -> Result<usize> {
        let mut state = Table::START;
        let mut position = text.len();
        for Range { start, end } in text.segments().rev() {
            let mut at = end;
            while at > start && state != Table::DEAD {
                let accepts = self.table.accepts_at_end(state);
                if accepts && position <= limit {
                    return Ok(position);
                }
                // In a state that accepts, the first position within the limit is the answer.
                let floor =
                    if accepts { start.max(at.saturating_sub(position - limit)) } else { start };
                let mut earlier = self.skip_backward(state, text, floor..at);
                if earlier == at {
                    let character = matching::char_before(text.cells, at);
                    state = self.table.next(state, character);
                    earlier -= character.len_utf8();
                }
                position -= at - earlier;
                at = earlier;
            }
        }
        if self.table.accepts_at_end(state) {
            return Ok(position);
        }
        Err(Error::bug("a string ends with its later pieces"))
    }

    /// The first of the `cells` that can change `state`, or their end.
    #[inline]
    fn skip_forward(&self, state: usize, text: Spread<'_>, cells: Range<usize>) -> usize {
        let count = match self.loops[state - Table::START] {
            Loop::None => return cells.start,
            Loop::All => return cells.end,
            Loop::While(count) => count,
        };
        let scan = |range: Range<usize>| {
            Some(range.start + count(&text.cells[range.clone()])).filter(|&at| at < range.end)
        };
        let Some(known) = text.known else { return scan(cells.clone()).unwrap_or(cells.end) };
        let near = cells.end.min(cells.start + FIRST_LOOK);
        let further = || known.borrow_mut().first_breach(near..cells.end, InRun(count), scan);
        scan(cells.start..near).or_else(further).unwrap_or(cells.end)
    }

    /// The first of the `cells` from which on none can change `state`.
    #[inline]
    fn skip_backward(&self, state: usize, text: Spread<'_>, cells: Range<usize>) -> usize {
        let count = match self.loops[state - Table::START] {
            Loop::None => return cells.end,
            Loop::All => return cells.start,
            Loop::While(count) => count,
        };
        let scan = |range: Range<usize>| {
            Some(range.end - count(&text.cells[range.clone()]))
                .filter(|&at| at > range.start)
                .map(|at| at - 1)
        };
        let breach = match text.known {
            None => scan(cells.clone()),
            Some(known) => {
                let near = cells.start.max(cells.end.saturating_sub(FIRST_LOOK));
                let further =
                    || known.borrow_mut().last_breach(cells.start..near, InRun(count), scan);
                scan(near..cells.end).or_else(further)
            }
        };
        breach.map_or(cells.start, |breach| breach + 1)
    }
}

impl Str<'_> {
    /// The last position up to `limit` from which the rest of it matches. `reversed` reads that rest
    /// from its end.
    #[inline]
    pub fn latest_start(self, reversed: &Scanner, limit: usize) -> Result<usize> {
        let whole = 0..self.len();
        reversed.latest_start(Spread::new(self.bytes(), std::slice::from_ref(&whole), None), limit)
    }
}
