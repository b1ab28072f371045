//! Finding the leftmost match.

use super::starts::{Scan, Starts};
use super::ways::Ways;
use super::{Halt, Next, Nfa, Outcome, Prefilter, Run, Text};
use crate::limits::Buffer;
use crate::matching::{Table, char_at, width};
use std::ops::Range;

/// How many starts get the fast automaton to themselves, before all are followed at once.
const SINGLE_TRIES: usize = 4;
/// A search keeps its needle while it runs, and searches nest as deeply as calls do.
const LONGEST_NEEDLE: usize = 256;

impl Run {
    /// Tries `pattern` at each start that `prefilter` allows.
    pub fn search(&mut self, prefilter: &Prefilter, pattern: Next<'_>) -> Outcome {
        let (saved, mut starts, mut failed) = (self.save(), Starts::new(prefilter), None);
        loop {
            let start = starts.after(self.scope.subject.bytes(), failed).ok_or(Halt::Fail)?;
            self.scope.start = start;
            self.step()?;
            let outcome = pattern(self, start);
            if let Some(end) = self.settle(&saved, outcome)? {
                return Ok(end);
            }
            failed = Some(start);
        }
    }

    /// Searches with a deterministic automaton. `table` is the same one, and is given if tries from
    /// different starts could read the same text again and again.
    pub fn find(
        &mut self,
        prefilter: &Prefilter,
        automaton: Scan,
        table: Option<&Table>,
    ) -> Outcome {
        let text = self.scope.subject.bytes();
        let (mut starts, mut failed, mut tries) = (Starts::new(prefilter), None, 0);
        let found = loop {
            let start = starts.after(text, failed).ok_or(Halt::Fail)?;
            if let Some(table) = table.filter(|_| tries == SINGLE_TRIES) {
                break sweep(table, text, &mut starts, start).ok_or(Halt::Fail)?;
            } else if let Some(end) = automaton(text, start) {
                break start..end;
            }
            (failed, tries) = (Some(start), tries + 1);
        };
        self.scope.start = found.start;
        Ok(found.end)
    }

    /// Searches for the regular pattern `head` and then `rest`. No end of `head` is tried twice.
    pub fn search_after(&mut self, prefilter: &Prefilter, head: &Nfa, rest: Next<'_>) -> Outcome {
        let (mut starts, mut ways, mut from) = (Starts::new(prefilter), Ways::new(head), 0);
        loop {
            let start = starts.next(self.scope.subject.bytes(), from).ok_or(Halt::Fail)?;
            self.scope.start = start;
            match self.each_way_of(&mut ways, start, rest) {
                Err(Halt::Fail) => from = start + 1,
                outcome => return outcome,
            }
        }
    }

    /// The start of `text`, as a copy, since a needle has to outlast changes to its store.
    pub fn needle(&mut self, text: &Text) -> Result<Buffer<u8>, Halt> {
        let mut bytes = Buffer::new();
        self.checked(bytes.extend_from_slice(&text.bytes()[..text.len().min(LONGEST_NEEDLE)]))?;
        Ok(bytes)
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
