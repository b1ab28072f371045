//! The automata of a program. They are built within a budget, and each only once.

use crate::automata::{Dfa, EmptyRounds, Nfa, Pattern, Preference, SymbolSet, fits_a_table};
use crate::source::Span;
use index_vec::IndexVec;
use std::collections::HashMap;

/// The states of one nondeterministic automaton, and of all together. Each state is data that rustc
/// has to read, and each `+` around a pattern doubles them. Past these, patterns backtrack.
const MOST_NFA_STATES: usize = 50_000;
const NFA_BUDGET: usize = 200_000;
/// The same for the deterministic ones, which can have exponentially many states. One that turns out
/// too big counts in full, so that failed attempts take bounded time too.
const MOST_DFA_STATES: usize = 20_000;
const DFA_BUDGET: usize = 60_000;

index_vec::define_index_type! {
    pub(crate) struct NfaId = u32;
}

index_vec::define_index_type! {
    pub(crate) struct DfaId = u32;
}

/// A regular part of a match, by the code that matches it.
#[derive(Clone, Copy)]
pub(crate) enum Regular {
    /// Only one end matters, which the automaton gives.
    Single(DfaId),
    /// A repeated class. The automaton gives the longest run, and each shorter one comes after it.
    Run { longest: DfaId, required: bool },
    /// Its ends are listed as they are needed.
    Ways(NfaId),
    /// A `¯`, by the automaton that reports each end of its operand.
    Complement(DfaId),
}

/// The automaton for a pattern of which only the first end matters.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FirstWay {
    Dfa(DfaId),
    /// For one whose deterministic automaton would be too big.
    Nfa(NfaId),
}

impl From<FirstWay> for Regular {
    fn from(first_way: FirstWay) -> Self {
        match first_way {
            FirstWay::Dfa(dfa) => Regular::Single(dfa),
            FirstWay::Nfa(nfa) => Regular::Ways(nfa),
        }
    }
}

/// What an automaton is built from.
pub(crate) struct RegularPattern {
    pub(crate) pattern: Pattern,
    pub(crate) span: Span,
}

pub(crate) struct Built<Automaton> {
    pub(crate) automaton: Automaton,
    /// The first place that needed it.
    pub(crate) span: Span,
}

#[derive(Default)]
pub(crate) struct Automata {
    pub(crate) nfas: IndexVec<NfaId, Built<Nfa>>,
    pub(crate) dfas: IndexVec<DfaId, Built<Dfa>>,
    // In these two, `None` is an automaton that was too big.
    nfa_ids: HashMap<Pattern, Option<NfaId>>,
    dfa_ids: HashMap<(NfaId, Preference), Option<DfaId>>,
    nfa_states: usize,
    dfa_states: usize,
}

impl Automata {
    /// Whether a nondeterministic automaton of so many `states` fits the budget.
    pub(crate) fn has_room_for(&self, states: u32) -> bool {
        let left = NFA_BUDGET.saturating_sub(self.nfa_states);
        states as usize <= left.min(MOST_NFA_STATES)
    }

    pub(crate) fn nfa(&mut self, regular: &RegularPattern) -> Option<NfaId> {
        *self.nfa_ids.entry(regular.pattern.clone()).or_insert_with(|| {
            let patterns = std::slice::from_ref(&regular.pattern);
            // This counts nodes, and `has_room_for` had only an estimate, so it leaves a margin.
            let most_nodes = 4 * MOST_NFA_STATES;
            let automaton = Nfa::new(patterns, EmptyRounds::Skipped, most_nodes).ok()?;
            self.nfa_states += automaton.states.len();
            Some(self.nfas.push(Built { automaton, span: regular.span }))
        })
    }

    /// The automaton for the end that backtracking would find first.
    pub(crate) fn first_end(&mut self, regular: &RegularPattern) -> Option<DfaId> {
        self.dfa(regular, Preference::First)
    }

    /// The automaton that reports each end, in the order of the text.
    pub(crate) fn every_end(&mut self, regular: &RegularPattern) -> Option<DfaId> {
        self.dfa(regular, Preference::All)
    }

    pub(crate) fn first_way(&mut self, regular: &RegularPattern) -> Option<FirstWay> {
        match self.first_end(regular) {
            Some(dfa) => Some(FirstWay::Dfa(dfa)),
            None => self.nfa(regular).map(FirstWay::Nfa),
        }
    }

    fn dfa(&mut self, regular: &RegularPattern, preference: Preference) -> Option<DfaId> {
        let nfa = self.nfa(regular)?;
        if let Some(&known) = self.dfa_ids.get(&(nfa, preference)) {
            return known;
        }
        let automaton = self.determinize(nfa, preference);
        let id = automaton.map(|automaton| self.dfas.push(Built { automaton, span: regular.span }));
        self.dfa_ids.insert((nfa, preference), id);
        id
    }

    fn determinize(&mut self, nfa: NfaId, preference: Preference) -> Option<Dfa> {
        let nfa = &self.nfas[nfa].automaton;
        // Growth far past the size of the pattern is taken for a blow-up, and given up early.
        let in_proportion = 256 + 4 * nfa.states.len();
        let most = in_proportion.min(MOST_DFA_STATES).min(DFA_BUDGET - self.dfa_states);
        let dfa = Dfa::new(nfa, &SymbolSet::any_char(), preference, most).ok();
        // A search may need it as a table.
        let dfa = dfa.filter(fits_a_table);
        self.dfa_states += dfa.as_ref().map_or(most, |dfa| dfa.rows.len().min(most));
        dfa
    }
}
