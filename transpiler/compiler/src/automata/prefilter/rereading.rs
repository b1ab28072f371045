//! What a search would read again and again, if it tried an automaton at each start.

use crate::automata::{Dfa, DfaStateId, SymbolSet};
use crate::graph::{Cycles, Graph};
use std::collections::HashSet;

/// How many pairs of states are compared for one class. Past it, no start is skipped.
const MOST_PAIRS: usize = 1000;
/// How many loops are looked at. Past them, tries are taken to overlap.
const MOST_LOOPS: usize = 32;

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

/// Whether any number of later tries can read far into the text that one failing try reads, although
/// a search skips each `leading_run`.
///
/// That takes a loop whose characters can end a leading run, and can lead a new try into a loop.
/// `<[^>]*>` has such a loop. `\w+@\w+\.` lacks the first, and `"[^"]*"` the second.
pub(crate) fn tries_overlap(dfa: &Dfa, leading_run: &SymbolSet) -> bool {
    let classes = &dfa.alphabet.classes;
    let all_columns = vec![true; classes.len()];
    let cycles = Cycles::of(&graph(dfa, &all_columns));
    let mut loops = 0;
    for members in &cycles.members {
        if !cycles.is_cyclic[members[0]] {
            continue;
        }
        loops += 1;
        let mut is_repeated = vec![false; classes.len()];
        let mut ends_run = false;
        for &state in members {
            for column in 0..classes.len() {
                let next = before_a_match(dfa, state, column);
                if next.is_some_and(|next| cycles.component[next] == cycles.component[state]) {
                    is_repeated[column] = true;
                    ends_run = ends_run || !classes[column].without(leading_run).is_empty();
                }
            }
        }
        if loops > MOST_LOOPS || (ends_run && leads_into_a_loop(dfa, &is_repeated, &cycles)) {
            return true;
        }
    }
    false
}

fn leads_into_a_loop(dfa: &Dfa, columns: &[bool], cycles: &Cycles<DfaStateId>) -> bool {
    let reached = graph(dfa, columns).postorder_from([Dfa::START]);
    reached.iter().any(|&state| cycles.is_cyclic[state])
}

/// Where the `columns` that are set lead a try that has no match yet.
fn graph(dfa: &Dfa, columns: &[bool]) -> Graph<DfaStateId> {
    let mut edges = Vec::new();
    for state in dfa.rows.indices() {
        let mut successors = Vec::new();
        for (column, &is_taken) in columns.iter().enumerate() {
            if is_taken && let Some(next) = before_a_match(dfa, state, column) {
                successors.push(next);
            }
        }
        edges.push(successors);
    }
    Graph::from_iter(edges)
}

/// The next state, unless the try has a match by now and so is the search's last.
fn before_a_match(dfa: &Dfa, state: DfaStateId, column: usize) -> Option<DfaStateId> {
    let transition = dfa.rows[state][column];
    if transition.accepts.is_some() { None } else { transition.next }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::{EmptyRounds, Nfa, Pattern, Preference};

    /// Each letter of `written` stands for itself, a capital for any other, and `+` repeats.
    fn automaton(written: &str) -> Dfa {
        let mut parts: Vec<Pattern> = Vec::new();
        for sign in written.chars() {
            let letter = SymbolSet::single(sign.to_ascii_lowercase());
            let part = match sign {
                '+' => parts.pop().unwrap().repeat(1, None),
                'A'..='Z' => Pattern::set(SymbolSet::any_char().without(&letter)),
                _ => Pattern::set(letter),
            };
            parts.push(part);
        }
        let nfa = Nfa::new(&[Pattern::sequence(parts)], EmptyRounds::Skipped, 100).unwrap();
        Dfa::new(&nfa, &SymbolSet::any_char(), Preference::Shortest, 100).unwrap()
    }

    #[test]
    fn a_leading_run_is_one_that_a_match_can_always_be_extended_by() {
        for written in ["a+b", "aaa+b", "aaa"] {
            assert_eq!(leading_run(&automaton(written)), SymbolSet::single('a'), "{written}");
        }
        for written in ["aab", "ab+c"] {
            assert!(leading_run(&automaton(written)).is_empty(), "{written}");
        }
    }

    #[test]
    fn tries_overlap_only_where_a_loop_starts_long_ones() {
        let overlap = |written| {
            let dfa = automaton(written);
            tries_overlap(&dfa, &leading_run(&dfa))
        };
        assert!(overlap("aB+b") && overlap("ba+D+d"));
        assert!(!overlap("aA+a") && !overlap("a+ba+c") && !overlap("aba+c") && !overlap("aB+"));
    }
}
