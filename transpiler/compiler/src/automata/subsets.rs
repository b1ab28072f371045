//! The subset construction.

use super::dfa::Rows;
use super::{
    Alphabet, Closures, DfaStateId, Look, Nfa, NfaState, NfaStateId, Numbering, PatternId,
    Preference, TooBig, Transition,
};
use index_vec::{IndexVec, index_vec};
use std::collections::HashMap;
use std::mem::replace;

/// The work allowed for each state of the budget, in NFA states visited and cells filled. It only
/// has to stop patterns such as `(a?){1000}`, whose few subsets are huge.
const WORK_PER_STATE: usize = 2000;

/// A state of the deterministic automaton.
#[derive(Clone, Eq, Hash, PartialEq)]
struct Subset {
    /// The best first.
    threads: Vec<NfaStateId>,
    /// A symbol that every look takes as it takes the one just consumed.
    previous: Option<u32>,
}

/// A class of the alphabet, or the end of the text, whose symbol is `None`.
struct Column {
    symbol: Option<u32>,
    /// The first symbol that no look tells from this one when it comes before the position.
    as_previous: Option<u32>,
    /// The index of the first column that no look tells from this one after the position.
    as_next: usize,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    preference: Preference,
    closures: Closures<'a>,
    subsets: Numbering<DfaStateId, Subset>,
    /// All false between two calls of `advance`.
    is_thread: IndexVec<NfaStateId, bool>,
    work: usize,
    most_work: usize,
}

pub(super) fn rows(
    nfa: &Nfa,
    alphabet: &Alphabet,
    preference: Preference,
    max_states: usize,
) -> Result<Rows, TooBig> {
    let columns = columns(alphabet, &nfa.looks());
    let edge = &columns[alphabet.classes.len()];
    let start = Subset { threads: vec![nfa.start], previous: edge.as_previous };
    let mut builder = Builder {
        nfa,
        preference,
        closures: Closures::new(nfa, preference),
        subsets: Numbering::starting_with(start),
        is_thread: index_vec![false; nfa.states.len()],
        work: 0,
        most_work: max_states.saturating_mul(WORK_PER_STATE),
    };
    let mut rows = Rows::new();
    while let Some(subset) = builder.subsets.get(rows.next_idx()) {
        if preference == Preference::Beginning && rows.len() >= max_states {
            let accepting = Transition { next: None, accepts: Some(PatternId::new(0)) };
            rows.push(vec![accepting; columns.len()]);
            continue;
        }
        rows.push(builder.row(&subset, &columns)?);
        if preference != Preference::Beginning && builder.subsets.len() > max_states {
            return Err(TooBig);
        }
    }
    Ok(rows)
}

fn columns(alphabet: &Alphabet, looks: &[&Look]) -> Vec<Column> {
    let mut first_as_previous = HashMap::new();
    let mut first_as_next = HashMap::new();
    let mut columns = Vec::new();
    for symbol in alphabet.representatives().map(Some).chain([None]) {
        let before: Vec<bool> = looks.iter().map(|look| look.before.admits(symbol)).collect();
        let after: Vec<bool> = looks.iter().map(|look| look.after.admits(symbol)).collect();
        columns.push(Column {
            symbol,
            as_previous: *first_as_previous.entry(before).or_insert(symbol),
            as_next: *first_as_next.entry(after).or_insert(columns.len()),
        });
    }
    columns
}

impl Builder<'_> {
    fn row(&mut self, subset: &Subset, columns: &[Column]) -> Result<Vec<Transition>, TooBig> {
        // Columns that look alike share a closure. Without looks there is only one.
        let mut closures = vec![None; columns.len()];
        let mut row = Vec::with_capacity(columns.len());
        for column in columns {
            let holds = |look: &Look| {
                look.before.admits(subset.previous) && look.after.admits(column.symbol)
            };
            let closure = closures[column.as_next]
                .get_or_insert_with(|| self.closures.of(&subset.threads, holds));
            self.work += 1 + closure.len();
            if self.work + self.closures.visits > self.most_work {
                return Err(TooBig);
            }
            let accepts = self.accepts(closure);
            let is_done = accepts.is_some()
                && matches!(self.preference, Preference::Shortest | Preference::Beginning);
            let next = if is_done { None } else { self.advance(closure, column) };
            row.push(Transition { next, accepts });
        }
        Ok(row)
    }

    fn accepts(&self, closure: &[NfaStateId]) -> Option<PatternId> {
        let patterns = closure.iter().filter_map(|&state| match self.nfa.states[state] {
            NfaState::Accept(pattern) => Some(pattern),
            _ => None,
        });
        patterns.min()
    }

    fn advance(&mut self, closure: &[NfaStateId], column: &Column) -> Option<DfaStateId> {
        let symbol = column.symbol?;
        let mut threads = Vec::new();
        for &state in closure {
            if let NfaState::Consume(ref set, next) = self.nfa.states[state]
                && set.contains(symbol)
                && !replace(&mut self.is_thread[next], true)
            {
                threads.push(next);
            }
        }
        for &thread in &threads {
            self.is_thread[thread] = false;
        }
        if threads.is_empty() {
            return None;
        }
        // Their order means nothing then, and subsets that differ only in it are one state.
        if self.preference != Preference::First {
            threads.sort_unstable();
        }
        Some(self.subsets.id(Subset { threads, previous: column.as_previous }))
    }
}
