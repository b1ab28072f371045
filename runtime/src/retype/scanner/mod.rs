//! Automata that skip runs, and that can read backward and across gaps.

mod skip;

pub(super) use skip::InRun;
pub use skip::Skip;

use super::{Result, Spread, Str};
use crate::Error;
use crate::matching::{self, Table};
use skip::{Pace, Stride};
use std::ops::Range;

/// Generated code reads a text of this length sooner than a scanner can skip through it.
const LONGEST_READ: usize = 64;

/// An automaton that reads in one direction.
pub struct Scanner {
    /// Its transitions.
    pub table: &'static Table,
    /// For each of its states from the start on, the runs that can be skipped there.
    pub runs: &'static [Runs],
}

/// What need not be read in one state.
pub enum Runs {
    /// Nothing.
    None,
    /// A run of any one of these classes.
    Of(&'static [Skip]),
    /// All that is left.
    Rest,
}

impl Scanner {
    /// Whether it can have a long way to go.
    #[inline]
    pub(super) fn has_runs(&self) -> bool {
        self.runs.iter().any(|runs| matches!(runs, Runs::Of(_)))
    }

    /// What `matcher`, which is the same automaton, gives. That stops at characters which this skips.
    #[inline]
    pub fn or_if_short(
        &self,
        matcher: impl Fn(&[u8], usize) -> Option<usize>,
        text: &[u8],
        at: usize,
    ) -> Option<usize> {
        if text.len() - at <= LONGEST_READ {
            return matcher(text, at);
        }
        let rest = at..text.len();
        Some(at + self.find_end(Spread::new(text, std::slice::from_ref(&rest), None))?)
    }

    /// The length of the last prefix of `text` that it reports.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn find_end(&self, text: Spread<'_>) -> Option<usize> {
        let mut state = Table::START;
        let mut pace = Pace::default();
        let mut matched = None;
        let mut before = 0;
        for Range { start, end } in text.segments() {
            let mut at = start;
            while at < end {
                let stride = match self.runs[state - Table::START] {
                    Runs::None => Stride::default(),
                    Runs::Of(skips) => pace.forward(skips, text, at..end),
                    Runs::Rest => break,
                };
                at += stride.passed;
                let stop = end.min(at + stride.read + 1);
                while at < stop {
                    let (next, accepts) = self.table.step(state, matching::char_at(text.cells, at));
                    if accepts {
                        matched = Some(before + at - start);
                    }
                    if next == Table::DEAD {
                        return matched;
                    }
                    state = next;
                    at += matching::width(text.cells, at);
                }
            }
            before += end - start;
        }
        if self.table.accepts_at_end(state) { Some(before) } else { matched }
    }

    /// The last position up to `limit` from which the rest of `text` matches. This reads that rest
    /// from its end.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn latest_start(&self, text: Spread<'_>, limit: usize) -> Result<usize> {
        let mut state = Table::START;
        let mut pace = Pace::default();
        let mut position = text.len();
        for Range { start, end } in text.segments().rev() {
            let mut at = end;
            let mut to_read: usize = 0;
            while at > start && state != Table::DEAD {
                let accepts = self.table.accepts_at_end(state);
                if accepts && position <= limit {
                    return Ok(position);
                }
                let earlier = if to_read == 0 {
                    // While it accepts, the first position within the limit is the answer.
                    let floor = if accepts {
                        start.max(at.saturating_sub(position - limit))
                    } else {
                        start
                    };
                    let stride = match self.runs[state - Table::START] {
                        Runs::None => Stride::default(),
                        Runs::Of(skips) => pace.backward(skips, text, floor..at),
                        Runs::Rest => Stride { passed: at - floor, read: 0 },
                    };
                    to_read = stride.read + 1;
                    at - stride.passed
                } else {
                    let character = matching::char_before(text.cells, at);
                    state = self.table.next(state, character);
                    to_read = to_read.saturating_sub(character.len_utf8());
                    at - character.len_utf8()
                };
                position -= at - earlier;
                at = earlier;
            }
        }
        if self.table.accepts_at_end(state) {
            return Ok(position);
        }
        Err(Error::bug("a string ends with its later pieces"))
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
