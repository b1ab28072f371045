//! Finding the leftmost match, for XeReg's searches and Redivider's scans.
//!
//! Most of it is `#[inline]`, so that only a program that searches waits for its build.

mod needles;
mod probes;
mod starts;
mod sweep;

pub use needles::{Literal, Words};
pub use probes::{Probe, find_probes};
pub use starts::{Lead, Needle, Prefilter};
pub(crate) use starts::{Scan, Starts};

use super::Table;
use std::ops::Range;

/// How many starts get the fast automaton to themselves, before all are followed at once. Each may
/// read the whole text, so any small number keeps the search linear.
const SINGLE_TRIES: usize = 4;

/// The first place from `from` on at which `prefilter` allows a match.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn first_start(text: &[u8], from: usize, prefilter: &Prefilter) -> Option<usize> {
    Starts::new(prefilter).next(text, from)
}

/// The leftmost match of a deterministic automaton from `from` on. `table` is the same automaton,
/// and is given if tries from different starts could read the same text again and again.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find(
    text: &[u8],
    mut from: usize,
    prefilter: &Prefilter,
    automaton: Scan,
    table: Option<&Table>,
) -> Option<Range<usize>> {
    let mut starts = Starts::new(prefilter);
    let mut tries = 0;
    loop {
        let start = starts.next(text, from)?;
        if tries == SINGLE_TRIES
            && let Some(table) = table
        {
            return sweep::sweep(table, text, starts, start);
        }
        if let Some(end) = automaton(text, start) {
            return Some(start..end);
        }
        from = prefilter.after_failure(text, start);
        tries += 1;
    }
}
