//! Following the tries of an automaton from all starts in one pass. Of two that are in the same state,
//! the later one cannot win and is dropped, so there are never more tries than states.

use super::starts::Starts;
use crate::matching::{Table, char_at, width};
use std::mem::replace;
use std::ops::Range;

#[derive(Clone, Copy)]
struct Try {
    state: usize,
    start: usize,
}

/// The leftmost match from `at`, which is a start, or from a later one of `starts`.
#[inline]
pub(super) fn sweep(
    table: &Table,
    text: &[u8],
    mut starts: Starts,
    mut at: usize,
) -> Option<Range<usize>> {
    // For each state, the position at which a try last entered it.
    let mut entered_at = vec![usize::MAX; table.states()];
    // The leftmost first.
    let mut tries: Vec<Try> = Vec::new();
    let mut next_start = Some(at);
    let mut found = None;
    loop {
        if tries.is_empty() {
            let Some(start) = next_start else { return found };
            at = start;
        }
        if next_start == Some(at) {
            tries.push(Try { state: Table::START, start: at });
            next_start = starts.next(text, at + 1);
        }
        if at == text.len() {
            let winner = tries.iter().find(|each| table.accepts_at_end(each.state));
            return winner.map(|winner| winner.start..at).or(found);
        }
        let character = char_at(text, at);
        let mut kept = 0;
        for index in 0..tries.len() {
            let Try { state, start } = tries[index];
            let (next, accepts) = table.step(state, character);
            if next != Table::DEAD && replace(&mut entered_at[next], at) != at {
                tries[kept] = Try { state: next, start };
                kept += 1;
            }
            if accepts {
                // Only this try and those to its left can still give a better match.
                found = Some(start..at);
                next_start = None;
                break;
            }
        }
        tries.truncate(kept);
        at += width(text, at);
    }
}
