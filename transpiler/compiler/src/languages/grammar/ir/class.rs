//! Sets of symbols.

use super::ids::SymbolId;
use crate::automata::SymbolSet;

/// The symbols that can stand at one place.
#[derive(Clone, Default, Eq, Hash, PartialEq)]
pub(crate) struct Class(SymbolSet);

/// The symbols from `first` to `last`, both included.
#[derive(Clone, Copy)]
pub(crate) struct SymbolRange {
    pub(crate) first: SymbolId,
    pub(crate) last: SymbolId,
}

impl SymbolRange {
    pub(crate) fn count(self) -> usize {
        self.last.index() - self.first.index() + 1
    }
}

impl FromIterator<SymbolId> for Class {
    fn from_iter<I: IntoIterator<Item = SymbolId>>(symbols: I) -> Self {
        Class(SymbolSet::new(symbols.into_iter().map(|symbol| (symbol.raw(), symbol.raw()))))
    }
}

impl Class {
    pub(crate) fn single(symbol: SymbolId) -> Self {
        Class(SymbolSet::single(symbol.raw()))
    }

    pub(crate) fn of_range(range: SymbolRange) -> Self {
        Class(SymbolSet::new([(range.first.raw(), range.last.raw())]))
    }

    pub(crate) fn union_of<'a>(classes: impl IntoIterator<Item = &'a Class>) -> Self {
        Class(SymbolSet::new(classes.into_iter().flat_map(|class| class.0.ranges()).copied()))
    }

    pub(crate) fn union(&self, other: &Class) -> Class {
        Class(self.0.union(&other.0))
    }

    pub(crate) fn without(&self, other: &Class) -> Class {
        Class(self.0.without(&other.0))
    }

    /// Ascending, and with a gap between any two.
    pub(crate) fn ranges(
        &self,
    ) -> impl DoubleEndedIterator<Item = SymbolRange> + ExactSizeIterator {
        self.0.ranges().iter().map(|&(first, last)| SymbolRange {
            first: SymbolId::from_raw(first),
            last: SymbolId::from_raw(last),
        })
    }

    /// The smallest range that holds all of it, unless it is empty.
    pub(crate) fn hull(&self) -> Option<SymbolRange> {
        let first = self.ranges().next()?.first;
        let last = self.ranges().next_back()?.last;
        Some(SymbolRange { first, last })
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = SymbolId> {
        self.0.symbols().map(SymbolId::from_raw)
    }

    /// Its symbol, if it has exactly one.
    pub(crate) fn only_symbol(&self) -> Option<SymbolId> {
        let hull = self.hull()?;
        (hull.first == hull.last).then_some(hull.first)
    }

    pub(crate) fn contains(&self, symbol: SymbolId) -> bool {
        self.0.contains(symbol.raw())
    }

    /// Whether the two have a symbol in common.
    pub(crate) fn meets(&self, other: &Class) -> bool {
        self.ranges().any(|own| other.range_from(own.first).is_some_and(|it| it.first <= own.last))
    }

    /// Whether `other` has all of its symbols.
    pub(crate) fn is_within(&self, other: &Class) -> bool {
        self.ranges().all(|own| {
            other
                .range_from(own.first)
                .is_some_and(|it| it.first <= own.first && own.last <= it.last)
        })
    }

    /// The range that holds `symbol`, or else the next one.
    fn range_from(&self, symbol: SymbolId) -> Option<SymbolRange> {
        let ranges = self.0.ranges();
        let index = ranges.partition_point(|&(_, last)| last < symbol.raw());
        let &(first, last) = ranges.get(index)?;
        Some(SymbolRange { first: SymbolId::from_raw(first), last: SymbolId::from_raw(last) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Bit n stands for the symbol n.
    fn class(bits: u32) -> Class {
        (0..5).filter(|bit| bits >> bit & 1 == 1).map(SymbolId::new).collect()
    }

    #[test]
    fn comparisons_agree_with_those_of_bits() {
        for left in 0..32 {
            for right in 0..32 {
                assert_eq!(class(left).meets(&class(right)), left & right != 0);
                assert_eq!(class(left).is_within(&class(right)), left & !right == 0);
            }
        }
    }
}
