//! Drops the states that cannot reach a match, and merges those that behave alike.

use super::Transition;
use std::collections::HashMap;

/// Refinement takes a round for each state of a long chain. Past this many cells it gives up, and
/// the automaton stays correct and larger.
const MOST_CELLS: usize = 1_000_000;

type Rows = Vec<Vec<Transition>>;

pub(super) fn minimize(mut rows: Rows) -> Rows {
    let live = live_states(&rows);
    for transition in rows.iter_mut().flatten() {
        transition.next = transition.next.filter(|&next| live[next as usize]);
    }
    let groups = equivalent_states(&rows).unwrap_or_else(|| (0..rows.len() as u32).collect());
    renumber(&rows, &groups)
}

fn live_states(rows: &Rows) -> Vec<bool> {
    let mut sources = vec![Vec::new(); rows.len()];
    for (state, row) in rows.iter().enumerate() {
        for next in row.iter().filter_map(|transition| transition.next) {
            sources[next as usize].push(state);
        }
    }
    let mut live = vec![false; rows.len()];
    let accepts =
        |&state: &usize| rows[state].iter().any(|transition| transition.accepts.is_some());
    let mut pending: Vec<usize> = (0..rows.len()).filter(accepts).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut live[state], true) {
            pending.append(&mut sources[state]);
        }
    }
    live
}

/// Moore's algorithm: a group number for each state.
fn equivalent_states(rows: &Rows) -> Option<Vec<u32>> {
    let (mut groups, mut count) = (vec![0; rows.len()], 1);
    for _ in 0..MOST_CELLS / (rows.len() * rows[0].len()) {
        let mut numbers = HashMap::new();
        let refined = rows.iter().map(|row| {
            let fresh = numbers.len() as u32;
            *numbers.entry(redirect(row, |next| groups[next as usize])).or_insert(fresh)
        });
        groups = refined.collect();
        if numbers.len() == count || numbers.len() == rows.len() {
            return Some(groups);
        }
        count = numbers.len();
    }
    None
}

/// One state of each group, numbered in the order in which they are reached.
fn renumber(rows: &Rows, groups: &[u32]) -> Rows {
    let mut members = vec![0];
    let mut numbers = HashMap::from([(groups[0], 0)]);
    let mut renumbered = Vec::new();
    while let Some(&member) = members.get(renumbered.len()) {
        renumbered.push(redirect(&rows[member as usize], |next| {
            *numbers.entry(groups[next as usize]).or_insert_with(|| {
                members.push(next);
                members.len() as u32 - 1
            })
        }));
    }
    renumbered
}

fn redirect(row: &[Transition], mut target: impl FnMut(u32) -> u32) -> Vec<Transition> {
    row.iter()
        .map(|&transition| Transition { next: transition.next.map(&mut target), ..transition })
        .collect()
}
