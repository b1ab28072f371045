//! Matching and splitting for types whose automata are too big to generate.
//!
//! It backtracks in the order of preference, but never takes a fork twice at one position, so for a
//! given type it is linear in the string.

mod automaton;

use super::{Pieces, Result, Run, Shape, Str, Types};
use crate::limits::Buffer;
use crate::limits::Map;
use crate::matching;
use automaton::{ACCEPT, Automaton, Exit};

impl Types {
    /// Whether `text` is of the type `node`.
    pub fn contains(&self, run: &Run, node: usize, text: Str<'_>) -> Result<bool> {
        Search::new(Automaton::new(self, None)?).find(run, node, text)
    }

    /// The parts or rounds of `text`, which is of the type `node`. An empty piece after the
    /// required rounds marks a position where the loop runs to a fixed point.
    pub fn split<'a>(&self, run: &Run, node: usize, text: Str<'a>) -> Result<Pieces<'a>> {
        let mut search = Search::new(Automaton::new(self, Some(node))?);
        search.find(run, node, text)?;
        let is_endless = matches!(self.0[node].shape, Shape::Repeat(_, _, None));
        let mut pieces = Pieces::new(text);
        for (index, boundary) in search.boundaries.iter().enumerate() {
            if index > 0 {
                pieces.push(boundary.at)?;
            }
            if is_endless && boundary.prefers_empty {
                pieces.push(boundary.at)?;
            }
        }
        Ok(pieces)
    }
}

#[derive(Clone, Copy)]
struct Thread {
    state: usize,
    at: usize,
    characters_left: u64,
    /// Whether an optional round has begun since the last character.
    in_empty_round: bool,
    /// How many boundaries it has passed.
    boundaries: usize,
}

struct Boundary {
    at: usize,
    /// Whether an empty optional round was found here before a longer one.
    prefers_empty: bool,
}

struct Search<'a> {
    automaton: Automaton<'a>,
    /// Ways not yet tried, the most preferred last.
    waiting: Buffer<Thread>,
    /// For each fork, a bit for each position at which it was taken.
    taken: Map,
    boundaries: Buffer<Boundary>,
}

impl<'a> Search<'a> {
    fn new(automaton: Automaton<'a>) -> Self {
        Search {
            automaton,
            waiting: Buffer::new(),
            taken: Map::default(),
            boundaries: Buffer::new(),
        }
    }

    fn find(&mut self, run: &Run, node: usize, text: Str<'_>) -> Result<bool> {
        let (state, characters_left) =
            (self.automaton.before(node, ACCEPT)?, text.characters() as u64);
        self.wait(Thread { state, at: 0, characters_left, in_empty_round: false, boundaries: 0 })?;
        while let Some(thread) = self.waiting.pop() {
            run.step()?;
            self.boundaries.truncate(thread.boundaries);
            if self.follow(thread, text.bytes())? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn wait(&mut self, thread: Thread) -> Result<()> {
        match self.automaton.states[thread.state].rest.admit(thread.characters_left) {
            true => self.waiting.push(Thread { boundaries: self.boundaries.len(), ..thread }),
            false => Ok(()),
        }
    }

    /// Takes the preferred way at each fork, and tells whether that reaches the end.
    fn follow(&mut self, mut thread: Thread, text: &[u8]) -> Result<bool> {
        loop {
            let state = &self.automaton.states[thread.state];
            if state.ends_round && thread.in_empty_round {
                if state.is_boundary
                    && let Some(start) = self.boundaries.last_mut()
                {
                    start.prefers_empty = true;
                }
                return Ok(false);
            }
            if !state.rest.admit(thread.characters_left) {
                return Ok(false);
            }
            if state.is_boundary {
                self.boundaries.push(Boundary { at: thread.at, prefers_empty: false })?;
            }
            if thread.state == ACCEPT {
                return Ok(true);
            }
            thread.state = match self.automaton.exit(thread.state)? {
                Exit::Fail => return Ok(false),
                Exit::Go(next) => next,
                Exit::Consume(class, next) => {
                    let character = matching::char_at(text, thread.at);
                    if !class.has(character) {
                        return Ok(false);
                    }
                    thread.at += character.len_utf8();
                    thread.characters_left -= 1;
                    thread.in_empty_round = false;
                    next
                }
                exit @ (Exit::Fork(preferred, other) | Exit::Round(preferred, other)) => {
                    if !self.is_new(thread)? {
                        return Ok(false);
                    }
                    self.wait(Thread { state: other, ..thread })?;
                    thread.in_empty_round |= matches!(exit, Exit::Round(..));
                    preferred
                }
            };
        }
    }

    fn is_new(&mut self, thread: Thread) -> Result<bool> {
        self.taken.mark([thread.state as u64, thread.in_empty_round.into()], thread.at)
    }
}
