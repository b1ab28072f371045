//! Where an NFA gets without consuming.

use super::{Look, Nfa, NfaState, NfaStateId, Preference};
use index_vec::{IndexVec, index_vec};
use std::mem::replace;

pub(crate) struct Closures<'a> {
    nfa: &'a Nfa,
    preference: Preference,
    /// The last search to reach each state: outside, and inside a round that has consumed nothing.
    reached_by: IndexVec<NfaStateId, [usize; 2]>,
    searches: usize,
    /// How many states all searches have visited.
    pub(super) visits: usize,
}

impl<'a> Closures<'a> {
    pub(crate) fn new(nfa: &'a Nfa, preference: Preference) -> Self {
        let reached_by = index_vec![[0; 2]; nfa.states.len()];
        Closures { nfa, preference, reached_by, searches: 0, visits: 0 }
    }

    /// The states that consume or accept, and that `entries` lead to. Both lists have the best
    /// first. With [`Preference::First`], nothing comes after a state that accepts.
    pub(crate) fn of(
        &mut self,
        entries: &[NfaStateId],
        holds: impl Fn(&Look) -> bool,
    ) -> Vec<NfaStateId> {
        self.searches += 1;
        let mut closure = Vec::new();
        let mut pending: Vec<_> = entries.iter().rev().map(|&state| (state, false)).collect();
        while let Some((state, in_empty_round)) = pending.pop() {
            let reached_by = &mut self.reached_by[state][usize::from(in_empty_round)];
            if replace(reached_by, self.searches) == self.searches {
                continue;
            }
            self.visits += 1;
            match self.nfa.states[state] {
                NfaState::Consume(..) => closure.push(state),
                NfaState::Accept(_) => {
                    closure.push(state);
                    if self.preference == Preference::First {
                        break;
                    }
                }
                NfaState::Split(ref ways) => {
                    pending.extend(ways.iter().rev().map(|&way| (way, in_empty_round)));
                }
                NfaState::Look(ref look, next) if holds(look) => {
                    pending.push((next, in_empty_round));
                }
                NfaState::Look(..) => {}
                NfaState::RoundStart(next) => pending.push((next, true)),
                NfaState::RoundEnd(_) if in_empty_round => {}
                NfaState::RoundEnd(next) => pending.push((next, false)),
            }
        }
        closure
    }
}
