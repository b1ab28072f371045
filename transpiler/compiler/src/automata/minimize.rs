//! Drops the states that cannot reach a match, and merges those that behave alike.

use super::{Dfa, DfaStateId, Numbering, PatternId, Rows, Transition};
use crate::graph::Graph;
use index_vec::{IndexVec, index_vec};
use std::collections::HashMap;

/// Refinement takes a round for each state of a long chain. Past this many cells it gives up, and
/// the automaton stays correct and larger.
const MOST_CELLS: usize = 1_000_000;

/// For each state, the one that stands for all that are not known to behave differently.
type Leaders = IndexVec<DfaStateId, DfaStateId>;

pub(super) fn minimize(mut rows: Rows) -> Rows {
    let graph = graph(&rows);
    let is_live = live_states(&rows, &graph);
    for transition in rows.iter_mut().flatten() {
        transition.next = transition.next.filter(|&next| is_live[next]);
    }
    let leaders = equivalent_without_loops(&rows, &graph)
        .or_else(|| equivalent_states(&rows))
        .unwrap_or_else(|| rows.indices().collect());
    renumber(&rows, &leaders)
}

fn graph(rows: &Rows) -> Graph<DfaStateId> {
    let successors = |row: &Vec<Transition>| row.iter().filter_map(|cell| cell.next).collect();
    rows.iter().map(successors).collect()
}

fn live_states(rows: &Rows, graph: &Graph<DfaStateId>) -> IndexVec<DfaStateId, bool> {
    let accepts = |&state: &DfaStateId| rows[state].iter().any(|cell| cell.accepts.is_some());
    graph.reversed().reached_from(rows.indices().filter(accepts))
}

/// A list of words takes one round, from its ends back. `None` if there is a loop.
fn equivalent_without_loops(rows: &Rows, graph: &Graph<DfaStateId>) -> Option<Leaders> {
    let mut leaders = index_vec![Dfa::START; rows.len()];
    let mut is_done = index_vec![false; rows.len()];
    let mut first_with_row = HashMap::new();
    for state in graph.postorder() {
        for &next in graph.successors(state) {
            if !is_done[next] {
                return None;
            }
        }
        let row = behaviour(&rows[state], &leaders);
        leaders[state] = *first_with_row.entry(row).or_insert(state);
        is_done[state] = true;
    }
    Some(leaders)
}

/// Moore's algorithm. `None` if it would take too long.
fn equivalent_states(rows: &Rows) -> Option<Leaders> {
    let cells = rows.len() * rows[Dfa::START].len();
    let mut leaders = index_vec![Dfa::START; rows.len()];
    let mut groups = 1;
    for _ in 0..MOST_CELLS / cells {
        let mut first_with_row = HashMap::new();
        let mut refined = Leaders::new();
        for (state, row) in rows.iter_enumerated() {
            let row = behaviour(row, &leaders);
            refined.push(*first_with_row.entry(row).or_insert(state));
        }
        leaders = refined;
        if first_with_row.len() == groups || first_with_row.len() == rows.len() {
            return Some(leaders);
        }
        groups = first_with_row.len();
    }
    None
}

/// What two states share if no single symbol tells them apart. Plain numbers are hashed in one go.
fn behaviour(row: &[Transition], leaders: &Leaders) -> Vec<u32> {
    let mut numbers = Vec::with_capacity(2 * row.len());
    for transition in row {
        numbers.push(transition.next.map_or(u32::MAX, |next| leaders[next].raw()));
        numbers.push(transition.accepts.map_or(u32::MAX, PatternId::raw));
    }
    numbers
}

/// The rows of the leaders, in the order in which they are reached.
fn renumber(rows: &Rows, leaders: &Leaders) -> Rows {
    let mut kept = Numbering::starting_with(Dfa::START);
    let mut renumbered = Rows::new();
    while let Some(leader) = kept.get(renumbered.next_idx()) {
        let mut row = rows[leader].clone();
        for transition in &mut row {
            transition.next = transition.next.map(|next| kept.id(leaders[next]));
        }
        renumbered.push(row);
    }
    renumbered
}
