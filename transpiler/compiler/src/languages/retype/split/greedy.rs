//! Pieces that never have to give anything back, as the lines in `(([^\n]* \n)* [^\n]*)`.

use super::Planner;
use crate::automata::{Alphabet, Dfa, Pattern, Preference, SymbolSet, Transition};
use std::collections::HashSet;

const MOST_TRANSITIONS: usize = 20_000;

impl Planner<'_> {
    /// The automaton for the most preferred match of `part` on its own, if in every string of
    /// `part` and then `rest` that match leaves a string of `rest`.
    pub(super) fn greedy(&mut self, part: &Pattern, rest: &Pattern, size: u64) -> Option<Dfa> {
        let whole =
            self.dfa(&Pattern::sequence([part.clone(), rest.clone()]), size, Preference::All)?;
        let rest = self.dfa(rest, size, Preference::All)?;
        let part = self.dfa(part, size, Preference::First)?;
        always_leaves_rest(&part, &rest, &whole).then_some(part)
    }
}

/// Runs the three side by side on all strings, starting `rest` anew at each match of `part`.
fn always_leaves_rest(part: &Dfa, rest: &Dfa, whole: &Dfa) -> bool {
    let classes = [part, rest, whole].into_iter().flat_map(|dfa| &dfa.alphabet.classes);
    let alphabet = Alphabet::new(&SymbolSet::any_char(), classes);
    let symbols = alphabet.representatives().map(Some).chain([None]);
    let columns: Vec<_> =
        symbols.map(|symbol| [part, rest, whole].map(|dfa| column(dfa, symbol))).collect();
    let step = |dfa: &Dfa, state: Option<u32>, column: usize| {
        state.map_or(Transition::default(), |state| dfa.rows[state as usize][column])
    };
    let mut pending = vec![(Some(0), None, Some(0))];
    let mut seen = HashSet::new();
    while let Some((in_part, in_rest, in_whole)) = pending.pop() {
        for (index, &[of_part, of_rest, of_whole]) in columns.iter().enumerate() {
            let (part, whole) = (step(part, in_part, of_part), step(whole, in_whole, of_whole));
            let rest = step(rest, if part.accepts.is_some() { Some(0) } else { in_rest }, of_rest);
            if index + 1 == columns.len() && whole.accepts.is_some() && rest.accepts.is_none() {
                return false;
            }
            let next = (part.next, rest.next, whole.next);
            if whole.next.is_some() && seen.insert(next) {
                pending.push(next);
            }
        }
        if seen.len() * columns.len() > MOST_TRANSITIONS {
            return false;
        }
    }
    true
}

/// The column of `dfa` for `symbol`, or for the end of the text.
pub(super) fn column(dfa: &Dfa, symbol: Option<u32>) -> usize {
    let classes = &dfa.alphabet.classes;
    symbol
        .and_then(|symbol| classes.iter().position(|class| class.contains(symbol)))
        .unwrap_or(classes.len())
}
