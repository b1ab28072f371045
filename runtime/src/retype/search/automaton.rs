//! An automaton whose states are made only when a search reaches them, so that a count of a
//! million costs nothing until a string gets that far.

use crate::limits::Buffer;
use crate::limits::Map;
use crate::retype::types::Lengths;
use crate::retype::{Class, Result, Shape, Types};

/// The state after the whole type.
pub(super) const ACCEPT: usize = 0;

/// A place in a type, and the state that follows that type.
#[derive(Clone, Copy)]
pub(super) struct State {
    node: usize,
    /// How many parts, options or rounds lie before the place.
    done: u32,
    then: usize,
    /// Whether the place is the end of an optional round, which must not be empty.
    pub(super) ends_round: bool,
    /// Whether it lies between two pieces of the outermost type.
    pub(super) is_boundary: bool,
    /// Bounds on the rest of a string that is accepted from here.
    pub(super) rest: Lengths,
    exit: Option<Exit>,
}

/// The ways on from a state.
#[derive(Clone, Copy)]
pub(super) enum Exit {
    Fail,
    Go(usize),
    Consume(Class, usize),
    /// The first is preferred.
    Fork(usize, usize),
    /// An optional round, or else what follows the repetition.
    Round(usize, usize),
}

pub(super) struct Automaton<'a> {
    types: &'a Types,
    /// The type whose pieces are wanted. No type contains itself, so it occurs only outermost.
    outermost: Option<usize>,
    pub(super) states: Buffer<State>,
    numbers: Map,
}

impl<'a> Automaton<'a> {
    pub(super) fn new(types: &'a Types, outermost: Option<usize>) -> Result<Self> {
        let mut states = Buffer::new();
        let (rest, exit) = (Lengths::EMPTY, Some(Exit::Fail));
        let (ends_round, is_boundary) = (false, false);
        states.push(State {
            node: 0,
            done: 0,
            then: ACCEPT,
            ends_round,
            is_boundary,
            rest,
            exit,
        })?;
        Ok(Automaton { types, outermost, states, numbers: Map::default() })
    }

    /// The state before `node`, which goes on to `then`.
    pub(super) fn before(&mut self, node: usize, then: usize) -> Result<usize> {
        let is_only_empty = self.types.0[node].longest == 0 && self.types.0[node].shortest == 0;
        if is_only_empty && self.outermost != Some(node) {
            return Ok(then);
        }
        self.state(node, 0, then, false)
    }

    fn state(&mut self, node: usize, done: u32, then: usize, ends_round: bool) -> Result<usize> {
        let key = [node as u64, u64::from(done) * 2 + u64::from(ends_round), then as u64];
        let number = *self.numbers.entry(key, self.states.len() as u64)? as usize;
        if number == self.states.len() {
            let rest = self.types.lengths_after(node, done).then(self.states[then].rest);
            let is_boundary = self.outermost == Some(node);
            self.states.push(State {
                node,
                done,
                then,
                ends_round,
                is_boundary,
                rest,
                exit: None,
            })?;
        }
        Ok(number)
    }

    pub(super) fn exit(&mut self, number: usize) -> Result<Exit> {
        let State { node, done, then, exit, .. } = self.states[number];
        if let Some(exit) = exit {
            return Ok(exit);
        }
        let exit = match self.types.0[node].shape {
            Shape::Class(class) => Exit::Consume(class, then),
            Shape::Sequence(parts) => match parts.get(done as usize) {
                Some(&part) => {
                    let next = self.state(node, done + 1, then, false)?;
                    Exit::Go(self.before(part, next)?)
                }
                None => Exit::Go(then),
            },
            Shape::Choice(options) => match &options[done as usize..] {
                [] => Exit::Fail,
                &[last] => Exit::Go(self.before(last, then)?),
                &[option, ..] => {
                    Exit::Fork(self.before(option, then)?, self.state(node, done + 1, then, false)?)
                }
            },
            Shape::Optional(body) => self.round(number, body, 0, Some(1))?,
            Shape::Repeat(body, min, max) => self.round(number, body, min, max)?,
        };
        self.states[number].exit = Some(exit);
        Ok(exit)
    }

    fn round(&mut self, number: usize, body: usize, min: u32, max: Option<u32>) -> Result<Exit> {
        let State { node, done, then, .. } = self.states[number];
        if max == Some(done) {
            return Ok(Exit::Go(then));
        }
        // Where only membership matters, required rounds that can be empty need not be walked.
        let can_skip = self.outermost.is_none() && self.types.0[body].shortest == 0;
        let is_optional = done >= min || can_skip;
        let counted = if is_optional && max.is_none() { done } else { done + 1 };
        let next = self.state(node, counted, then, is_optional)?;
        let round = self.before(body, next)?;
        Ok(if is_optional { Exit::Round(round, then) } else { Exit::Go(round) })
    }
}
