//! Pieces that never have to give anything back, as the lines in `(([^\n]* \n)* [^\n]*)`.

use crate::automata::{Alphabet, Dfa, DfaStateId, Pattern, Preference, SymbolSet, Transition};
use crate::graph::{Cycles, Graph};
use crate::languages::retype::analysis::Automata;
use std::collections::HashSet;

/// The proof gives up after so many. It may reach the product of three automata's states.
const MOST_TRANSITIONS: usize = 20_000;

/// One for each of the three automata.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
struct Each<T> {
    part: T,
    rest: T,
    whole: T,
}

/// The automaton for the most preferred match of `part` on its own, if in every string of `part`
/// and then `rest` that match leaves a string of `rest`.
pub(super) fn plan(
    part: &Pattern,
    rest: &Pattern,
    size: u64,
    automata: &mut Automata<'_>,
) -> Option<Dfa> {
    let whole = Pattern::sequence([part.clone(), rest.clone()]);
    let whole = automata.dfa(&whole, size, Preference::All)?;
    let rest = automata.dfa(rest, size, Preference::All)?;
    let part = automata.dfa(part, size, Preference::First)?;
    let is_proved = always_leaves_rest(Each { part: &part, rest: &rest, whole: &whole });
    is_proved.then_some(part)
}

/// As [`plan`] for a `round` that any number of others follow, unless its automaton can read far past
/// its match. In `[(a* b) a]*`, each round would read to the end.
pub(super) fn plan_rounds(round: &Pattern, size: u64, automata: &mut Automata<'_>) -> Option<Dfa> {
    let size_of_both = size.saturating_mul(2);
    if !automata.admits(size_of_both) {
        return None;
    }
    let dfa = plan(round, &round.clone().repeat(0, None), size_of_both, automata)?;
    let accepts = |state: DfaStateId| dfa.accepts_at_end(state).is_some();
    let to_no_match = |row: &Vec<Transition>| {
        row.iter().filter_map(|it| it.next).filter(|&next| !accepts(next)).collect()
    };
    let edges: Graph<DfaStateId> = dfa.rows.iter().map(to_no_match).collect();
    let is_past_match = edges.reached_from(dfa.rows.indices().filter(|&state| accepts(state)));
    let is_cyclic = Cycles::of(&edges).is_cyclic;
    let reads_far = dfa.rows.indices().any(|state| is_past_match[state] && is_cyclic[state]);
    (!reads_far).then_some(dfa)
}

/// Runs the three side by side on all strings, starting `rest` anew at each match of `part`.
fn always_leaves_rest(dfas: Each<&Dfa>) -> bool {
    let classes = [dfas.part, dfas.rest, dfas.whole].map(|dfa| &dfa.alphabet.classes);
    let alphabet = Alphabet::new(&SymbolSet::any_char(), classes.into_iter().flatten());
    let columns_for = |symbol| Each {
        part: dfas.part.column(symbol),
        rest: dfas.rest.column(symbol),
        whole: dfas.whole.column(symbol),
    };
    let classes: Vec<_> = alphabet.representatives().map(Some).map(columns_for).collect();
    let end = columns_for(None);
    let mut pending = vec![Each { part: Some(Dfa::START), rest: None, whole: Some(Dfa::START) }];
    let mut seen = HashSet::new();
    while let Some(states) = pending.pop() {
        let at_end = step(dfas, states, end);
        if at_end.whole.accepts.is_some() && at_end.rest.accepts.is_none() {
            return false;
        }
        for &columns in &classes {
            let Each { part, rest, whole } = step(dfas, states, columns);
            let next = Each { part: part.next, rest: rest.next, whole: whole.next };
            if next.whole.is_some() && seen.insert(next) {
                pending.push(next);
            }
        }
        if seen.len() * (classes.len() + 1) > MOST_TRANSITIONS {
            return false;
        }
    }
    true
}

/// A state of `None` is dead.
fn step(
    dfas: Each<&Dfa>,
    states: Each<Option<DfaStateId>>,
    columns: Each<usize>,
) -> Each<Transition> {
    let transition = |dfa: &Dfa, state: Option<DfaStateId>, column: usize| match state {
        Some(state) => dfa.rows[state][column],
        None => Transition::default(),
    };
    let part = transition(dfas.part, states.part, columns.part);
    let in_rest = if part.accepts.is_some() { Some(Dfa::START) } else { states.rest };
    Each {
        part,
        rest: transition(dfas.rest, in_rest, columns.rest),
        whole: transition(dfas.whole, states.whole, columns.whole),
    }
}
