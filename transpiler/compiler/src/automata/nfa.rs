//! Thompson's construction, keeping the order of preference.

use super::{Dfa, Look, Pattern, SymbolSet, TooBig};
use index_vec::IndexVec;
use std::rc::Rc;

index_vec::define_index_type! {
    pub(crate) struct NfaStateId = u32;
}

index_vec::define_index_type! {
    /// The position of a pattern among those that an automaton is made from.
    pub(crate) struct PatternId = u32;
}

/// What a repetition does with an optional round that consumes nothing.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum EmptyRounds {
    /// It is not taken, and the round's next way of matching is tried.
    Skipped,
    /// What the `regex` crate does, whose construction this mirrors.
    AsRegexCrate,
}

pub(crate) enum NfaState {
    Consume(Rc<SymbolSet>, NfaStateId),
    /// The ways on, best first.
    Split(Vec<NfaStateId>),
    Look(Rc<Look>, NfaStateId),
    /// The start of a round that has to consume.
    RoundStart(NfaStateId),
    /// Its end. No path gets here from a `RoundStart` without consuming.
    RoundEnd(NfaStateId),
    Accept(PatternId),
}

pub(crate) struct Nfa {
    pub(crate) states: IndexVec<NfaStateId, NfaState>,
    pub(crate) start: NfaStateId,
}

impl Nfa {
    /// An automaton for the choice among `patterns`. Building it visits at most `budget` nodes.
    pub(crate) fn new(
        patterns: &[Pattern],
        rounds: EmptyRounds,
        budget: usize,
    ) -> Result<Self, TooBig> {
        let mut builder = Builder { states: IndexVec::new(), rounds, budget };
        let mut starts = Vec::new();
        for (index, pattern) in patterns.iter().enumerate() {
            let accept = builder.add(NfaState::Accept(PatternId::new(index)));
            starts.push(builder.before(pattern, accept)?.entry);
        }
        let start = builder.add(NfaState::Split(starts));
        Ok(Nfa { states: builder.states, start })
    }

    /// Each distinct one.
    pub(super) fn looks(&self) -> Vec<&Look> {
        let mut looks = Vec::new();
        for state in &self.states {
            if let NfaState::Look(look, _) = state
                && !looks.contains(&&**look)
            {
                looks.push(&**look);
            }
        }
        looks
    }
}

struct Builder {
    states: IndexVec<NfaStateId, NfaState>,
    rounds: EmptyRounds,
    budget: usize,
}

struct Fragment {
    entry: NfaStateId,
    can_be_empty: bool,
}

impl Builder {
    fn add(&mut self, state: NfaState) -> NfaStateId {
        self.states.push(state)
    }

    /// The states for `pattern`, which go on to `next`.
    fn before(&mut self, pattern: &Pattern, next: NfaStateId) -> Result<Fragment, TooBig> {
        self.budget = self.budget.checked_sub(1).ok_or(TooBig)?;
        match pattern {
            Pattern::Set(set) => Ok(Fragment {
                entry: self.add(NfaState::Consume(set.clone(), next)),
                can_be_empty: false,
            }),
            Pattern::Look(look) => Ok(Fragment {
                entry: self.add(NfaState::Look(look.clone(), next)),
                can_be_empty: true,
            }),
            Pattern::Sequence(parts) => {
                self.chain(parts.iter().rev(), Fragment { entry: next, can_be_empty: true })
            }
            Pattern::Choice(options) => {
                let mut entries = Vec::new();
                let mut can_be_empty = false;
                for option in options.iter() {
                    let option = self.before(option, next)?;
                    entries.push(option.entry);
                    can_be_empty |= option.can_be_empty;
                }
                Ok(Fragment { entry: self.add(NfaState::Split(entries)), can_be_empty })
            }
            Pattern::Repeat { body, min, max, greedy } => {
                let mut required = *min;
                let rest = match (*max, self.rounds) {
                    (Some(max), _) => self.bounded(body, max - min, *greedy, next)?,
                    (None, EmptyRounds::Skipped) => self.consuming_loop(body, *greedy, next)?,
                    (None, EmptyRounds::AsRegexCrate) => {
                        // The loop's first round is the last required one.
                        required = min.saturating_sub(1);
                        self.plain_loop(body, *min > 0, *greedy, next)?
                    }
                };
                self.chain(std::iter::repeat_n(&**body, required as usize), rest)
            }
            Pattern::Longest(dfa) => self.longest(dfa, next),
        }
    }

