//! Finds groups of symbols of which the sequence never holds more than one, such as the states of
//! a Turing machine. Beside one of them, no rule that needs another has to be tested.
//!
//! A group is proved by induction: the initial sequence has at most one member, and no rule adds
//! more than it is sure to remove. Only the search for it is a guess.

use super::census::multiplying;
use crate::automata::SymbolSet;
use crate::languages::grammar::ir::{Pattern, Program, Rule, meet};
use std::collections::BTreeMap;

const MOST_GROUPS: usize = 8;
/// How many symbols the search looks at, in all, before it settles for what it has.
const EFFORT: usize = 300_000;

struct Search<'a> {
    /// The rules that spell out each symbol.
    producers: BTreeMap<u32, Vec<&'a Rule>>,
    initial: BTreeMap<u32, usize>,
    /// Symbols that are in no group.
    plentiful: SymbolSet,
    effort: usize,
}

pub(super) fn groups(program: &Program) -> Vec<SymbolSet> {
    let eof = SymbolSet::new(program.symbols.eof.map(|eof| (eof, eof)));
    let mut search = Search {
        producers: BTreeMap::new(),
        initial: BTreeMap::new(),
        plentiful: multiplying(program).union(&eof),
        effort: EFFORT,
    };
    program.start.iter().for_each(|&symbol| *search.initial.entry(symbol).or_default() += 1);
    for rule in &program.rules {
        rule.new_symbols()
            .for_each(|symbol| search.producers.entry(symbol).or_default().push(rule));
    }
    // The commonest first: once they are known to be plentiful, they mislead no later guess.
    let mut seeds: Vec<SymbolSet> =
        search.producers.keys().copied().map(SymbolSet::single).collect();
    seeds.sort_by_key(|seed| std::cmp::Reverse(search.commonness(seed)));
    let mut groups: Vec<SymbolSet> = Vec::new();
    for seed in seeds {
        if search.effort == 0 {
            break;
        }
        for group in &mut groups {
            if let Some(larger) = search.grow(group, &seed) {
                *group = larger;
            }
        }
        if groups.len() < MOST_GROUPS && !groups.iter().any(|group| meet(group, &seed)) {
            match search.grow(&SymbolSet::default(), &seed) {
                Some(group) => groups.push(group),
                None => search.plentiful = search.plentiful.union(&seed),
            }
        }
    }
    groups
}

impl Search<'_> {
    fn commonness(&self, class: &SymbolSet) -> usize {
        let ranges = class.ranges().iter();
        ranges
            .flat_map(|&(first, last)| self.producers.range(first..=last))
            .map(|all| all.1.len())
            .sum()
    }

    /// Adds `seed` to a proved group, and whatever else it takes to prove it again.
    fn grow(&mut self, group: &SymbolSet, seed: &SymbolSet) -> Option<SymbolSet> {
        let mut pending: Vec<u32> = seed.without(group).symbols().collect();
        let mut group = group.union(seed);
        while let Some(symbol) = pending.pop() {
            self.effort = self.effort.checked_sub(1)?;
            if self.plentiful.contains(symbol) {
                return None;
            }
            for rule in self.producers.get(&symbol).into_iter().flatten() {
                let classes = removed(&rule.pattern);
                self.effort = self.effort.saturating_sub(rule.replacement.len() + classes.len());
                let added = rule.new_symbols().filter(|&new| group.contains(new)).count();
                if added > 1 || self.effort == 0 {
                    return None;
                }
                if classes.iter().all(|class| !class.without(&group).is_empty()) {
                    let scarce = classes.into_iter().filter(|class| !meet(class, &self.plentiful));
                    let source = scarce.min_by_key(|class| self.commonness(class))?;
                    pending.extend(source.without(&group).symbols());
                    group = group.union(source);
                }
            }
        }
        let ranges = group.ranges().iter();
        let initial = ranges.flat_map(|&(first, last)| self.initial.range(first..=last));
        (initial.map(|(_, count)| count).sum::<usize>() <= 1).then_some(group)
    }
}

/// The classes that every match has, outside the captures that the replacement keeps.
fn removed(pattern: &Pattern) -> Vec<&SymbolSet> {
    match pattern {
        Pattern::Sequence(parts) => parts.iter().filter_map(Pattern::class).collect(),
        _ => pattern.class().into_iter().collect(),
    }
}
