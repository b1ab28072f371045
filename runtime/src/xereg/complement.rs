//! `¯`: the ends of its operand are found first, and then every other place is an end.

use super::run::{Halt, Next, Outcome, Pattern, Run};
use crate::Error;
use crate::limits::Buffer;
use crate::matching::{Prefilter, Starts, Table, char_at, width};
use std::cell::{Cell, RefCell};

/// The lengths at which the operand matches.
#[derive(Default)]
struct Lengths(Buffer<bool>);

impl Lengths {
    #[cfg_attr(debug_assertions, inline)]
    fn add(&mut self, length: usize) -> Result<(), Error> {
        self.0.resize(self.0.len().max(length + 1), false)?;
        self.0[length] = true;
        Ok(())
    }

    #[cfg_attr(debug_assertions, inline)]
    fn lacks(&self, length: usize) -> bool {
        self.0.get(length) != Some(&true)
    }

    /// Adds those that `table` accepts from `start`, and gives the place past which it accepts all.
    #[cfg_attr(debug_assertions, inline)]
    fn add_accepted(
        &mut self,
        table: &Table,
        sink: Option<usize>,
        text: &[u8],
        start: usize,
    ) -> Result<usize, Error> {
        let mut state = Table::START;
        let mut at = start;
        while at < text.len() && Some(state) != sink {
            let (next, accepts) = table.step(state, char_at(text, at));
            if accepts {
                self.add(at - start)?;
            }
            if next == Table::DEAD {
                return Ok(text.len());
            }
            state = next;
            at += width(text, at);
        }
        if table.accepts_at_end(state) {
            self.add(at - start)?;
        }
        Ok(at)
    }
}

impl Run {
    /// `¯` in general.
    #[cfg_attr(debug_assertions, inline)]
    pub fn complement(&mut self, at: usize, excluded: Pattern<'_>, next: Next<'_>) -> Outcome {
        let lengths = RefCell::new(Lengths::default());
        let note = |run: &mut Run, end: usize| {
            run.checked(lengths.borrow_mut().add(end - at))?;
            Err(Halt::Fail)
        };
        // The operand keeps its subject, even if it defines a group in a sub-match on `#`.
        let followed = self.scope.followed.take();
        let tried = self.attempt(&|run| excluded(run, at, &note));
        self.scope.followed = followed;
        self.stopped_at = at;
        tried?;
        let lengths = lengths.into_inner();
        self.each_place(at, self.scope.subject.len(), |end| lengths.lacks(end - at), next)
    }

    /// `(÷x÷)¯`, which ends anywhere before the first end of an `x`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn without(
        &mut self,
        at: usize,
        prefilter: &Prefilter,
        avoided: Pattern<'_>,
        wanted: Option<u8>,
        next: Next<'_>,
    ) -> Outcome {
        let first_end = self.first_end(at, prefilter, avoided)?;
        self.give_back(at, first_end.checked_sub(1).ok_or(Halt::Fail)?, wanted, next)
    }

    /// The least end of a match that starts from `from` on, or else a place past the subject.
    #[cfg_attr(debug_assertions, inline)]
    fn first_end(
        &mut self,
        mut from: usize,
        prefilter: &Prefilter,
        pattern: Pattern<'_>,
    ) -> Outcome {
        let length = self.scope.subject.len();
        let least = Cell::new(length + 1);
        let note = |_: &mut Run, end: usize| {
            least.set(least.get().min(end));
            Err(Halt::Fail)
        };
        let mut starts = Starts::new(prefilter);
        loop {
            let earlier = &self.scope.subject.bytes()[..least.get().min(length)];
            let start = starts.next(earlier, from).filter(|&start| start < least.get());
            let Some(start) = start else { return Ok(least.get()) };
            self.attempt(&|run| pattern(run, start, &note))?;
            from = start + 1;
        }
    }

    /// `¯` of a regular pattern. In the state `sink` the pattern matches whatever follows, so no later
    /// place can be an end: `(÷"÷)¯` reads only up to the next quote.
    #[cfg_attr(debug_assertions, inline)]
    pub fn regular_complement(
        &mut self,
        at: usize,
        excluded: &Table,
        sink: Option<usize>,
        next: Next<'_>,
    ) -> Outcome {
        let mut lengths = Lengths::default();
        let most = lengths.add_accepted(excluded, sink, self.scope.subject.bytes(), at);
        let most = self.checked(most)?;
        self.each_place(at, most, |end| lengths.lacks(end - at), next)
    }
}
