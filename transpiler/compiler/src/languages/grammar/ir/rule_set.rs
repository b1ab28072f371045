//! Sets of rules.

use super::ids::RuleId;

const WORD: usize = u64::BITS as usize;

/// One bit for each rule, since a program has a set for each rule.
#[derive(Clone)]
pub(crate) struct RuleSet {
    words: Vec<u64>,
}

impl RuleSet {
    /// For a program with so many `rules`.
    pub(crate) fn empty(rules: usize) -> Self {
        RuleSet { words: vec![0; rules.div_ceil(WORD)] }
    }

    pub(crate) fn contains(&self, rule: RuleId) -> bool {
        self.words[rule.index() / WORD] >> (rule.index() % WORD) & 1 == 1
    }

    pub(crate) fn insert(&mut self, rule: RuleId) {
        self.words[rule.index() / WORD] |= 1 << (rule.index() % WORD);
    }

    pub(crate) fn insert_all(&mut self, other: &RuleSet) {
        for (word, more) in self.words.iter_mut().zip(&other.words) {
            *word |= more;
        }
    }
}
