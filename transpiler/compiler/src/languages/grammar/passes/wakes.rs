//! Which rules a step can give a match: those that can match one of its new symbols, and, where it
//! leaves none, those that can span the hole.

use crate::automata::SymbolSet;
use crate::languages::grammar::ir::{Pattern, Piece, Program, Rule, union};
use std::collections::HashMap;

/// The table grows with the square of the rules. Past this many, every step wakes them all.
const MOST_RULES: usize = 4096;
/// Symbols that are this far apart count as one, which bounds the table for any number of names.
const BUCKETS: usize = 2048;

#[derive(Clone)]
pub(crate) struct RuleSet {
    pub(crate) words: Vec<u64>,
}

impl RuleSet {
    fn empty(rules: usize) -> Self {
        RuleSet { words: vec![0; rules.div_ceil(64)] }
    }

    pub(super) fn contains(&self, rule: usize) -> bool {
        self.words[rule / 64] & 1 << (rule % 64) != 0
    }

    pub(super) fn insert(&mut self, rule: usize) {
        self.words[rule / 64] |= 1 << (rule % 64);
    }

    pub(super) fn remove(&mut self, rule: usize) {
        self.words[rule / 64] &= !(1 << (rule % 64));
    }

    fn add(&mut self, other: &RuleSet) {
        self.words.iter_mut().zip(&other.words).for_each(|(word, more)| *word |= more);
    }
}

pub(super) fn wakes(program: &Program) -> Vec<Option<RuleSet>> {
    if program.rules.len() > MOST_RULES {
        return vec![None; program.rules.len()];
    }
    let nobody = RuleSet::empty(program.rules.len());
    let (mut readers, mut spanning) = (vec![nobody.clone(); BUCKETS], nobody.clone());
    for (index, rule) in program.rules.iter().enumerate() {
        buckets(&rule.pattern.alphabet()).for_each(|bucket| readers[bucket].insert(index));
        if rule.pattern.longest() != Some(1) {
            spanning.insert(index);
        }
    }
    let mut known: HashMap<SymbolSet, RuleSet> = HashMap::new();
    let woken_by = |rule: &Rule| {
        let woken = known.entry(produced(rule, program)).or_insert_with_key(|symbols| {
            let mut woken = nobody.clone();
            buckets(symbols).for_each(|bucket| woken.add(&readers[bucket]));
            woken
        });
        let mut woken = woken.clone();
        if rule.replacement.iter().all(|piece| matches!(piece, Piece::Capture(_))) {
            woken.add(&spanning);
        }
        Some(woken)
    };
    program.rules.iter().map(woken_by).collect()
}

fn buckets(symbols: &SymbolSet) -> impl Iterator<Item = usize> {
    let ranges = symbols.ranges().iter();
    ranges
        .flat_map(|&(first, last)| (first..=last).take(BUCKETS))
        .map(|code| code as usize % BUCKETS)
}

/// Every symbol that a replacement of `rule` can hold.
fn produced(rule: &Rule, program: &Program) -> SymbolSet {
    let mut sets: Vec<SymbolSet> = rule.new_symbols().map(SymbolSet::single).collect();
    if let Some(eof) = program.symbols.eof.filter(|_| rule.reads()) {
        sets.extend([program.symbols.literals(), SymbolSet::single(eof)]);
    }
    let mut pending = vec![&rule.pattern];
    while let Some(pattern) = pending.pop() {
        match pattern {
            Pattern::Capture(_, part) => sets.push(part.alphabet()),
            _ => pending.extend(pattern.parts()),
        }
    }
    union(&sets)
}
