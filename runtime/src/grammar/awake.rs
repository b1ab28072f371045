//! Which rules may have a match. The others sleep, and a pass goes by them.

use super::ids::RuleId;

const WORD: usize = u64::BITS as usize;

/// The rules that a step can give a match.
#[derive(Clone, Copy)]
pub enum Wakes {
    /// Any rule.
    All,
    /// One bit for each rule, from the lowest bit of the first word. Missing words are 0.
    Only(&'static [u64]),
}

pub(super) struct Awake {
    /// One bit for each rule. Those past the last rule mean nothing.
    words: Vec<u64>,
    rules: usize,
}

impl Awake {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn all(rules: usize) -> Self {
        Awake { words: vec![u64::MAX; rules.div_ceil(WORD)], rules }
    }

    #[inline]
    pub(super) fn wake(&mut self, rules: Wakes) {
        match rules {
            Wakes::All => self.words.fill(u64::MAX),
            Wakes::Only(woken) => {
                for (word, more) in self.words.iter_mut().zip(woken) {
                    *word |= more;
                }
            }
        }
    }

    #[inline]
    pub(super) fn insert(&mut self, RuleId(rule): RuleId) {
        self.words[rule / WORD] |= 1 << (rule % WORD);
    }

    #[inline]
    pub(super) fn remove(&mut self, RuleId(rule): RuleId) {
        self.words[rule / WORD] &= !(1 << (rule % WORD));
    }

    /// Removes those of `rules`, which has a bit for each.
    #[inline]
    pub(super) fn remove_all(&mut self, rules: &[u64]) {
        for (word, fewer) in self.words.iter_mut().zip(rules) {
            *word &= !fewer;
        }
    }

    #[inline]
    pub(super) fn contains(&self, RuleId(rule): RuleId) -> bool {
        self.words[rule / WORD] >> (rule % WORD) & 1 == 1
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.words.fill(0);
    }

    /// The first rule that is awake, among `from` and the later ones.
    #[inline]
    pub(super) fn first_from(&self, RuleId(from): RuleId) -> Option<RuleId> {
        let mut index = from / WORD;
        let mut word = self.words.get(index)? & (u64::MAX << (from % WORD));
        while word == 0 {
            index += 1;
            word = *self.words.get(index)?;
        }
        let rule = WORD * index + word.trailing_zeros() as usize;
        (rule < self.rules).then_some(RuleId(rule))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_search_crosses_words_and_ends_with_the_rules() {
        let mut awake = Awake::all(70);
        assert_eq!(awake.first_from(RuleId(70)), None);
        awake.clear();
        awake.wake(Wakes::Only(&[0b10, 0b100]));
        assert_eq!(awake.first_from(RuleId::FIRST), Some(RuleId(1)));
        awake.remove(RuleId(1));
        assert_eq!(awake.first_from(RuleId::FIRST), Some(RuleId(66)));
    }
}
