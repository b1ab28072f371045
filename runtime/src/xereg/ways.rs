//! The ways in which a regular pattern matches, best first, in time linear in the text.
//!
//! This is backtracking over an automaton that never passes the same fork at the same position
//! twice. What follows a regular pattern sees only where it ended, so each end is given once.

use super::{Halt, Next, Outcome, Run};
use crate::Error;
use crate::limits::Buffer;
use crate::matching::{Class, char_before, width};

/// A nondeterministic automaton.
pub struct Nfa {
    /// The forks come first, and then the accepting state.
    pub states: &'static [State],
    /// How many forks there are.
    pub forks: usize,
    /// The state before any character.
    pub start: u32,
    /// The classes that the states refer to.
    pub classes: &'static [Class],
}

/// A state of an [`Nfa`]. Its last number is the state that follows.
#[derive(Clone, Copy)]
pub enum State {
    /// Tries the first state, and then the second.
    Fork(u32, u32),
    /// Ends a way.
    Accept,
    /// Leads nowhere.
    Reject,
    /// Consumes a character of a class.
    Consume(u32, u32),
    /// Holds after a character of a class, and also where the way started if the flag is set.
    After(u32, bool, u32),
    /// Holds at the end of the text.
    AtEnd(u32),
    /// Starts a round that has to consume.
    RoundStart(u32),
    /// Ends that round.
    RoundEnd(u32),
}

#[derive(Clone, Copy)]
struct Thread {
    state: u32,
    in_empty_round: bool,
    at: usize,
}

pub(super) struct Ways<'a> {
    nfa: &'a Nfa,
    start: usize,
    pending: Buffer<Thread>,
    /// A row for each position from `origin` on, with two bits for each fork and for accepting.
    passed: Buffer<u8>,
    origin: usize,
    row: usize,
}

impl<'a> Ways<'a> {
    pub(super) fn new(nfa: &'a Nfa) -> Self {
        let row = (nfa.forks + 1).div_ceil(4);
        Ways { nfa, start: 0, pending: Buffer::new(), passed: Buffer::new(), origin: 0, row }
    }

    /// Starts at `start`. All earlier starts have failed, so what they passed need not be tried.
    fn begin(&mut self, start: usize) -> Result<(), Error> {
        let stale = (start - self.origin).saturating_mul(self.row);
        if stale >= self.passed.len() / 2 {
            let stale = stale.min(self.passed.len());
            self.passed.within_capacity().drain(..stale);
            self.origin = start;
        }
        // Here alone `State::After` sees something else than it did for them.
        self.passed
            .iter_mut()
            .skip((start - self.origin) * self.row)
            .take(self.row)
            .for_each(|bits| *bits = 0);
        self.start = start;
        self.pending.push(Thread { state: self.nfa.start, in_empty_round: false, at: start })
    }

    fn next(&mut self, text: &[u8]) -> Result<Option<usize>, Error> {
        while let Some(thread) = self.pending.pop() {
            if let Some(end) = self.advance(thread, text)? {
                return Ok(Some(end));
            }
        }
        Ok(None)
    }

    fn advance(&mut self, mut thread: Thread, text: &[u8]) -> Result<Option<usize>, Error> {
        let classes = self.nfa.classes;
        let has = |class: u32, at: usize| classes[class as usize].has(text, at);
        loop {
            let at = thread.at;
            let state = self.nfa.states[thread.state as usize];
            thread.state = match state {
                State::Fork(first, second) if self.is_new(thread)? => {
                    self.pending.push(Thread { state: second, ..thread })?;
                    first
                }
                State::Accept => return Ok(self.is_new(thread)?.then_some(at)),
                State::Consume(class, next) if at < text.len() && has(class, at) => {
                    (thread.at, thread.in_empty_round) = (at + width(text, at), false);
                    next
                }
                State::After(_, true, next) if at == self.start => next,
                State::After(class, _, next)
                    if at > self.start && has(class, at - char_before(text, at).len_utf8()) =>
                {
                    next
                }
                State::AtEnd(next) if at == text.len() => next,
                State::RoundStart(next) => {
                    thread.in_empty_round = true;
                    next
                }
                State::RoundEnd(next) if !thread.in_empty_round => next,
                _ => return Ok(None),
            };
        }
    }

    #[inline]
    fn is_new(&mut self, thread: Thread) -> Result<bool, Error> {
        let bit = 2 * thread.state as usize + usize::from(thread.in_empty_round);
        let row = (thread.at - self.origin).saturating_mul(self.row);
        if row >= self.passed.len() {
            self.passed.resize(row.saturating_add(self.row), 0)?;
        }
        let (bits, mask) = (&mut self.passed[row + bit / 8], 1 << (bit % 8));
        Ok(std::mem::replace(bits, *bits | mask) & mask == 0)
    }
}

impl Run {
    /// Goes on from each end of the regular pattern `nfa`.
    pub fn each_way(&mut self, at: usize, nfa: &Nfa, next: Next<'_>) -> Outcome {
        self.each_way_of(&mut Ways::new(nfa), at, next)
    }

    pub(super) fn each_way_of(&mut self, ways: &mut Ways, at: usize, next: Next<'_>) -> Outcome {
        self.checked(ways.begin(at))?;
        let ends = |run: &mut Run| {
            let end = ways.next(&run.scope.subject.bytes());
            run.checked(end)?.ok_or(Halt::Fail)
        };
        self.each_end(ends, next)
    }
}
