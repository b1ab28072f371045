//! A nondeterministic automaton whose states are made only when they are reached, so that a short
//! counterexample is found even where a type is far too big to write out.

use crate::automata::{SymbolSet, TooBig};
use crate::bug::bug;
use crate::languages::retype::types::{Form, Repetition, TypeId, Types};
use index_vec::{IndexVec, index_vec};
use std::collections::HashMap;
use std::rc::Rc;

/// What making or finding a state costs, where visiting one costs 1. It is an estimate.
const LOOK_UP_COST: usize = 4;

index_vec::define_index_type! { pub(super) struct StateId = u32; }

impl StateId {
    /// The state after the whole type. It is the lowest.
    pub(super) const ACCEPT: StateId = StateId::from_raw_unchecked(0);
}

/// Whether the ascending `states` have the accepting one.
pub(super) fn accepts(states: &[StateId]) -> bool {
    states.first() == Some(&StateId::ACCEPT)
}

/// A point in a type, after `done` of its parts or rounds, and the state that follows the type.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
struct Point {
    ty: TypeId,
    done: u32,
    then: StateId,
}

struct State {
    point: Point,
    /// The characters that lead to `point.then`, if it is a state that consumes.
    consumes: Option<Rc<SymbolSet>>,
    /// Where it leads without consuming, once that is known.
    ways: Option<Rc<[StateId]>>,
    /// The last closure that reached it.
    visit: usize,
}

pub(super) struct States<'a> {
    types: &'a Types,
    states: IndexVec<StateId, State>,
    ids: HashMap<Point, StateId>,
    /// How many closures have been begun.
    visit: usize,
    budget: usize,
}

impl<'a> States<'a> {
    pub(super) fn new(types: &'a Types, budget: usize) -> Self {
        let point = Point { ty: Types::EMPTY, done: 0, then: StateId::ACCEPT };
        let states = index_vec![State { point, consumes: None, ways: None, visit: 0 }];
        States { types, states, ids: HashMap::new(), visit: 0, budget }
    }

    pub(super) fn spend(&mut self, work: usize) -> Result<(), TooBig> {
        self.budget = self.budget.checked_sub(work).ok_or(TooBig)?;
        Ok(())
    }

    /// The states that consume or accept at the start of `ty`, ascending.
    pub(super) fn start(&mut self, ty: TypeId) -> Result<Vec<StateId>, TooBig> {
        let start = self.before(ty, StateId::ACCEPT)?;
        self.close(vec![start])
    }

    /// The characters that `state` consumes.
    pub(super) fn consumes(&self, state: StateId) -> Option<&Rc<SymbolSet>> {
        self.states[state].consumes.as_ref()
    }

    /// Those that follow `states` after `symbol`.
    pub(super) fn advance(
        &mut self,
        states: &[StateId],
        symbol: u32,
    ) -> Result<Vec<StateId>, TooBig> {
        self.spend(states.len())?;
        let mut next = Vec::new();
        for &state in states {
            if self.consumes(state).is_some_and(|set| set.contains(symbol)) {
                next.push(self.states[state].point.then);
            }
        }
        self.close(next)
    }

    fn close(&mut self, mut pending: Vec<StateId>) -> Result<Vec<StateId>, TooBig> {
        self.visit += 1;
        let mut closure = Vec::new();
        while let Some(id) = pending.pop() {
            self.spend(1)?;
            if self.states[id].visit == self.visit {
                continue;
            }
            self.states[id].visit = self.visit;
            if id == StateId::ACCEPT || self.consumes(id).is_some() {
                closure.push(id);
            } else {
                pending.extend_from_slice(&self.ways(id)?);
            }
        }
        closure.sort_unstable();
        Ok(closure)
    }

    fn before(&mut self, ty: TypeId, then: StateId) -> Result<StateId, TooBig> {
        self.state(Point { ty, done: 0, then })
    }

    fn state(&mut self, point: Point) -> Result<StateId, TooBig> {
        self.spend(LOOK_UP_COST)?;
        Ok(*self.ids.entry(point).or_insert_with(|| {
            let consumes = self.types.class(point.ty);
            self.states.push(State { point, consumes, ways: None, visit: 0 })
        }))
    }

    fn ways(&mut self, id: StateId) -> Result<Rc<[StateId]>, TooBig> {
        if let Some(ways) = &self.states[id].ways {
            return Ok(ways.clone());
        }
        let ways: Rc<[StateId]> = self.ways_from(self.states[id].point)?.into();
        self.states[id].ways = Some(ways.clone());
        Ok(ways)
    }

    fn ways_from(&mut self, point: Point) -> Result<Vec<StateId>, TooBig> {
        let types = self.types;
        let Point { ty, done, then } = point;
        if types.facts(ty).is_void() {
            return Ok(Vec::new());
        }
        if types.facts(ty).longest == Some(0) {
            return Ok(vec![then]);
        }
        match types.form(ty) {
            Form::Character(_) | Form::Class(_) => bug("a state before a character consumes"),
            Form::Sequence(parts) => {
                let is_last = done as usize == parts.len() - 1;
                let next =
                    if is_last { then } else { self.state(Point { done: done + 1, ..point })? };
                Ok(vec![self.before(parts[done as usize], next)?])
            }
            Form::Choice(options) => {
                options.iter().map(|&option| self.before(option, then)).collect()
            }
            &Form::Optional(body) => self.ways_in_repetition(point, Repetition::optional(body)),
            &Form::Repeat(repetition) => self.ways_in_repetition(point, repetition),
        }
    }

    fn ways_in_repetition(
        &mut self,
        point: Point,
        Repetition { body, min, max }: Repetition,
    ) -> Result<Vec<StateId>, TooBig> {
        let mut ways = Vec::new();
        // Required rounds that can be empty need not be walked.
        let can_end = point.done >= min || self.types.facts(body).shortest == 0;
        if can_end {
            ways.push(point.then);
        }
        if max != Some(point.done) {
            let done = if can_end && max.is_none() { point.done } else { point.done + 1 };
            let again = self.state(Point { done, ..point })?;
            ways.push(self.before(body, again)?);
        }
        Ok(ways)
    }
}