    /// Each text has one path through `dfa`, so to prefer going on is to prefer the longer text.
    fn longest(&mut self, dfa: &Dfa, next: NfaStateId) -> Result<Fragment, TooBig> {
        let entry = self.states.next_idx();
        for _ in dfa.rows.indices() {
            self.add(NfaState::Split(Vec::new()));
        }
        for state in dfa.rows.indices() {
            let mut ways = Vec::new();
            for (set, transition) in dfa.edges(state) {
                self.budget = self.budget.checked_sub(1).ok_or(TooBig)?;
                if let Some(target) = transition.next {
                    ways.push(self.add(NfaState::Consume(Rc::new(set), entry + target.index())));
                }
            }
            if dfa.accepts_at_end(state).is_some() {
                ways.push(next);
            }
            self.states[entry + state.index()] = NfaState::Split(ways);
        }
        Ok(Fragment { entry, can_be_empty: dfa.accepts_at_end(Dfa::START).is_some() })
    }

    fn chain<'a>(
        &mut self,
        last_first: impl Iterator<Item = &'a Pattern>,
        mut rest: Fragment,
    ) -> Result<Fragment, TooBig> {
        for part in last_first {
            let part = self.before(part, rest.entry)?;
            rest.entry = part.entry;
            rest.can_be_empty &= part.can_be_empty;
        }
        Ok(rest)
    }

    fn optional_round(&mut self, body: &Pattern, next: NfaStateId) -> Result<NfaStateId, TooBig> {
        if self.rounds == EmptyRounds::AsRegexCrate {
            return Ok(self.before(body, next)?.entry);
        }
        let end = self.add(NfaState::RoundEnd(next));
        let entry = self.before(body, end)?.entry;
        Ok(self.add(NfaState::RoundStart(entry)))
    }

    fn bounded(
        &mut self,
        body: &Pattern,
        rounds: u32,
        greedy: bool,
        next: NfaStateId,
    ) -> Result<Fragment, TooBig> {
        let mut entry = next;
        for _ in 0..rounds {
            let round = self.optional_round(body, entry)?;
            entry = self.add(fork(round, next, greedy));
        }
        Ok(Fragment { entry, can_be_empty: true })
    }

    fn consuming_loop(
        &mut self,
        body: &Pattern,
        greedy: bool,
        next: NfaStateId,
    ) -> Result<Fragment, TooBig> {
        let head = self.add(NfaState::Split(Vec::new()));
        self.states[head] = fork(self.optional_round(body, head)?, next, greedy);
        Ok(Fragment { entry: head, can_be_empty: true })
    }

    fn plain_loop(
        &mut self,
        body: &Pattern,
        required: bool,
        greedy: bool,
        next: NfaStateId,
    ) -> Result<Fragment, TooBig> {
        let again = self.add(NfaState::Split(Vec::new()));
        let round = self.before(body, again)?;
        self.states[again] = fork(round.entry, next, greedy);
        if required {
            return Ok(round);
        }
        // `x*` is `(x+)?` where `x` can be empty, so that an empty first round can end the loop.
        let entry =
            if round.can_be_empty { self.add(fork(round.entry, next, greedy)) } else { again };
        Ok(Fragment { entry, can_be_empty: true })
    }
}

fn fork(round: NfaStateId, exit: NfaStateId, greedy: bool) -> NfaState {
    NfaState::Split(if greedy { vec![round, exit] } else { vec![exit, round] })
}
