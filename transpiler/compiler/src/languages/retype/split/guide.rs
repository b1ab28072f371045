//! The tables of the runtime's `Guide`, for a piece whose end depends on what follows it.
//!
//! A *place* is the start of the piece's type, or the point after one of its characters. Reading
//! backward gives, at each position, the characters of the type from which the whole string can
//! still match. Going forward, the most preferred of those is then never wrong.

use super::greedy::column;
use super::{FAILURE_FACTOR, Planner, nfa};
use crate::automata::{Alphabet, Dfa, Nfa, NfaState, Pattern, SymbolSet, Transition};
use std::collections::HashMap;

/// States and places are bytes at run time.
const MOST: usize = 250;
const MOST_WORK: usize = 300_000;
/// As in the runtime: the places before a piece come first, and the last byte ends it.
const STARTS: usize = 2;
const START_CONSUMING: usize = 1;
const END: u8 = u8::MAX;
/// Where there is no way on. A piece does not end there, and no walk gets there.
const STUCK: u8 = 0;

pub(crate) struct Guide {
    pub(crate) backward: Dfa,
    /// For each state of `backward`, the next place from each place.
    pub(crate) forward: Vec<u8>,
    pub(crate) places: usize,
}

/// What is known at a position from the text after it.
#[derive(Clone, Eq, Hash, PartialEq)]
struct Outlook {
    /// For each place, whether its character stands here and leads to a match.
    is_live: Vec<bool>,
    /// Whether the piece can end here.
    can_end: bool,
    in_rest: Option<u32>,
}

impl Outlook {
    /// The first of `ways` that leads to a match.
    fn choose(&self, ways: &[u8]) -> Option<u8> {
        ways.iter()
            .copied()
            .find(|&way| if way == END { self.can_end } else { self.is_live[usize::from(way)] })
    }
}

impl Planner<'_> {
    /// With no `reversed_rest`, what follows `piece` is any number of further ones.
    pub(super) fn guide(&mut self, piece: &Pattern, reversed_rest: Option<&Dfa>) -> Option<Guide> {
        let nfa = nfa(piece)?;
        let guide = Places::new(&nfa)?.guide(reversed_rest);
        self.spent +=
            guide.as_ref().map_or(MOST * FAILURE_FACTOR, |guide| guide.backward.rows.len());
        guide
    }
}

struct Places<'a> {
    /// The characters before each place that is not a start.
    sets: Vec<&'a SymbolSet>,
    /// From each place: the places after the next character, or `END`, best first.
    ways: Vec<Vec<u8>>,
}

impl<'a> Places<'a> {
    fn new(nfa: &'a Nfa) -> Option<Self> {
        let (mut sets, mut entries, mut numbers) =
            (Vec::new(), vec![nfa.start; STARTS], HashMap::new());
        for (index, state) in nfa.states.iter().enumerate() {
            if let NfaState::Consume(set, next) = state {
                numbers.insert(index, Some(entries.len()).filter(|&place| place < MOST)? as u8);
                sets.push(&**set);
                entries.push(*next);
            }
        }
        let mut ways: Vec<_> =
            entries.into_iter().map(|entry| ways_from(nfa, entry, &numbers)).collect();
        ways[START_CONSUMING].retain(|&way| way != END);
        Some(Places { sets, ways })
    }

    fn guide(&self, reversed_rest: Option<&Dfa>) -> Option<Guide> {
        let rest_classes = reversed_rest.into_iter().flat_map(|rest| &rest.alphabet.classes);
        let alphabet =
            Alphabet::new(&SymbolSet::any_char(), self.sets.iter().copied().chain(rest_classes));
        let can_end = reversed_rest.is_none_or(|rest| rest.accepts_at_end(0).is_some());
        let at_end = Outlook { is_live: vec![false; self.ways.len()], can_end, in_rest: Some(0) };
        let (mut outlooks, mut numbers) = (vec![at_end.clone()], HashMap::from([(at_end, 0)]));
        let (mut rows, mut forward) = (Vec::new(), Vec::new());
        while let Some(outlook) = outlooks.get(rows.len()).cloned() {
            let work = outlooks.len() * alphabet.classes.len() * self.ways.len();
            (outlooks.len() <= MOST && work <= MOST_WORK).then_some(())?;
            let chosen: Vec<_> = self.ways.iter().map(|ways| outlook.choose(ways)).collect();
            forward.extend(chosen.iter().map(|way| way.unwrap_or(STUCK)));
            let row = alphabet.representatives().map(|symbol| {
                let earlier = self.before(&outlook, &chosen, symbol, reversed_rest);
                let number = *numbers.entry(earlier).or_insert_with_key(|earlier| {
                    outlooks.push(earlier.clone());
                    outlooks.len() as u32 - 1
                });
                Transition { next: Some(number), accepts: None }
            });
            rows.push(row.chain([Transition::default()]).collect());
        }
        Some(Guide { backward: Dfa { alphabet, rows }, forward, places: self.ways.len() })
    }

    /// The outlook one `symbol` earlier. `chosen` has the way on from each place after it.
    fn before(
        &self,
        later: &Outlook,
        chosen: &[Option<u8>],
        symbol: u32,
        reversed_rest: Option<&Dfa>,
    ) -> Outlook {
        let is_live = self
            .sets
            .iter()
            .zip(&chosen[STARTS..])
            .map(|(set, way)| way.is_some() && set.contains(symbol));
        let is_live = [false; STARTS].into_iter().chain(is_live).collect();
        let mut outlook = Outlook { is_live, can_end: false, ..*later };
        if let Some(rest) = reversed_rest {
            outlook.in_rest = later
                .in_rest
                .and_then(|state| rest.rows[state as usize][column(rest, Some(symbol))].next);
            outlook.can_end =
                outlook.in_rest.is_some_and(|state| rest.accepts_at_end(state as usize).is_some());
        } else {
            outlook.can_end = outlook.choose(&self.ways[START_CONSUMING]).is_some();
        }
        outlook
    }
}

/// `numbers` has the place after each state that consumes.
fn ways_from(nfa: &Nfa, entry: usize, numbers: &HashMap<usize, u8>) -> Vec<u8> {
    let (mut ways, mut seen) = (Vec::new(), vec![[false; 2]; nfa.states.len()]);
    let mut pending = vec![(entry, false)];
    while let Some((state, in_empty_round)) = pending.pop() {
        if std::mem::replace(&mut seen[state][usize::from(in_empty_round)], true) {
            continue;
        }
        match nfa.states[state] {
            NfaState::Consume(..) => ways.push(numbers[&state]),
            NfaState::Accept(_) => ways.push(END),
            NfaState::Split(ref next) => {
                pending.extend(next.iter().rev().map(|&next| (next, in_empty_round)))
            }
            NfaState::RoundStart(next) => pending.push((next, true)),
            NfaState::RoundEnd(next) if !in_empty_round => pending.push((next, false)),
            NfaState::RoundEnd(_) | NfaState::Look(..) => {}
        }
    }
    ways
}
