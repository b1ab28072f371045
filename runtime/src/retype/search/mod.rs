//! Matching and splitting for types whose automata are too big to generate.

mod automaton;

use super::{Form, Pieces, Result, Run, Str, TypeId, Types};
use crate::Error;
use crate::limits::{Buffer, Map};
use crate::matching;
use crate::matching::backtrack::{self, Backtracker, Step, Thread};
use automaton::{Automaton, Exit, StateId};

impl Types {
    /// Whether `text` is of the type `ty`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn contains(&self, run: &Run, ty: TypeId, text: Str<'_>) -> Result<bool> {
        Ok(find(run, Automaton::new(self, None)?, ty, text)?.is_some())
    }

    /// The parts or rounds of `text`, which is of the type `ty`. An empty piece after the
    /// required rounds marks a position where the loop runs to a fixed point.
    #[cfg_attr(debug_assertions, inline)]
    pub fn split<'a>(&self, run: &Run, ty: TypeId, text: Str<'a>) -> Result<Pieces<'a>> {
        let boundaries = find(run, Automaton::new(self, Some(ty))?, ty, text)?
            .ok_or_else(|| Error::bug("a string that is split is of its type"))?;
        let is_endless = matches!(self[ty].form, Form::Repeat { max: None, .. });
        let mut pieces = Pieces::new(text);
        for (index, boundary) in boundaries.iter().enumerate() {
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

/// The boundaries that the best way through `text` passes, if there is a way.
#[cfg_attr(debug_assertions, inline)]
fn find(
    run: &Run,
    mut automaton: Automaton<'_>,
    ty: TypeId,
    text: Str<'_>,
) -> Result<Option<Buffer<Boundary>>> {
    let start = automaton.before(ty, StateId::ACCEPT)?;
    let search = Search { run, automaton, visited: Map::default(), boundaries: Buffer::new() };
    let mut backtracker = Backtracker::new(search);
    let progress = Progress { characters_left: text.characters() as u64, boundaries: 0 };
    backtracker.start(start.0, 0, progress)?;
    let end = backtracker.next_end(text.bytes())?;
    Ok(end.map(|_| backtracker.automaton.boundaries))
}

#[derive(Clone, Copy)]
struct Progress {
    characters_left: u64,
    /// How many boundaries the thread has passed.
    boundaries: usize,
}

struct Boundary {
    at: usize,
    /// Whether an empty optional round was found here before a longer one.
    prefers_empty: bool,
}

struct Search<'a> {
    run: &'a Run,
    automaton: Automaton<'a>,
    /// For each fork, the positions at which it was visited.
    visited: Map,
    /// Those of the thread that is being followed.
    boundaries: Buffer<Boundary>,
}

impl backtrack::Automaton for Search<'_> {
    type Notes = Progress;

    #[cfg_attr(debug_assertions, inline)]
    fn step(&mut self, thread: &mut Thread<Progress>, text: &[u8]) -> Result<Step> {
        let id = StateId(thread.state);
        let state = &self.automaton[id];
        if state.ends_round && thread.in_empty_round {
            if state.is_boundary
                && let Some(start) = self.boundaries.last_mut()
            {
                start.prefers_empty = true;
            }
            return Ok(Step::Fail);
        }
        if !self.is_viable(thread) {
            return Ok(Step::Fail);
        }
        if state.is_boundary {
            self.boundaries.push(Boundary { at: thread.at, prefers_empty: false })?;
            thread.notes.boundaries += 1;
        }
        if id == StateId::ACCEPT {
            return Ok(Step::Accept);
        }
        Ok(match self.automaton.exit(id)? {
            Exit::Fail => Step::Fail,
            Exit::Go(next) => Step::Go(next.0),
            Exit::Consume(class, next) => {
                let character = matching::char_at(text, thread.at);
                if !class.has(character) {
                    return Ok(Step::Fail);
                }
                thread.notes.characters_left -= 1;
                Step::Consume { width: character.len_utf8(), next: next.0 }
            }
            Exit::Fork { first, second } => {
                Step::Fork { first: first.0, second: second.0, starts_round: false }
            }
            Exit::Round { round, after } => {
                Step::Fork { first: round.0, second: after.0, starts_round: true }
            }
        })
    }

    #[cfg_attr(debug_assertions, inline)]
    fn is_first_visit(&mut self, thread: &Thread<Progress>) -> Result<bool> {
        self.visited.mark([thread.state as u64, thread.in_empty_round.into()], thread.at)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn is_viable(&self, thread: &Thread<Progress>) -> bool {
        self.automaton[StateId(thread.state)].rest.admit(thread.notes.characters_left)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn resume(&mut self, thread: &Thread<Progress>) -> Result<()> {
        self.boundaries.truncate(thread.notes.boundaries);
        self.run.step()
    }
}
