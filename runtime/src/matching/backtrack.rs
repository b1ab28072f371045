//! Backtracking over an automaton, for RE-type and XeReg.
//!
//! It tries ways in the order of preference, and never passes the same fork at the same position
//! twice. So for a given automaton, its time is linear in the text.

use crate::Error;
use crate::limits::Buffer;

/// One way through the automaton, as far as it has come.
#[derive(Clone, Copy)]
pub(crate) struct Thread<Notes> {
    pub(crate) state: usize,
    pub(crate) at: usize,
    /// Whether a round that has to consume has begun since the last character. Such a thread has
    /// other ways on than one at the same state and position without it.
    pub(crate) in_empty_round: bool,
    pub(crate) notes: Notes,
}

/// What a state does with a thread.
pub(crate) enum Step {
    Fail,
    Accept,
    Go(usize),
    /// Consumes a character of `width` bytes.
    Consume {
        width: usize,
        next: usize,
    },
    /// Starts a round that has to consume.
    StartRound(usize),
    /// Tries `first`, and then `second`. `first` may start a round.
    Fork {
        first: usize,
        second: usize,
        starts_round: bool,
    },
}

pub(crate) trait Automaton {
    /// What else each thread carries.
    type Notes: Copy;

    fn step(&mut self, thread: &mut Thread<Self::Notes>, text: &[u8]) -> Result<Step, Error>;

    /// Notes that `thread` is at a fork or at the accepting state, and says whether it is the first.
    fn is_first_visit(&mut self, thread: &Thread<Self::Notes>) -> Result<bool, Error>;

    /// Whether `thread` could lead anywhere. Saying no only saves keeping it.
    fn is_viable(&self, _thread: &Thread<Self::Notes>) -> bool {
        true
    }

    /// Called when `thread` gets its turn.
    fn resume(&mut self, _thread: &Thread<Self::Notes>) -> Result<(), Error> {
        Ok(())
    }
}

pub(crate) struct Backtracker<A: Automaton> {
    pub(crate) automaton: A,
    /// The ways not yet tried, the most preferred last.
    pending: Buffer<Thread<A::Notes>>,
}

impl<A: Automaton> Backtracker<A> {
    pub(crate) fn new(automaton: A) -> Self {
        Backtracker { automaton, pending: Buffer::new() }
    }

    /// Makes the ways from `state` and `at` the next ones to be tried.
    pub(crate) fn start(&mut self, state: usize, at: usize, notes: A::Notes) -> Result<(), Error> {
        self.postpone(Thread { state, at, in_empty_round: false, notes })
    }

    /// Where the best way that is left ends.
    pub(crate) fn next_end(&mut self, text: &[u8]) -> Result<Option<usize>, Error> {
        while let Some(thread) = self.pending.pop() {
            self.automaton.resume(&thread)?;
            if let Some(end) = self.follow(thread, text)? {
                return Ok(Some(end));
            }
        }
        Ok(None)
    }

    /// Takes the first way at each fork.
    fn follow(
        &mut self,
        mut thread: Thread<A::Notes>,
        text: &[u8],
    ) -> Result<Option<usize>, Error> {
        loop {
            thread.state = match self.automaton.step(&mut thread, text)? {
                Step::Fail => return Ok(None),
                Step::Accept => {
                    let is_new = self.automaton.is_first_visit(&thread)?;
                    return Ok(is_new.then_some(thread.at));
                }
                Step::Go(next) => next,
                Step::Consume { width, next } => {
                    thread.at += width;
                    thread.in_empty_round = false;
                    next
                }
                Step::StartRound(next) => {
                    thread.in_empty_round = true;
                    next
                }
                Step::Fork { first, second, starts_round } => {
                    if !self.automaton.is_first_visit(&thread)? {
                        return Ok(None);
                    }
                    self.postpone(Thread { state: second, ..thread })?;
                    thread.in_empty_round |= starts_round;
                    first
                }
            };
        }
    }

    #[inline]
    fn postpone(&mut self, thread: Thread<A::Notes>) -> Result<(), Error> {
        if self.automaton.is_viable(&thread) { self.pending.push(thread) } else { Ok(()) }
    }
}
