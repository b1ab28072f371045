//! The tables for a piece whose end depends on what follows it.
//!
//! In `([a (ab)] c?)`, the first piece of `abc` is `ab`, though `a` is preferred: `bc` is no `c?`.
//! Reading backward gives, at each position, the characters of the type from which the whole string
//! can still match. Going forward, the most preferred of those is then never wrong.

use crate::automata::{
    Alphabet, Closures, Dfa, DfaStateId, Nfa, NfaState, Numbering, Pattern, Preference, Rows,
    SymbolSet, Transition,
};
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
    in_rest: Option<DfaStateId>,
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
            can_end: self
                .reversed_rest
                .is_none_or(|rest| rest.accepts_at_end(Dfa::START).is_some()),
            in_rest: Some(Dfa::START),
        };
        let mut states = Numbering::starting_with(at_end);
        let mut rows = Rows::new();
        let mut forward = Vec::new();
        while let Some(state) = states.get(rows.next_idx()) {
            let work = states.len() * alphabet.classes.len() * self.points.len();
            if states.len() > MOST || work > MOST_WORK {
                return None;
            }
            let chosen = self.points.iter().map(|point| state.choose(&point.ways)).collect();
            let mut row = Vec::new();
            for symbol in alphabet.representatives() {
                let earlier = self.before(&state, &chosen, symbol);
                row.push(Transition { next: Some(states.id(earlier)), accepts: None });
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
            state.in_rest = rest.rows[in_rest][rest.column(Some(symbol))].next;
        }
        if let Some(in_rest) = state.in_rest {
            state.can_end = rest.accepts_at_end(in_rest).is_some();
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
    for (id, state) in nfa.states.iter_enumerated() {
        if let NfaState::Consume(set, next) = state {
            if points.len() == MOST {
                return None;
            }
            point_after.insert(id, points.push(Point { after: Some(set), ways: Vec::new() }));
            entries.push(*next);
        }
    }
    let mut closures = Closures::new(nfa, Preference::All);
    for (point, entry) in points.iter_mut().zip(entries) {
        for state in closures.of(&[entry], |_| bug("a type has no look-around")) {
            // A state that does not consume is the one that accepts.
            point.ways.push(point_after.get(&state).map_or(Way::End, |&next| Way::To(next)));
        }
    }
    points[Guide::START_CONSUMING].ways.retain(|&way| way != Way::End);
    Some(points)
}
