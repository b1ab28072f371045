//! The tables for a piece whose end depends on what follows it.
//!
//! In `([a (ab)] c?)`, the first piece of `abc` is `ab`, though `a` is preferred: `bc` is no `c?`.
//! Reading backward gives, at each position, the characters of the type from which the whole string
//! can still match. Going forward, the most preferred of those is then never wrong.

use super::column;
use crate::automata::{Alphabet, Dfa, Nfa, NfaState, Pattern, SymbolSet, Transition};
use crate::bug::bug;
use crate::languages::retype::analysis::Automata;
use crate::languages::retype::ir::{Guide, PointId, Way};
use index_vec::{IndexVec, index_vec};
use std::collections::HashMap;

/// The most states, and the most points. Both are bytes at run time, with a few values to spare.
const MOST: usize = 250;
/// States times classes times points, which is what building the tables takes.
const MOST_WORK: usize = 300_000;

/// With no `reversed_rest`, what follows `piece` is any number of further ones.
pub(super) fn plan(
    piece: &Pattern,
    reversed_rest: Option<&Dfa>,
    automata: &mut Automata<'_>,
) -> Option<Guide> {
    let nfa = Automata::nfa(piece);
    let guide = Builder { points: points(&nfa)?, reversed_rest }.build();
    automata.count_attempt(guide.as_ref().map(|guide| &guide.backward), MOST);
    guide
}

struct Point<'a> {
    /// The characters before it. A start has none.
    after: Option<&'a SymbolSet>,
    /// The best first.
    ways: Vec<Way>,
}

/// What is known at a position from the text after it.
#[derive(Clone, Eq, Hash, PartialEq)]
struct BackwardState {
    /// For each point, whether its character stands here and leads to a match.
    is_live: IndexVec<PointId, bool>,
    /// Whether the piece can end here.
    can_end: bool,
    /// The state of the reversed rest, unless that is dead.
    in_rest: Option<u32>,
}

impl BackwardState {
    /// The first of `ways` that leads to a match.
    fn choose(&self, ways: &[Way]) -> Option<Way> {
        ways.iter().copied().find(|way| match *way {
            Way::To(point) => self.is_live[point],
            Way::End => self.can_end,
        })
    }
}

struct Builder<'a> {
    points: IndexVec<PointId, Point<'a>>,
    reversed_rest: Option<&'a Dfa>,
}

impl Builder<'_> {
    fn build(&self) -> Option<Guide> {
        let alphabet = self.alphabet();
        let at_end = BackwardState {
            is_live: index_vec![false; self.points.len()],
            can_end: self.reversed_rest.is_none_or(|rest| rest.accepts_at_end(0).is_some()),
            in_rest: Some(0),
        };
        let mut states = vec![at_end.clone()];
        let mut numbers = HashMap::from([(at_end, 0)]);
        let mut rows = Vec::new();
        let mut forward = Vec::new();
        while let Some(state) = states.get(rows.len()).cloned() {
            let work = states.len() * alphabet.classes.len() * self.points.len();
            if states.len() > MOST || work > MOST_WORK {
                return None;
            }
            let chosen = self.points.iter().map(|point| state.choose(&point.ways)).collect();
            let mut row = Vec::new();
            for symbol in alphabet.representatives() {
                let earlier = self.before(&state, &chosen, symbol);
                let number = *numbers.entry(earlier).or_insert_with_key(|earlier| {
                    states.push(earlier.clone());
                    states.len() as u32 - 1
                });
                row.push(Transition { next: Some(number), accepts: None });
            }
            // The column for the end of the text.
            row.push(Transition::default());
            rows.push(row);
            forward.push(chosen);
        }
        Some(Guide { backward: Dfa { alphabet, rows }, forward })
    }

    fn alphabet(&self) -> Alphabet {
        let mut sets: Vec<&SymbolSet> =
            self.points.iter().filter_map(|point| point.after).collect();
        if let Some(rest) = self.reversed_rest {
            sets.extend(&rest.alphabet.classes);
        }
        Alphabet::new(&SymbolSet::any_char(), sets)
    }

    /// The state one `symbol` before `later`, in which each point has the way on that is `chosen`.
    fn before(
        &self,
        later: &BackwardState,
        chosen: &IndexVec<PointId, Option<Way>>,
        symbol: u32,
    ) -> BackwardState {
        let mut state = BackwardState { is_live: IndexVec::new(), can_end: false, ..*later };
        for (point, way) in self.points.iter().zip(chosen) {
            let goes_on = way.is_some();
            state.is_live.push(goes_on && point.after.is_some_and(|set| set.contains(symbol)));
        }
        let Some(rest) = self.reversed_rest else {
            state.can_end = state.choose(&self.points[Guide::START_CONSUMING].ways).is_some();
            return state;
        };
        if let Some(in_rest) = later.in_rest {
            state.in_rest = rest.rows[in_rest as usize][column(rest, Some(symbol))].next;
        }
        if let Some(in_rest) = state.in_rest {
            state.can_end = rest.accepts_at_end(in_rest as usize).is_some();
        }
        state
    }
}

/// The two starts, and a point after each state of `nfa` that consumes.
fn points(nfa: &Nfa) -> Option<IndexVec<PointId, Point<'_>>> {
    let start = || Point { after: None, ways: Vec::new() };
    let mut points: IndexVec<PointId, _> = index_vec![start(), start()];
    let mut entries: IndexVec<PointId, _> = index_vec![nfa.start, nfa.start];
    let mut point_after = HashMap::new();
    for (index, state) in nfa.states.iter().enumerate() {
        if let NfaState::Consume(set, next) = state {
            if points.len() == MOST {
                return None;
            }
            point_after.insert(index, points.push(Point { after: Some(set), ways: Vec::new() }));
            entries.push(*next);
        }
    }
    for (point, entry) in points.iter_mut().zip(entries) {
        point.ways = ways_from(nfa, entry, &point_after);
    }
    points[Guide::START_CONSUMING].ways.retain(|&way| way != Way::End);
    Some(points)
}

/// Where the state `entry` of `nfa` leads with one character or none, the best first.
fn ways_from(nfa: &Nfa, entry: usize, point_after: &HashMap<usize, PointId>) -> Vec<Way> {
    let mut ways = Vec::new();
    // Each state is visited once inside a round that has consumed nothing, and once outside.
    let mut seen = vec![[false; 2]; nfa.states.len()];
    let mut pending = vec![(entry, false)];
    while let Some((state, in_empty_round)) = pending.pop() {
        if std::mem::replace(&mut seen[state][usize::from(in_empty_round)], true) {
            continue;
        }
        match nfa.states[state] {
            NfaState::Consume(..) => ways.push(Way::To(point_after[&state])),
            NfaState::Accept(_) => ways.push(Way::End),
            NfaState::Split(ref next) => {
                pending.extend(next.iter().rev().map(|&next| (next, in_empty_round)));
            }
            NfaState::RoundStart(next) => pending.push((next, true)),
            NfaState::RoundEnd(_) if in_empty_round => {}
            NfaState::RoundEnd(next) => pending.push((next, false)),
            NfaState::Look(..) => bug("a type has no look-around"),
        }
    }
    ways
}
