//! The subset construction.

use super::{Alphabet, Look, Nfa, NfaState, SymbolSet, TooBig, minimize};
use std::collections::{BTreeMap, HashMap};

/// Which matches an automaton reports.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Preference {
    /// The last one reported is the match that a backtracking matcher would find first.
    First,
    /// Every prefix that matches, for membership and for longest matches.
    All,
}

/// What a state does when it sees a symbol.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(crate) struct Transition {
    /// The state after the symbol. `None` if no later match is possible.
    pub(crate) next: Option<u32>,
    /// The first pattern that matches the text before the symbol. It is here and not on the state
    /// because a look may depend on the symbol.
    pub(crate) accepts: Option<u32>,
}

/// A deterministic automaton, anchored where it starts, in state 0.
#[derive(Clone, Debug)]
pub(crate) struct Dfa {
    pub(crate) alphabet: Alphabet,
    /// For each state: a transition for each class, and last one for the end of the text.
    pub(crate) rows: Vec<Vec<Transition>>,
}

/// The work allowed for each state of the budget, in NFA states visited and cells filled.
const WORK_PER_STATE: usize = 2000;

impl Dfa {
    /// Determinizes `nfa` over the symbols of `universe`, and minimizes it.
    pub(crate) fn new(
        nfa: &Nfa,
        universe: &SymbolSet,
        preference: Preference,
        max_states: usize,
    ) -> Result<Self, TooBig> {
        let mut looks: Vec<&Look> = Vec::new();
        let mut sets = Vec::new();
        for state in &nfa.states {
            match state {
                NfaState::Consume(set, _) => sets.push(&**set),
                NfaState::Look(look, _) if !looks.contains(&&**look) => looks.push(look),
                _ => {}
            }
        }
        sets.extend(looks.iter().flat_map(|look| [&look.before.symbols, &look.after.symbols]));
        let alphabet = Alphabet::new(universe, sets);
        let columns: Vec<Option<u32>> =
            alphabet.representatives().map(Some).chain([None]).collect();
        let mut builder = Builder {
            nfa,
            preference,
            visited: vec![[0; 2]; nfa.states.len()],
            visit: 0,
            work_left: max_states.saturating_mul(WORK_PER_STATE),
        };
        let before =
            alike(&columns, |symbol| looks.iter().map(|look| look.before.admits(symbol)).collect());
        let after =
            alike(&columns, |symbol| looks.iter().map(|look| look.after.admits(symbol)).collect());

        let mut subsets =
            vec![Subset { threads: vec![nfa.start], previous: before[columns.len() - 1] }];
        let mut numbers = HashMap::from([(subsets[0].clone(), 0)]);
        let mut rows = Vec::new();
        while let Some(subset) = subsets.get(rows.len()).cloned() {
            let mut closures: BTreeMap<Option<u32>, Closure> = BTreeMap::new();
            let mut row = Vec::with_capacity(columns.len());
            for (column, &symbol) in columns.iter().enumerate() {
                let closure =
                    closures.entry(after[column]).or_insert_with(|| builder.close(&subset, symbol));
                let threads = builder.advance(closure, symbol)?;
                let next = (!threads.is_empty()).then(|| {
                    *numbers.entry(Subset { threads, previous: before[column] }).or_insert_with_key(
                        |subset| {
                            subsets.push(subset.clone());
                            subsets.len() as u32 - 1
                        },
                    )
                });
                row.push(Transition { next, accepts: closure.accepts });
            }
            if subsets.len() > max_states {
                return Err(TooBig);
            }
            rows.push(row);
        }
        Ok(Dfa { alphabet, rows: minimize::minimize(rows) })
    }

    /// The first pattern that matches a text which ends in `state`.
    pub(crate) fn accepts_at_end(&self, state: usize) -> Option<u32> {
        self.rows[state].last().and_then(|transition| transition.accepts)
    }

    /// The symbols of `state`, gathered by what it does with them.
    pub(crate) fn edges(&self, state: usize) -> Vec<(SymbolSet, Transition)> {
        let mut gathered: BTreeMap<Transition, Vec<(u32, u32)>> = BTreeMap::new();
        for (class, &transition) in self.alphabet.classes.iter().zip(&self.rows[state]) {
            gathered.entry(transition).or_default().extend(class.ranges());
        }
        let mut edges: Vec<_> = gathered
            .into_iter()
            .map(|(transition, ranges)| (SymbolSet::new(ranges), transition))
            .collect();
        edges.sort();
        edges
    }
}

/// For each column, the first one with the same `signature`.
fn alike(
    columns: &[Option<u32>],
    signature: impl Fn(Option<u32>) -> Vec<bool>,
) -> Vec<Option<u32>> {
    let mut first = HashMap::new();
    columns.iter().map(|&symbol| *first.entry(signature(symbol)).or_insert(symbol)).collect()
}

#[derive(Clone, Eq, Hash, PartialEq)]
struct Subset {
    /// NFA states, best first.
    threads: Vec<usize>,
    /// A symbol that every look takes as it takes the one just consumed.
    previous: Option<u32>,
}

/// Where a subset gets without consuming.
struct Closure {
    consumers: Vec<usize>,
    accepts: Option<u32>,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    preference: Preference,
    /// When each state was last reached: outside and inside a round that has consumed nothing.
    visited: Vec<[usize; 2]>,
    visit: usize,
    work_left: usize,
}

impl Builder<'_> {
    fn close(&mut self, subset: &Subset, next_symbol: Option<u32>) -> Closure {
        self.visit += 1;
        let mut closure = Closure { consumers: Vec::new(), accepts: None };
        let mut pending: Vec<(usize, bool)> =
            subset.threads.iter().rev().map(|&state| (state, false)).collect();
        while let Some((state, in_empty_round)) = pending.pop() {
            if std::mem::replace(&mut self.visited[state][usize::from(in_empty_round)], self.visit)
                == self.visit
            {
                continue;
            }
            self.work_left = self.work_left.saturating_sub(1);
            match self.nfa.states[state] {
                NfaState::Consume(..) => closure.consumers.push(state),
                NfaState::Split(ref ways) => {
                    pending.extend(ways.iter().rev().map(|&way| (way, in_empty_round)))
                }
                NfaState::Look(ref look, next) => {
                    if look.before.admits(subset.previous) && look.after.admits(next_symbol) {
                        pending.push((next, in_empty_round));
                    }
                }
                NfaState::RoundStart(next) => pending.push((next, true)),
                NfaState::RoundEnd(_) if in_empty_round => {}
                NfaState::RoundEnd(next) => pending.push((next, false)),
                NfaState::Accept(index) => {
                    let index = index as u32;
                    closure.accepts = Some(closure.accepts.map_or(index, |other| other.min(index)));
                    if self.preference == Preference::First {
                        break;
                    }
                }
            }
        }
        closure
    }

    fn advance(&mut self, closure: &Closure, symbol: Option<u32>) -> Result<Vec<usize>, TooBig> {
        self.work_left = self.work_left.checked_sub(1 + closure.consumers.len()).ok_or(TooBig)?;
        self.visit += 1;
        let mut threads = Vec::new();
        for &state in &closure.consumers {
            if let (NfaState::Consume(set, next), Some(symbol)) = (&self.nfa.states[state], symbol)
                && set.contains(symbol)
                && std::mem::replace(&mut self.visited[*next][0], self.visit) != self.visit
            {
                threads.push(*next);
            }
        }
        if self.preference == Preference::All {
            threads.sort_unstable();
        }
        Ok(threads)
    }
}
