//! Finding the leftmost match.

use super::run::{Halt, Next, Outcome, Run};
use super::ways::{Nfa, Ways};
use crate::matching::{self, Prefilter, Scan, Starts, Table};

impl Run {
    /// Tries `pattern` at each start that `prefilter` allows.
    #[inline]
    pub fn search(&mut self, prefilter: &Prefilter, pattern: Next<'_>) -> Outcome {
        let saved = self.save();
        let mut starts = Starts::new(prefilter);
        let mut from = 0;
        loop {
            let start = starts.next(self.scope.subject.bytes(), from).ok_or(Halt::Fail)?;
            self.scope.start = start;
            self.step()?;
            let outcome = pattern(self, start);
            if let Some(end) = self.settle(&saved, outcome)? {
                return Ok(end);
            }
            from = prefilter.after_failure(self.scope.subject.bytes(), start);
        }
    }

    /// Searches with a deterministic automaton, as [`matching::find`] does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(
        &mut self,
        prefilter: &Prefilter,
        automaton: Scan,
        table: Option<&Table>,
    ) -> Outcome {
        let text = self.scope.subject.bytes();
        let found = matching::find(text, 0, prefilter, automaton, table).ok_or(Halt::Fail)?;
        self.scope.start = found.start;
        Ok(found.end)
    }

    /// Searches for the regular pattern `head` and then `rest`. No end of `head` is tried twice.
    #[inline]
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
