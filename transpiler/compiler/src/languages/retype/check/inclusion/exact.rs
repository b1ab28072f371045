//! Inclusion by automata: a breadth-first search through pairs of one state of the source type and
//! all the states that the target type is in after the same string.

use super::states::{StateId, States, accepts};
use crate::automata::{Alphabet, SymbolSet, TooBig};
use crate::bug::OrBug;
use crate::languages::retype::types::{TypeId, Types, character_of};
use index_vec::IndexVec;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

// These weigh other work against visiting a state, so that the budget bounds all of it. They are
// estimates.
/// Hashing and queueing a pair, or sorting a range into an alphabet.
const ITEM_COST: usize = 4;
/// Making an alphabet at all, in items.
const ALPHABET_ITEMS: usize = 8;

index_vec::define_index_type! { struct PairId = u32; }
index_vec::define_index_type! { struct SubsetId = u32; }

#[derive(Clone, Copy)]
struct Pair {
    source: StateId,
    target: SubsetId,
    /// `None` at the start.
    origin: Option<Origin>,
}

/// The pair before another, and the character between them.
#[derive(Clone, Copy)]
struct Origin {
    pair: PairId,
    symbol: u32,
}

/// States of the target type.
struct Subset {
    /// Ascending.
    states: Rc<[StateId]>,
    /// `None` until they are needed.
    moves: Option<Rc<[Move]>>,
}

struct Move {
    class: SymbolSet,
    next: SubsetId,
}

struct Search<'a> {
    states: States<'a>,
    subsets: IndexVec<SubsetId, Subset>,
    subset_ids: HashMap<Rc<[StateId]>, SubsetId>,
    /// The queue, from which nothing is removed.
    pairs: IndexVec<PairId, Pair>,
    seen: HashSet<(StateId, SubsetId)>,
}

/// A shortest string of the type `from` that is not of the type `to`, if there is one.
pub(super) fn shortest_counterexample(
    types: &Types,
    from: TypeId,
    to: TypeId,
    budget: usize,
) -> Result<Option<String>, TooBig> {
    let mut search = Search {
        states: States::new(types, budget),
        subsets: IndexVec::new(),
        subset_ids: HashMap::new(),
        pairs: IndexVec::new(),
        seen: HashSet::new(),
    };
    let sources = search.states.start(from)?;
    let targets = search.states.start(to)?;
    let target = search.subset(targets);
    search.add(&sources, target, None)?;
    let mut id = PairId::new(0);
    while let Some(&Pair { source, target, .. }) = search.pairs.get(id) {
        if source == StateId::ACCEPT && !accepts(&search.subsets[target].states) {
            return Ok(Some(search.path(id)));
        }
        search.expand(id)?;
        id += 1;
    }
    Ok(None)
}

impl Search<'_> {
    fn subset(&mut self, states: Vec<StateId>) -> SubsetId {
        *self.subset_ids.entry(states.into()).or_insert_with_key(|states| {
            self.subsets.push(Subset { states: states.clone(), moves: None })
        })
    }

    fn add(
        &mut self,
        sources: &[StateId],
        target: SubsetId,
        origin: Option<Origin>,
    ) -> Result<(), TooBig> {
        self.states.spend(ITEM_COST * sources.len())?;
        for &source in sources {
            // From a state that the target is in too, it accepts whatever the source does.
            let is_covered = self.subsets[target].states.binary_search(&source).is_ok();
            if !is_covered && self.seen.insert((source, target)) {
                self.pairs.push(Pair { source, target, origin });
            }
        }
        Ok(())
    }

    /// Adds the pairs one character after `pair`.
    fn expand(&mut self, pair: PairId) -> Result<(), TooBig> {
        let Pair { source, target, .. } = self.pairs[pair];
        let Some(set) = self.states.consumes(source).cloned() else { return Ok(()) };
        let Some(any) = set.first() else { return Ok(()) };
        let sources = self.states.advance(&[source], any)?;
        let moves = self.moves(target)?;
        self.states.spend(moves.len() * set.ranges().len())?;
        for Move { class, next } in moves.iter() {
            if let Some(symbol) = readable(&class.intersection(&set)) {
                self.add(&sources, *next, Some(Origin { pair, symbol }))?;
            }
        }
        Ok(())
    }

    fn moves(&mut self, subset: SubsetId) -> Result<Rc<[Move]>, TooBig> {
        if let Some(moves) = &self.subsets[subset].moves {
            return Ok(moves.clone());
        }
        let states = self.subsets[subset].states.clone();
        let sets = states.iter().filter_map(|&state| self.states.consumes(state));
        let ranges: usize = sets.clone().map(|set| set.ranges().len()).sum();
        let alphabet = Alphabet::new(&SymbolSet::any_char(), sets.map(Rc::as_ref));
        self.states.spend(ITEM_COST * (ranges + ALPHABET_ITEMS))?;
        let mut moves = Vec::new();
        for class in alphabet.classes {
            let symbol = class.first().or_bug("no class of an alphabet is empty");
            let next = self.states.advance(&states, symbol)?;
            moves.push(Move { class, next: self.subset(next) });
        }
        let moves: Rc<[Move]> = moves.into();
        self.subsets[subset].moves = Some(moves.clone());
        Ok(moves)
    }

    /// The string that leads to `pair`.
    fn path(&self, mut pair: PairId) -> String {
        let mut backward = Vec::new();
        while let Some(origin) = self.pairs[pair].origin {
            backward.push(character_of(origin.symbol));
            pair = origin.pair;
        }
        backward.into_iter().rev().collect()
    }
}

/// A symbol of `set`, one that is easy to read if there is any.
fn readable(set: &SymbolSet) -> Option<u32> {
    for (low, high) in [('a', 'z'), ('0', '9'), ('!', '~')] {
        for &(first, last) in set.ranges() {
            if last >= low.into() && first <= high.into() {
                return Some(first.max(low.into()));
            }
        }
    }
    set.first()
}
