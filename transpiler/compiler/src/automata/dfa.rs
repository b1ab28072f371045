//! Deterministic automata.

use super::{Alphabet, Nfa, NfaState, PatternId, SymbolSet, TooBig, minimize, subsets};
use crate::bug::OrBug;
use crate::sort::{sort, sort_by};
use index_vec::IndexVec;

index_vec::define_index_type! {
    pub(crate) struct DfaStateId = u32;
}

/// Which matches an automaton reports.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) enum Preference {
    /// The last one reported is the match that a backtracking matcher would find first.
    First,
    /// Every prefix that matches, for membership and for longest matches.
    All,
    /// Only the shortest, for the question of whether there is any.
    Shortest,
    /// The same, but each text that needs a state past the budget is taken to match.
    Beginning,
}

/// What a state does when it sees a symbol.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(crate) struct Transition {
    /// The state after the symbol. `None` if no later match is possible.
    pub(crate) next: Option<DfaStateId>,
    /// The first pattern that matches the text before the symbol. It is here and not on the state
    /// because a look may depend on the symbol.
    pub(crate) accepts: Option<PatternId>,
}

/// For each state: a transition for each class, and last one for the end of the text.
pub(crate) type Rows = IndexVec<DfaStateId, Vec<Transition>>;

/// A deterministic automaton, anchored where it starts.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Dfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) rows: Rows,
}

impl Dfa {
    pub(crate) const START: DfaStateId = DfaStateId::from_raw_unchecked(0);

    /// Determinizes `nfa` over the symbols of `universe`, and minimizes it.
    pub(crate) fn new(
        nfa: &Nfa,
        universe: &SymbolSet,
        preference: Preference,
        max_states: usize,
    ) -> Result<Self, TooBig> {
        let mut sets = Vec::new();
        for state in &nfa.states {
            if let NfaState::Consume(set, _) = state {
                sets.push(&**set);
            }
        }
        for look in nfa.looks() {
            sets.extend([&look.before.symbols, &look.after.symbols]);
        }
        let alphabet = Alphabet::new(universe, sets);
        let rows = subsets::rows(nfa, &alphabet, preference, max_states)?;
        Ok(Dfa { alphabet, rows: minimize::minimize(rows) })
    }

    /// The automaton for the texts that this one does not match. It has to report every match, and
    /// none may depend on what follows it.
    pub(crate) fn complement(&self) -> Dfa {
        let dead = self.rows.next_idx();
        let mut rows = self.rows.clone();
        rows.push(vec![Transition::default(); self.alphabet.classes.len() + 1]);
        for row in &mut rows {
            for (column, transition) in row.iter_mut().enumerate() {
                let is_end = column == self.alphabet.classes.len();
                transition.next = (!is_end).then(|| transition.next.unwrap_or(dead));
                transition.accepts = transition.accepts.is_none().then(|| PatternId::new(0));
            }
        }
        Dfa { alphabet: self.alphabet.clone(), rows: minimize::minimize(rows) }
    }

    /// The first pattern that matches a text which ends in `state`.
    pub(crate) fn accepts_at_end(&self, state: DfaStateId) -> Option<PatternId> {
        self.rows[state][self.alphabet.classes.len()].accepts
    }

    /// The symbols before which a match can start.
    pub(crate) fn first_symbols(&self) -> SymbolSet {
        let mut ranges = Vec::new();
        for (class, transition) in self.alphabet.classes.iter().zip(&self.rows[Dfa::START]) {
            if transition.accepts.is_some() || transition.next.is_some() {
                ranges.extend_from_slice(class.ranges());
            }
        }
        SymbolSet::new(ranges)
    }

    /// The column of the rows for `symbol`, or for the end of the text.
    pub(crate) fn column(&self, symbol: Option<u32>) -> usize {
        let classes = &self.alphabet.classes;
        let Some(symbol) = symbol else { return classes.len() };
        classes.iter().position(|class| class.contains(symbol)).or_bug("each symbol has a class")
    }

    /// Whether a match ends in `state` whatever follows.
    pub(crate) fn always_accepts(&self, state: DfaStateId) -> bool {
        self.rows[state].iter().all(|transition| transition.accepts.is_some())
    }

    /// The symbols of `state`, gathered by what it does with them.
    pub(crate) fn edges(&self, state: DfaStateId) -> Vec<(SymbolSet, Transition)> {
        let row = &self.rows[state];
        let mut columns: Vec<usize> = (0..self.alphabet.classes.len()).collect();
        sort_by(&mut columns, |&a, &b| row[a].cmp(&row[b]));
        let mut edges = Vec::new();
        for alike in columns.chunk_by(|&a, &b| row[a] == row[b]) {
            let mut ranges = Vec::new();
            for &column in alike {
                ranges.extend_from_slice(self.alphabet.classes[column].ranges());
            }
            edges.push((SymbolSet::new(ranges), row[alike[0]]));
        }
        sort(&mut edges);
        edges
    }
}
