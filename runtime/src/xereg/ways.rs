//! The ways in which a regular pattern matches, best first, in time linear in the text.
//!
//! What follows a regular pattern sees only where it ended, so each end is given once.

use super::run::{Halt, Next, Outcome, Run};
use crate::Error;
use crate::limits::Buffer;
use crate::matching::backtrack::{Automaton, Backtracker, Step, Thread};
use crate::matching::{Class, start_before, width};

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

/// The ways from one start after another, in the same text.
pub(super) struct Ways<'a>(Backtracker<Walk<'a>>);

struct Walk<'a> {
    nfa: &'a Nfa,
    start: usize,
    /// A row for each position from `origin` on. It has two bits for each fork and for accepting:
    /// one for a visit in an empty round, and one for any other.
    visited: Buffer<u8>,
    origin: usize,
    /// In bytes.
    row_length: usize,
}

impl<'a> Ways<'a> {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(nfa: &'a Nfa) -> Self {
        let row_length = (2 * (nfa.forks + 1)).div_ceil(8);
        Ways(Backtracker::new(Walk {
            nfa,
            start: 0,
            visited: Buffer::new(),
            origin: 0,
            row_length,
        }))
    }

    /// Starts at `start`. All earlier starts have failed, so what they visited need not be tried.
    #[cfg_attr(debug_assertions, inline)]
    fn begin(&mut self, start: usize) -> Result<(), Error> {
        let walk = &mut self.0.automaton;
        walk.start = start;
        walk.forget_rows_before_start();
        // In `ab`, a try from 0 is after an `a` at position 1, and a try from 1 is after nothing
        // there. `State::After` tells the two apart, so this one row has to be visited again.
        let row = walk.row(start);
        for bits in walk.visited.iter_mut().skip(row).take(walk.row_length) {
            *bits = 0;
        }
        let state = walk.nfa.start as usize;
        self.0.start(state, start, ())
    }
}

impl Walk<'_> {
    /// Where the row of the position `at` starts in `visited`.
    #[inline]
    fn row(&self, at: usize) -> usize {
        (at - self.origin).saturating_mul(self.row_length)
    }

    /// It waits until they are half of all rows, so that moving the rest takes linear time.
    #[cfg_attr(debug_assertions, inline)]
    fn forget_rows_before_start(&mut self) {
        let stale = self.row(self.start).min(self.visited.len());
        if stale >= self.visited.len() / 2 {
            self.visited.within_capacity().drain(..stale);
            self.origin = self.start;
        }
    }
}

impl Automaton for Walk<'_> {
    type Notes = ();

    #[inline]
    fn step(&mut self, thread: &mut Thread<()>, text: &[u8]) -> Result<Step, Error> {
        let at = thread.at;
        let has = |class: u32, at: usize| self.nfa.classes[class as usize].has(text, at);
        let go_if =
            |holds: bool, next: u32| if holds { Step::Go(next as usize) } else { Step::Fail };
        Ok(match self.nfa.states[thread.state] {
            State::Fork(first, second) => {
                Step::Fork { first: first as usize, second: second as usize, starts_round: false }
            }
            State::Accept => Step::Accept,
            State::Consume(class, next) if at < text.len() && has(class, at) => {
                Step::Consume { width: width(text, at), next: next as usize }
            }
            State::Consume(..) | State::Reject => Step::Fail,
            State::After(_, holds_at_start, next) if at == self.start => {
                go_if(holds_at_start, next)
            }
            State::After(class, _, next) => {
                go_if(start_before(text, at).is_some_and(|last| has(class, last)), next)
            }
            State::AtEnd(next) => go_if(at == text.len(), next),
            State::RoundStart(next) => Step::StartRound(next as usize),
            State::RoundEnd(next) => go_if(!thread.in_empty_round, next),
        })
    }

    #[inline]
    fn is_first_visit(&mut self, thread: &Thread<()>) -> Result<bool, Error> {
        let row = self.row(thread.at);
        if row >= self.visited.len() {
            self.visited.resize(row.saturating_add(self.row_length), 0)?;
        }
        let bit = 2 * thread.state + usize::from(thread.in_empty_round);
        let bits = &mut self.visited[row + bit / 8];
        let mask = 1 << (bit % 8);
        let is_first = *bits & mask == 0;
        *bits |= mask;
        Ok(is_first)
    }
}

impl Run {
    /// Goes on from each end of the regular pattern `nfa`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn each_way(&mut self, at: usize, nfa: &Nfa, next: Next<'_>) -> Outcome {
        self.each_way_of(&mut Ways::new(nfa), at, next)
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn each_way_of(&mut self, ways: &mut Ways, at: usize, next: Next<'_>) -> Outcome {
        self.checked(ways.begin(at))?;
        let ends = |run: &mut Run| {
            let end = ways.0.next_end(run.scope.subject.bytes());
            run.checked(end)?.ok_or(Halt::Fail)
        };
        self.each_end(ends, next)
    }
}
