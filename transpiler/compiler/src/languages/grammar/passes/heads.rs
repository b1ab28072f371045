//! Finds classes of which the sequence never holds two symbols, such as the states of a Turing
//! machine. Beside one of them, no rule that needs another has to be tested.
//!
//! A head is proved by induction: the initial sequence has at most one of its symbols, and no rule
//! adds more than it is sure to remove. Only the search for it is a guess.
//!
//! ```text
//! 1 odd = even 1
//! 1 even = odd 1
//! . even 1 1 1
//! ```
//!
//! ```text
//! start even 1 1 1
//! ```
//!
//! ```text
//! start even 1 1 1
//! heads <even odd>
//! ```

use crate::languages::grammar::analysis::copied_captures;
use crate::languages::grammar::ir::{Class, Pattern, Program, Rule, SymbolId};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Each symbol is tried with each head, so this bounds the search. A machine needs one or two, and
/// each marker of a long rule another.
const MOST_HEADS: usize = 16;
/// How many symbols the search looks at before it settles for what it has. It only guards the time
/// to transpile.
const BUDGET: usize = 300_000;

struct Search<'a> {
    /// The rules that spell out each symbol, once for each time that they do. One that reads counts
    /// for `eof`.
    producers: BTreeMap<SymbolId, Vec<&'a Rule>>,
    /// How often the initial sequence has each symbol.
    initial: BTreeMap<SymbolId, usize>,
    /// The symbols that are known to be in no head.
    plentiful: Class,
    budget: usize,
}

pub(super) fn run(program: &mut Program) {
    program.heads = Search::new(program).heads();
}

impl<'a> Search<'a> {
    fn new(program: &'a Program) -> Self {
        let mut producers: BTreeMap<SymbolId, Vec<&Rule>> = BTreeMap::new();
        for rule in &program.rules {
            let eof = program.symbols.eof.filter(|_| rule.reads());
            for symbol in rule.new_symbols().chain(eof) {
                producers.entry(symbol).or_default().push(rule);
            }
        }
        let mut initial = BTreeMap::new();
        for &symbol in &program.start {
            *initial.entry(symbol).or_default() += 1;
        }
        Search { producers, initial, plentiful: multiplying(program), budget: BUDGET }
    }

    fn heads(mut self) -> Vec<Class> {
        let mut seeds: Vec<Class> = self.producers.keys().copied().map(Class::single).collect();
        // The commonest first: once they are known to be plentiful, they mislead no later guess.
        seeds.sort_by_key(|seed| Reverse(self.commonness(seed)));
        let mut heads: Vec<Class> = Vec::new();
        for seed in seeds {
            self.budget = self.budget.saturating_sub(self.plentiful.ranges().len());
            if self.budget == 0 {
                break;
            }
            for head in &mut heads {
                if let Some(larger) = self.grow(head, &seed) {
                    *head = larger;
                }
            }
            let has_head = heads.iter().any(|head| head.meets(&seed));
            if !has_head && heads.len() < MOST_HEADS {
                match self.grow(&Class::default(), &seed) {
                    Some(head) => heads.push(head),
                    None => self.plentiful = self.plentiful.union(&seed),
                }
            }
        }
        heads
    }

    /// Adds `seed` to a proved `head`, and whatever else it takes to prove it again.
    fn grow(&mut self, head: &Class, seed: &Class) -> Option<Class> {
        let mut unproved: Vec<SymbolId> = seed.without(head).symbols().collect();
        let mut head = head.union(seed);
        self.budget = self.budget.checked_sub(head.ranges().len())?;
        while let Some(symbol) = unproved.pop() {
            self.budget = self.budget.checked_sub(1)?;
            if self.plentiful.contains(symbol) {
                return None;
            }
            let Some(producers) = self.producers.get(&symbol) else { continue };
            for rule in producers {
                let removed = removed_classes(&rule.pattern);
                self.budget = self.budget.saturating_sub(rule.replacement.len() + removed.len());
                let added = rule.new_symbols().filter(|&new| head.contains(new)).count();
                if added > 1 || self.budget == 0 {
                    return None;
                }
                // The rule adds one symbol of the head, or `eof` in place of its whole replacement,
                // so it has to remove one.
                if !removed.iter().any(|class| class.is_within(&head)) {
                    let source = self.scarcest(&removed)?;
                    unproved.extend(source.without(&head).symbols());
                    head = head.union(source);
                }
            }
        }
        let initial: usize = entries_in(&self.initial, &head).sum();
        (initial <= 1).then_some(head)
    }

    /// The best guess for the one of `classes` that belongs to a head.
    fn scarcest<'c>(&self, classes: &[&'c Class]) -> Option<&'c Class> {
        let candidates = classes.iter().copied().filter(|class| !class.meets(&self.plentiful));
        candidates.min_by_key(|class| self.commonness(class))
    }

    /// In how many places the rules spell out a symbol of `class`.
    fn commonness(&self, class: &Class) -> usize {
        entries_in(&self.producers, class).map(Vec::len).sum()
    }
}

fn entries_in<'m, T>(map: &'m BTreeMap<SymbolId, T>, class: &Class) -> impl Iterator<Item = &'m T> {
    let entries = class.ranges().flat_map(|range| map.range(range.first..=range.last));
    entries.map(|(_, value)| value)
}

/// The symbols that can multiply without being spelled out.
fn multiplying(program: &Program) -> Class {
    let copied = program.rules.iter().flat_map(copied_captures);
    let mut classes: Vec<Class> = copied.map(|capture| capture.symbols).collect();
    classes.push(program.symbols.readable());
    Class::union_of(&classes)
}

/// Classes that every match has, outside the captures that the replacement keeps.
fn removed_classes(pattern: &Pattern) -> Vec<&Class> {
    match pattern {
        Pattern::Class(class) => vec![class],
        Pattern::Sequence(parts) => parts.iter().filter_map(Pattern::as_class).collect(),
        // Naming fewer is safe.
        _ => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::grammar::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_symbol_that_can_be_there_twice_is_no_head() {
        let twice_at_the_start = "1 go = go 1\n. go go 1 1";
        let doubled = "go go = go 1\n. go 1 1";
        let copied = "1 go = go 1\n? ? = {go}\n. go 1 1";
        let made_from_many = "go = 1\n. 1 1";
        let read_at_many = "stdin = 1\ngo = eof\n. 1 1";
        for source in [twice_at_the_start, doubled, copied, made_from_many, read_at_many] {
            let change = STAGES.change("heads", source);
            assert_eq!(change.after, change.before);
        }
    }
}
