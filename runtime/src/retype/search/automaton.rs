//! An automaton whose states are made only when a search reaches them, so that a count of a
//! million costs nothing until a string gets that far.

use crate::limits::{Buffer, Map};
use crate::retype::types::Lengths;
use crate::retype::{Class, Form, Result, TypeId, Types};
use std::ops::Index;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct StateId(pub(super) usize);

impl StateId {
    /// The state after the whole type.
    pub(super) const ACCEPT: StateId = StateId(0);
}

/// A point in a type, and the state that follows that type.
#[derive(Clone, Copy)]
pub(super) struct State {
    ty: TypeId,
    /// How many parts, options or rounds lie before the point.
    done: u32,
    then: StateId,
    /// Whether the point is the end of an optional round, which must not be empty.
    pub(super) ends_round: bool,
    /// Whether it lies between two pieces of the outermost type.
    pub(super) is_boundary: bool,
    /// Bounds on the rest of a string that is accepted from here.
    pub(super) rest: Lengths,
    /// `None` until a search leaves the state.
    exit: Option<Exit>,
}

/// The ways on from a state.
#[derive(Clone, Copy)]
pub(super) enum Exit {
    Fail,
    Go(StateId),
    Consume(Class, StateId),
    /// The first is preferred.
    Fork {
        first: StateId,
        second: StateId,
    },
    /// An optional round, or else what follows the repetition.
    Round {
        round: StateId,
        after: StateId,
    },
}

pub(super) struct Automaton<'a> {
    types: &'a Types,
    /// The type whose pieces are wanted. No type contains itself, so it occurs only outermost.
    outermost: Option<TypeId>,
    states: Buffer<State>,
    ids: Map,
}

impl Index<StateId> for Automaton<'_> {
    type Output = State;

    #[cfg_attr(debug_assertions, inline)]
    fn index(&self, id: StateId) -> &State {
        &self.states[id.0]
    }
}

impl<'a> Automaton<'a> {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(types: &'a Types, outermost: Option<TypeId>) -> Result<Self> {
        let mut states = Buffer::new();
        // The accepting state has its exit already, so its type is never looked at.
        states.push(State {
            ty: TypeId(0),
            done: 0,
            then: StateId::ACCEPT,
            ends_round: false,
            is_boundary: false,
            rest: Lengths::EMPTY,
            exit: Some(Exit::Fail),
        })?;
        Ok(Automaton { types, outermost, states, ids: Map::default() })
    }

    /// The state before `ty`, which goes on to `then`.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn before(&mut self, ty: TypeId, then: StateId) -> Result<StateId> {
        let is_only_empty = self.types[ty].longest == 0 && self.types[ty].shortest == 0;
        if is_only_empty && self.outermost != Some(ty) {
            return Ok(then);
        }
        self.state(ty, 0, then, false)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn state(&mut self, ty: TypeId, done: u32, then: StateId, ends_round: bool) -> Result<StateId> {
        let key = [ty.0 as u64, u64::from(done) * 2 + u64::from(ends_round), then.0 as u64];
        let fresh = StateId(self.states.len());
        let id = StateId(*self.ids.entry(key, fresh.0 as u64)? as usize);
        if id == fresh {
            let rest = self.types.lengths_after(ty, done).then(self[then].rest);
            let is_boundary = self.outermost == Some(ty);
            self.states.push(State {
                ty,
                done,
                then,
                ends_round,
                is_boundary,
                rest,
                exit: None,
            })?;
        }
        Ok(id)
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn exit(&mut self, id: StateId) -> Result<Exit> {
        let State { ty, done, then, exit, .. } = self[id];
        if let Some(exit) = exit {
            return Ok(exit);
        }
        let exit = match self.types[ty].form {
            Form::Class(class) => Exit::Consume(class, then),
            Form::Sequence(parts) => match parts.get(done as usize) {
                Some(&part) => {
                    let next = self.state(ty, done + 1, then, false)?;
                    Exit::Go(self.before(part, next)?)
                }
                None => Exit::Go(then),
            },
            Form::Choice(options) => match options[done as usize..] {
                [] => Exit::Fail,
                [last] => Exit::Go(self.before(last, then)?),
                [option, ..] => Exit::Fork {
                    first: self.before(option, then)?,
                    second: self.state(ty, done + 1, then, false)?,
                },
            },
            Form::Optional(body) => self.round(id, body, 0, Some(1))?,
            Form::Repeat { body, min, max } => self.round(id, body, min, max)?,
        };
        self.states[id.0].exit = Some(exit);
        Ok(exit)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn round(&mut self, id: StateId, body: TypeId, min: u32, max: Option<u32>) -> Result<Exit> {
        let State { ty, done, then, .. } = self[id];
        if max == Some(done) {
            return Ok(Exit::Go(then));
        }
        // Where only membership matters, required rounds that can be empty need not be walked.
        let can_skip = self.outermost.is_none() && self.types[body].shortest == 0;
        let is_optional = done >= min || can_skip;
        let counted = if is_optional && max.is_none() { done } else { done + 1 };
        let next = self.state(ty, counted, then, is_optional)?;
        let round = self.before(body, next)?;
        Ok(if is_optional { Exit::Round { round, after: then } } else { Exit::Go(round) })
    }
}
