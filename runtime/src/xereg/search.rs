//! Finding the leftmost match.

use super::run::{Halt, Next, Outcome, Run};
use super::starts::{Prefilter, Scan, Starts};
use super::sweep::sweep;
use super::ways::{Nfa, Ways};
use crate::matching::Table;

/// How many starts get the fast automaton to themselves, before all are followed at once. Each may
/// read the whole subject, so any small number keeps the search linear.
const SINGLE_TRIES: usize = 4;

impl Run {
    /// Tries `pattern` at each start that `prefilter` allows.
    pub fn search(&mut self, prefilter: &Prefilter, pattern: Next<'_>) -> Outcome {
        let saved = self.save();
        let mut starts = Starts::new(prefilter);
        let mut failed = None;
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
        let mut starts = Starts::new(prefilter);
        let mut failed = None;
        let mut tries = 0;
        let found = loop {
            let start = starts.after(text, failed).ok_or(Halt::Fail)?;
            if tries == SINGLE_TRIES
                && let Some(table) = table
            {
                break sweep(table, text, &mut starts, start).ok_or(Halt::Fail)?;
            }
            if let Some(end) = automaton(text, start) {
                break start..end;
            }
            failed = Some(start);
            tries += 1;
        };
        self.scope.start = found.start;
        Ok(found.end)
    }

    /// Searches for the regular pattern `head` and then `rest`. No end of `head` is tried twice.
    pub fn search_after(&mut self, prefilter: &Prefilter, head: &Nfa, rest: Next<'_>) -> Outcome {
        let mut starts = Starts::new(prefilter);
        let mut ways = Ways::new(head);
        let mut from = 0;
        loop {
            let start = starts.next(self.scope.subject.bytes(), from).ok_or(Halt::Fail)?;
            self.scope.start = start;
            match self.each_way_of(&mut ways, start, rest) {
                Err(Halt::Fail) => from = start + 1,
                outcome => return outcome,
            }
        }
    }
}
