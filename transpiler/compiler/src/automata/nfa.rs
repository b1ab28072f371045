//! Thompson's construction, keeping the order of preference.

use super::{Look, Pattern, SymbolSet, TooBig};
use std::rc::Rc;

/// What a repetition does with an optional round that consumes nothing.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum EmptyRounds {
    /// It is not taken, and the round's next way of matching is tried.
    Skipped,
    /// What the `regex` crate does, whose construction this mirrors.
    AsRegexCrate,
}

pub(crate) enum NfaState {
    Consume(Rc<SymbolSet>, usize),
    /// The ways on, best first.
    Split(Vec<usize>),
    Look(Rc<Look>, usize),
    /// The start of a round that has to consume.
    RoundStart(usize),
    /// Its end. No path gets here from a `RoundStart` without consuming.
    RoundEnd(usize),
    /// The end of the pattern with this index.
    Accept(usize),
}

pub(crate) struct Nfa {
    pub(crate) states: Vec<NfaState>,
    pub(crate) start: usize,
}

impl Nfa {
    /// An automaton for the choice among `patterns`. Building it visits at most `budget` nodes.
    pub(crate) fn new(
        patterns: &[Pattern],
        rounds: EmptyRounds,
        budget: usize,
    ) -> Result<Self, TooBig> {
        let mut builder = Builder { states: Vec::new(), rounds, budget };
        let mut starts = Vec::new();
        for (index, pattern) in patterns.iter().enumerate() {
            let accept = builder.add(NfaState::Accept(index));
            starts.push(builder.before(pattern, accept)?.entry);
        }
        let start = builder.add(NfaState::Split(starts));
        Ok(Nfa { states: builder.states, start })
    }
}

struct Builder {
    states: Vec<NfaState>,
    rounds: EmptyRounds,
    budget: usize,
}

struct Fragment {
    entry: usize,
    can_be_empty: bool,
}

impl Builder {
    fn add(&mut self, state: NfaState) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    /// The states for `pattern`, which go on to `next`.
    fn before(&mut self, pattern: &Pattern, next: usize) -> Result<Fragment, TooBig> {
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
                let (mut entries, mut can_be_empty) = (Vec::new(), false);
                for option in options.iter() {
                    let option = self.before(option, next)?;
                    entries.push(option.entry);
                    can_be_empty |= option.can_be_empty;
                }
                Ok(Fragment { entry: self.add(NfaState::Split(entries)), can_be_empty })
            }
            Pattern::Repeat { body, min, max, greedy } => {
                let (rest, required) = match (*max, self.rounds) {
                    (Some(max), _) => (self.bounded(body, max - min, *greedy, next)?, *min),
                    (None, EmptyRounds::Skipped) => {
                        (self.consuming_loop(body, *greedy, next)?, *min)
                    }
                    (None, EmptyRounds::AsRegexCrate) => {
                        (self.plain_loop(body, *min > 0, *greedy, next)?, min.saturating_sub(1))
                    }
                };
                self.chain(std::iter::repeat_n(&**body, required as usize), rest)
            }
        }
    }

    fn chain<'a>(
        &mut self,
        mut last_first: impl Iterator<Item = &'a Pattern>,
        rest: Fragment,
    ) -> Result<Fragment, TooBig> {
        last_first.try_fold(rest, |rest, part| {
            let part = self.before(part, rest.entry)?;
            Ok(Fragment { entry: part.entry, can_be_empty: part.can_be_empty && rest.can_be_empty })
        })
    }

    fn optional_round(&mut self, body: &Pattern, next: usize) -> Result<usize, TooBig> {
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
        next: usize,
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
        next: usize,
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
        next: usize,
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

fn fork(round: usize, exit: usize, greedy: bool) -> NfaState {
    NfaState::Split(if greedy { vec![round, exit] } else { vec![exit, round] })
}
