//! A nondeterministic automaton whose states are made only when they are reached, so that a short
//! counterexample is found even where a type is far too big to write out.

use crate::automata::{SymbolSet, TooBig};
use crate::languages::retype::types::{Shape, TypeId, Types};
use std::collections::HashMap;
use std::rc::Rc;

pub(super) type StateId = usize;

/// The state after the whole type.
pub(super) const ACCEPT: StateId = 0;

/// A place in a type, after `done` of its parts or rounds, and the state that follows the type.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
struct Place {
    ty: TypeId,
    done: u32,
    then: StateId,
}

struct State {
    place: Place,
    /// The characters that lead to `place.then`, if it is a state that consumes.
    consumes: Option<Rc<SymbolSet>>,
    /// Where it leads without consuming, once that is known.
    ways: Option<Rc<[StateId]>>,
    /// The last closure that reached it.
    visit: usize,
}

pub(super) struct States<'a> {
    types: &'a Types,
    states: Vec<State>,
    ids: HashMap<Place, StateId>,
    visit: usize,
    budget: usize,
}

impl<'a> States<'a> {
    pub(super) fn new(types: &'a Types, budget: usize) -> Self {
        let place = Place { ty: Types::EMPTY, done: 0, then: ACCEPT };
        let states = vec![State { place, consumes: None, ways: None, visit: 0 }];
        States { types, states, ids: HashMap::new(), visit: 0, budget }
    }

    pub(super) fn spend(&mut self, work: usize) -> Result<(), TooBig> {
        self.budget = self.budget.checked_sub(work).ok_or(TooBig)?;
        Ok(())
    }

    /// The states that consume or accept at the start of `ty`, ascending.
    pub(super) fn start(&mut self, ty: TypeId) -> Result<Vec<StateId>, TooBig> {
        let start = self.state(ty, 0, ACCEPT)?;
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
        let takes =
            |state: &&StateId| self.consumes(**state).is_some_and(|set| set.contains(symbol));
        self.close(
            states.iter().filter(takes).map(|&state| self.states[state].place.then).collect(),
        )
    }

    fn close(&mut self, mut pending: Vec<StateId>) -> Result<Vec<StateId>, TooBig> {
        self.visit += 1;
        let mut closure = Vec::new();
        while let Some(id) = pending.pop() {
            self.spend(1)?;
            if std::mem::replace(&mut self.states[id].visit, self.visit) == self.visit {
                continue;
            }
            if id == ACCEPT || self.consumes(id).is_some() {
                closure.push(id);
            } else {
                pending.extend_from_slice(&self.ways(id)?);
            }
        }
        closure.sort_unstable();
        Ok(closure)
    }

    fn state(&mut self, ty: TypeId, done: u32, then: StateId) -> Result<StateId, TooBig> {
        const COST: usize = 4;
        self.spend(COST)?;
        let place = Place { ty, done, then };
        Ok(*self.ids.entry(place).or_insert_with(|| {
            self.states.push(State { place, consumes: self.types.class(ty), ways: None, visit: 0 });
            self.states.len() - 1
        }))
    }

    fn ways(&mut self, id: StateId) -> Result<Rc<[StateId]>, TooBig> {
        if let Some(ways) = &self.states[id].ways {
            return Ok(ways.clone());
        }
        let (Place { ty, done, then }, types) = (self.states[id].place, self.types);
        let mut ways = Vec::new();
        match (types.shape(ty), types.repetition(ty)) {
            _ if types.facts(ty).is_void() => {}
            _ if types.facts(ty).longest == Some(0) => ways.push(then),
            (_, Some((body, min, max))) => {
                let min = if types.facts(body).shortest == 0 { 0 } else { min };
                ways.extend((done >= min).then_some(then));
                if max != Some(done) {
                    let counted = if max.is_none() && done >= min { done } else { done + 1 };
                    let again = self.state(ty, counted, then)?;
                    ways.push(self.state(body, 0, again)?);
                }
            }
            (Shape::Choice(options), _) => {
                for &option in options.iter() {
                    ways.push(self.state(option, 0, then)?);
                }
            }
            _ => {
                let parts = &types.parts(ty)[done as usize..];
                let next = if parts.len() == 1 { then } else { self.state(ty, done + 1, then)? };
                ways.push(self.state(parts[0], 0, next)?);
            }
        }
        Ok(self.states[id].ways.insert(ways.into()).clone())
    }
}
