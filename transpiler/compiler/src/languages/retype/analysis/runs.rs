//! The runs of characters that an automaton need not read one by one.
//!
//! The plainest is of those that lead from a state to itself. But `(.* a ; .*)` leaves its first state
//! at each `a`, and that may be most of the text. After any run without a `;`, its state depends only
//! on the last character, so that run can be skipped too.

use crate::automata::{Dfa, DfaStateId, SymbolSet};

// These bound the search, which tries each class in each state. The patterns that gain are small.
const MOST_TRANSITIONS: usize = 512;
const MOST_STATES: usize = 8;

/// A scan tries them in turn, until one takes it far.
const MOST_RUNS: usize = 3;

/// After a run of `characters`, only so many of the last ones decide the state.
pub(crate) struct Run {
    pub(crate) characters: SymbolSet,
    pub(crate) decisive: usize,
}

/// Some states that a run of some classes never leaves.
struct Region<'a> {
    dfa: &'a Dfa,
    states: Vec<DfaStateId>,
    columns: Vec<usize>,
}

/// Those that can start in `state`. None is a part of another.
pub(crate) fn runs(dfa: &Dfa, state: DfaStateId) -> Vec<Run> {
    let classes = dfa.alphabet.classes.len();
    let own = (0..classes).filter(|&column| dfa.rows[state][column].next == Some(state));
    let mut regions = vec![Region { dfa, states: vec![state], columns: own.collect() }];
    if dfa.rows.len() * classes <= MOST_TRANSITIONS {
        // The column past the last leaves out nothing.
        regions.extend((0..=classes).filter_map(|left_out| Region::without(dfa, state, left_out)));
    }
    let mut runs: Vec<Run> = Vec::new();
    for run in regions.iter().filter_map(Region::run) {
        let is_within =
            |small: &Run, large: &Run| small.characters.without(&large.characters).is_empty();
        if !runs.iter().any(|known| is_within(&run, known)) {
            runs.retain(|known| !is_within(known, &run));
            runs.push(run);
        }
    }
    runs.truncate(MOST_RUNS);
    runs
}

/// Whether a run of `dfa` goes through several states, which its generated code cannot skip.
pub(crate) fn has_winding_runs(dfa: &Dfa) -> bool {
    dfa.rows.indices().flat_map(|state| runs(dfa, state)).any(|run| run.decisive > 0)
}

impl<'a> Region<'a> {
    /// The states that `start` leads to without the class `left_out`, if they lead back to it.
    fn without(dfa: &'a Dfa, start: DfaStateId, left_out: usize) -> Option<Self> {
        let columns = (0..dfa.alphabet.classes.len()).filter(|&column| column != left_out);
        let mut region = Region { dfa, states: vec![start], columns: columns.collect() };
        let mut done = 0;
        while let Some(&state) = region.states.get(done) {
            region.columns.retain(|&column| dfa.rows[state][column].next.is_some());
            for next in region.columns.iter().filter_map(|&column| dfa.rows[state][column].next) {
                if !region.states.contains(&next) {
                    region.states.push(next);
                }
            }
            if region.states.len() > MOST_STATES {
                return None;
            }
            done += 1;
        }
        let leads_back = |&state: &DfaStateId| {
            region.columns.iter().any(|&column| dfa.rows[state][column].next == Some(start))
        };
        region.states.iter().any(leads_back).then_some(region)
    }

    /// `None` if a state can depend on all of a run, or a skip could miss the end of a match.
    fn run(&self) -> Option<Run> {
        let rows = &self.dfa.rows;
        let accepts = rows[self.states[0]][*self.columns.first()?].accepts;
        if self.states.iter().any(|&state| rows[state][self.columns[0]].accepts != accepts) {
            return None;
        }
        // The states that the same last characters can have led to, starting from two different ones.
        let mut pairs: Vec<_> =
            self.states[1..].iter().map(|&other| (self.states[0], other)).collect();
        let mut decisive = 0;
        while !pairs.is_empty() {
            decisive += 1;
            if decisive > MOST_STATES {
                return None;
            }
            pairs = self.after_a_character(&pairs);
        }
        let ranges =
            self.columns.iter().flat_map(|&column| self.dfa.alphabet.classes[column].ranges());
        Some(Run { characters: SymbolSet::new(ranges.copied()), decisive })
    }

    fn after_a_character(
        &self,
        pairs: &[(DfaStateId, DfaStateId)],
    ) -> Vec<(DfaStateId, DfaStateId)> {
        let mut later = Vec::new();
        for &(one, other) in pairs {
            for &column in &self.columns {
                let next = |state: DfaStateId| self.dfa.rows[state][column].next;
                let pair = next(one).zip(next(other));
                later.extend(pair.filter(|pair| pair.0 != pair.1 && !later.contains(pair)));
            }
        }
        later
    }
}
