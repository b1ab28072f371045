//! Finding the leftmost match.

use super::starts::Starts;
use super::ways::Ways;
use super::{Halt, Nfa, Outcome, Prefilter, Run};
use crate::matching::{Table, char_at, width};
use std::ops::Range;

/// How many starts get the fast automaton to themselves, before all are followed at once.
const SINGLE_TRIES: usize = 4;

impl Run {
    /// Tries `pattern` at each start that `prefilter` allows.
    pub fn search(
        &mut self,
        prefilter: &Prefilter,
        pattern: impl Fn(&mut Run, usize) -> Outcome,
    ) -> Outcome {
        let (saved, mut starts, mut from) = (self.save(), Starts::new(prefilter), 0);
        loop {
            let start = starts.next(&self.scope.subject.bytes(), from).ok_or(Halt::Fail)?;
            self.scope.start = start;
            if let Some(end) = self.attempt_from(&saved, |run| pattern(run, start))? {
                return Ok(end);
            }
            from = start + 1;
        }
    }

    /// Searches with a deterministic automaton. `table` is the same one, and is given if tries from
    /// different starts could read the same text again and again.
    #[inline]
    pub fn find(
        &mut self,
        prefilter: &Prefilter,
        automaton: impl Fn(&[u8], usize) -> Option<usize>,
        table: Option<&Table>,
    ) -> Outcome {
        let text = self.scope.subject.bytes();
        let (mut starts, mut from, mut tries) = (Starts::new(prefilter), 0, 0);
        let found = loop {
            let start = starts.next(&text, from).ok_or(Halt::Fail)?;
            if let Some(table) = table.filter(|_| tries == SINGLE_TRIES) {
                break sweep(table, &text, &mut starts, start).ok_or(Halt::Fail)?;
            } else if let Some(end) = automaton(&text, start) {
                break start..end;
            }
            (from, tries) = (start + 1, tries + 1);
        };
        drop(text);
        self.scope.start = found.start;
        Ok(found.end)
    }

    /// Searches with an automaton that was too big to make deterministic.
    pub fn find_by_ways(&mut self, prefilter: &Prefilter, nfa: &Nfa) -> Outcome {
        let (mut starts, mut ways, mut from) = (Starts::new(prefilter), Ways::new(nfa), 0);
        loop {
            let start = starts.next(&self.scope.subject.bytes(), from).ok_or(Halt::Fail)?;
            self.scope.start = start;
            self.checked(ways.begin(start))?;
            match self.next_way(&mut ways) {
                Err(Halt::Fail) => from = start + 1,
                outcome => return outcome,
            }
        }
    }
}

/// Follows the tries from all starts in one pass. Of two that are in the same state, the later one
/// cannot win and is dropped, so there are never more tries than states.
fn sweep(table: &Table, text: &[u8], starts: &mut Starts, mut at: usize) -> Option<Range<usize>> {
    let mut entered_at = vec![usize::MAX; table.states()];
    // Each with its state and its start, the leftmost first.
    let mut tries: Vec<(usize, usize)> = Vec::new();
    let (mut upcoming, mut found) = (Some(at), None);
    loop {
        if tries.is_empty() {
            let Some(start) = upcoming else { return found };
            at = start;
        }
        if upcoming == Some(at) {
            tries.push((Table::START, at));
            upcoming = starts.next(text, at + 1);
        }
        if at == text.len() {
            let winner = tries.iter().find(|&&(state, _)| table.accepts_at_end(state));
            return winner.map(|&(_, start)| start..at).or(found);
        }
        let (character, mut kept) = (char_at(text, at), 0);
        for index in 0..tries.len() {
            let (state, start) = tries[index];
            let (next, accepts) = table.step(state, character);
            if next != Table::DEAD && std::mem::replace(&mut entered_at[next], at) != at {
                tries[kept] = (next, start);
                kept += 1;
            }
            if accepts {
                (found, upcoming) = (Some(start..at), None);
                break;
            }
        }
        tries.truncate(kept);
        at += width(text, at);
    }
}
