//! Rules of one form that differ only in their symbols.

use super::block::Needle;
use super::cell::Cell;
use super::ids::RuleId;

/// Rules that share their code.
pub struct Table<C: 'static> {
    /// The first of them.
    pub first: RuleId,
    /// All of them, with a bit for each as in `Wakes::Only`.
    pub rules: &'static [u64],
    /// Every table of shapes has one.
    pub lookup: Option<Lookup<C>>,
}

/// A few symbols of a match that tell which rule of a table it can belong to.
pub struct Lookup<C> {
    /// Finds those symbols.
    pub key: Needle<C>,
    /// The rule that has them.
    pub rule_at: fn(&[C]) -> Option<RuleId>,
}

/// Each key is a symbol, and the first and the last one that it can be. Together they are the digits
/// of an index into `ordinals`, which counts rules from 1 and has 0 for none.
#[inline(always)]
pub fn look_up<C: Cell, const N: usize>(keys: [(C, C, C); N], ordinals: &[u32]) -> Option<RuleId> {
    let mut index = 0;
    for (symbol, first, last) in keys {
        let digit = symbol.index().wrapping_sub(first.index());
        let base = last.index() - first.index() + 1;
        if digit >= base {
            return None;
        }
        index = index * base + digit;
    }
    (ordinals[index] as usize).checked_sub(1).map(RuleId)
}
