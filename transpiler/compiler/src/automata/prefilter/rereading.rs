//! What a search would read again and again, if it tried an automaton at each start.

use crate::automata::{Dfa, DfaStateId, SymbolSet};
use crate::graph::{Cycles, Graph};
use std::collections::HashSet;

/// How many pairs of states are compared for one class. Past it, no start is skipped.
const MOST_PAIRS: usize = 1000;

/// The characters after which no match can start, if none starts at them. For `[a-z]+\d` those are
/// the letters: what would match from the second letter of a word matches from the first too.
pub(crate) fn leading_run(dfa: &Dfa) -> SymbolSet {
    let mut run = SymbolSet::default();
    for (characters, transition) in dfa.edges(Dfa::START) {
        if transition.next.is_some_and(|next| matches_whenever_start_does(dfa, next)) {
            run = run.union(&characters);
        }
    }
    run
}

fn matches_whenever_start_does(dfa: &Dfa, state: DfaStateId) -> bool {
    let mut seen = HashSet::new();
    let mut pending = vec![(state, Dfa::START)];
    while let Some((earlier, later)) = pending.pop() {
        if earlier == later || !seen.insert((earlier, later)) {
            continue;
        }
        for column in 0..dfa.rows[earlier].len() {
            let of_earlier = dfa.rows[earlier][column];
            let of_later = dfa.rows[later][column];
            if of_earlier.accepts.is_some() {
                continue;
            }
            if of_later.accepts.is_some() || seen.len() > MOST_PAIRS {
                return false;
            }
            match (of_earlier.next, of_later.next) {
                (_, None) => {}
                (None, Some(_)) => return false,
                (Some(earlier), Some(later)) => pending.push((earlier, later)),
            }
        }
    }
    true
}

/// Whether any number of later tries can start in the text that one failing try reads, although a
/// search skips each `leading_run`.
///
/// That takes a loop with a character that starts a try, and one that ends a leading run. `<[^>]*>`
/// has such a loop. `"[^"]*"` lacks the first, and `\w+@\w+\.` the second.
pub(crate) fn tries_overlap(dfa: &Dfa, leading_run: &SymbolSet) -> bool {
    let graph: Graph<DfaStateId> = dfa.rows.indices().map(|state| onward(dfa, state)).collect();
    let cycles = Cycles::of(&graph);
    let mut ends_run = Vec::new();
    for class in &dfa.alphabet.classes {
        ends_run.push(!class.without(leading_run).is_empty());
    }
    for members in &cycles.members {
        let mut has_start = false;
        let mut has_end_of_run = false;
        for &state in members {
            for column in 0..ends_run.len() {
                let next = before_a_match(dfa, state, column);
                if next.is_some_and(|next| cycles.component[next] == cycles.component[state]) {
                    has_start |= dfa.rows[Dfa::START][column].next.is_some();
                    has_end_of_run |= ends_run[column];
                }
            }
        }
        if has_start && has_end_of_run {
            return true;
        }
    }
    false
}

fn onward(dfa: &Dfa, state: DfaStateId) -> Vec<DfaStateId> {
    let mut states = Vec::new();
    for column in 0..dfa.alphabet.classes.len() {
        if let Some(next) = before_a_match(dfa, state, column) {
            states.push(next);
        }
    }
    states
}

/// The next state, unless the try has a match by now and so is the search's last.
fn before_a_match(dfa: &Dfa, state: DfaStateId, column: usize) -> Option<DfaStateId> {
    let transition = dfa.rows[state][column];
    if transition.accepts.is_some() { None } else { transition.next }
}
