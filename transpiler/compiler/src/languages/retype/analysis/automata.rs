//! Automata for types, within a budget.
//!
//! A type that gets none is left to the runtime's search. So the limits here trade the speed of a
//! run against that of the compiler and of rustc, and never change a result.

use crate::automata::{Dfa, EmptyRounds, Nfa, Pattern, Preference, SymbolSet};
use crate::bug::OrBug;
use crate::languages::retype::types::{TypeId, Types};

#[derive(Clone, Copy)]
struct Limits {
    /// The largest type that is written out.
    size: u64,
    /// How many states its automaton may have beyond its size. `(.* a .{30})` would need 2^31.
    extra_states: usize,
}

const USUAL: Limits = Limits { size: 2048, extra_states: 256 };
/// These still do for most types that are written by hand.
const TIGHT: Limits = Limits { size: 64, extra_states: 16 };
/// After so many states the limits are [`TIGHT`], or a source full of large types would take the
/// usual ones for each.
const STATES_BEFORE_TIGHT: usize = 12_000;
/// An attempt that fails counts so many times, since the states that it made were large ones.
const FAILURE_FACTOR: usize = 8;

pub(crate) struct Automata<'a> {
    types: &'a Types,
    states_made: usize,
}

impl<'a> Automata<'a> {
    pub(crate) fn new(types: &'a Types) -> Self {
        Automata { types, states_made: 0 }
    }

    /// Whether types of this size may be written out.
    pub(crate) fn admits(&self, size: u64) -> bool {
        size <= self.limits().size
    }

    pub(crate) fn pattern(&self, ty: TypeId) -> Option<Pattern> {
        self.admits(self.types.facts(ty).size).then(|| self.types.pattern(ty))
    }

    /// The size of `pattern` has been admitted.
    pub(crate) fn nfa(pattern: &Pattern) -> Nfa {
        let patterns = std::slice::from_ref(pattern);
        Nfa::new(patterns, EmptyRounds::Skipped, usize::MAX).or_bug("its budget is enough")
    }

    /// `size` is that of the types in `pattern`.
    pub(crate) fn dfa(
        &mut self,
        pattern: &Pattern,
        size: u64,
        preference: Preference,
    ) -> Option<Dfa> {
        let most_states = size as usize + self.limits().extra_states;
        let nfa = Self::nfa(pattern);
        let dfa = Dfa::new(&nfa, &SymbolSet::any_char(), preference, most_states).ok();
        self.count_attempt(dfa.as_ref(), most_states);
        dfa
    }

    /// Charges for an attempt that gave `made`, and would have given up at `most_states`.
    pub(crate) fn count_attempt(&mut self, made: Option<&Dfa>, most_states: usize) {
        self.states_made += match made {
            Some(dfa) => dfa.rows.len(),
            None => most_states * FAILURE_FACTOR,
        };
    }

    fn limits(&self) -> Limits {
        if self.states_made < STATES_BEFORE_TIGHT { USUAL } else { TIGHT }
    }
}
