//! Inclusion by automata: a breadth-first search through pairs of one state of the source type and
//! all the states that the target type is in after the same string.

use super::states::{ACCEPT, StateId, States};
use crate::automata::{Alphabet, SymbolSet, TooBig};
use crate::languages::retype::types::{TypeId, Types};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// What hashing and queueing a pair costs, beside visiting a state.
const PAIR_COST: usize = 4;

struct Pair {
    source: StateId,
    /// An index into [`Search::subsets`].
    target: usize,
    /// The pair before it, and the character between them.
    origin: Option<(usize, u32)>,
}

/// For the characters of one class, the subset that follows.
type Moves = Rc<[(SymbolSet, usize)]>;

struct Search<'a> {
    states: States<'a>,
    subsets: Vec<(Rc<[StateId]>, Option<Moves>)>,
    numbers: HashMap<Rc<[StateId]>, usize>,
    pairs: Vec<Pair>,
    seen: HashSet<(StateId, usize)>,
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
        subsets: Vec::new(),
        numbers: HashMap::new(),
        pairs: Vec::new(),
        seen: HashSet::new(),
    };
    let (sources, target) = (search.states.start(from)?, search.states.start(to)?);
    let target = search.subset(target);
    search.add(&sources, target, None)?;
    let mut index = 0;
    while let Some(&Pair { source, target, .. }) = search.pairs.get(index) {
        if source == ACCEPT && search.subsets[target].0.first() != Some(&ACCEPT) {
            return Ok(Some(search.path(index)));
        }
        search.expand(index)?;
        index += 1;
    }
    Ok(None)
}

impl Search<'_> {
    fn subset(&mut self, states: Vec<StateId>) -> usize {
        *self.numbers.entry(states.into()).or_insert_with_key(|states| {
            self.subsets.push((states.clone(), None));
            self.subsets.len() - 1
        })
    }

    fn add(
        &mut self,
        sources: &[StateId],
        target: usize,
        origin: Option<(usize, u32)>,
    ) -> Result<(), TooBig> {
        self.states.spend(PAIR_COST * sources.len())?;
        for &source in sources {
            // From a state that the target is in too, it accepts whatever the source does.
            let is_covered = self.subsets[target].0.binary_search(&source).is_ok();
            if !is_covered && self.seen.insert((source, target)) {
                self.pairs.push(Pair { source, target, origin });
            }
        }
        Ok(())
    }

    fn expand(&mut self, index: usize) -> Result<(), TooBig> {
        let Pair { source, target, .. } = self.pairs[index];
        let Some(set) = self.states.consumes(source).cloned() else { return Ok(()) };
        let Some(any) = set.first() else { return Ok(()) };
        let (sources, moves) = (self.states.advance(&[source], any)?, self.moves(target)?);
        self.states.spend(moves.len() * set.ranges().len())?;
        for (class, next) in moves.iter() {
            if let Some(symbol) = readable(&class.intersection(&set)) {
                self.add(&sources, *next, Some((index, symbol)))?;
            }
        }
        Ok(())
    }

    fn moves(&mut self, subset: usize) -> Result<Moves, TooBig> {
        let (states, known) = self.subsets[subset].clone();
        if let Some(moves) = known {
            return Ok(moves);
        }
        let sets = states.iter().filter_map(|&state| self.states.consumes(state));
        let ranges: usize = sets.clone().map(|set| set.ranges().len()).sum();
        let alphabet = Alphabet::new(&SymbolSet::any_char(), sets.map(|set| &**set));
        self.states.spend(PAIR_COST * (ranges + 8))?;
        let mut moves = Vec::new();
        for class in alphabet.classes {
            let next = self.states.advance(&states, class.first().unwrap_or(0))?;
            moves.push((class, self.subset(next)));
        }
        Ok(self.subsets[subset].1.insert(moves.into()).clone())
    }

    fn path(&self, index: usize) -> String {
        let origins =
            std::iter::successors(self.pairs[index].origin, |origin| self.pairs[origin.0].origin);
        let symbols: Vec<u32> = origins.map(|origin| origin.1).collect();
        symbols.into_iter().rev().filter_map(char::from_u32).collect()
    }
}

/// A symbol of `set`, one that is easy to read if there is any.
fn readable(set: &SymbolSet) -> Option<u32> {
    let first = set.first()?;
    let within = |(low, high): (char, char)| {
        let mut ranges = set.ranges().iter();
        let range = ranges.find(|range| range.1 >= low.into() && range.0 <= high.into())?;
        Some(range.0.max(low.into()))
    };
    Some([('a', 'z'), ('0', '9'), ('!', '~')].into_iter().find_map(within).unwrap_or(first))
}
