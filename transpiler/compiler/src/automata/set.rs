use crate::bug::OrBug;

/// The character that a symbol of a class stands for.
pub(super) fn character(code: u32) -> char {
    char::from_u32(code).or_bug("a class holds characters")
}

/// A set of symbols: characters by their code, or a language's own numbering.
#[derive(Clone, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(crate) struct SymbolSet {
    /// Inclusive, ascending, and with a gap between any two.
    ranges: Vec<(u32, u32)>,
}

impl SymbolSet {
    /// The union of inclusive `ranges`, in any order.
    pub(crate) fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges: Vec<(u32, u32)> = ranges.into_iter().collect();
        // They are mostly a few sets in a row, which the stable sort only has to merge.
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        SymbolSet { ranges }
    }

    pub(crate) fn single(symbol: impl Into<u32>) -> Self {
        let symbol = symbol.into();
        SymbolSet { ranges: vec![(symbol, symbol)] }
    }

    /// Every Unicode scalar value.
    pub(crate) fn any_char() -> Self {
        SymbolSet { ranges: vec![(0, 0xd7ff), (0xe000, 0x10ffff)] }
    }

    pub(crate) fn ascii() -> Self {
        SymbolSet { ranges: vec![(0, 0x7f)] }
    }

    pub(crate) fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// How many symbols it holds.
    pub(crate) fn count(&self) -> usize {
        self.ranges.iter().map(|&(first, last)| (last - first) as usize + 1).sum()
    }

    pub(crate) fn first(&self) -> Option<u32> {
        self.ranges.first().map(|range| range.0)
    }

    pub(crate) fn symbols(&self) -> impl Iterator<Item = u32> {
        self.ranges.iter().flat_map(|&(first, last)| first..=last)
    }

    pub(crate) fn contains(&self, symbol: u32) -> bool {
        let index = self.ranges.partition_point(|&(_, last)| last < symbol);
        self.ranges.get(index).is_some_and(|&(first, _)| first <= symbol)
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        Self::new(self.ranges.iter().chain(&other.ranges).copied())
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        let mut ranges = Vec::new();
        let mut left = self.ranges();
        let mut right = other.ranges();
        while let [(left_first, left_last), ..] = *left
            && let [(right_first, right_last), ..] = *right
        {
            let first = left_first.max(right_first);
            let last = left_last.min(right_last);
            if first <= last {
                ranges.push((first, last));
            }
            if left_last < right_last {
                left = &left[1..];
            } else {
                right = &right[1..];
            }
        }
        SymbolSet { ranges }
    }

    pub(crate) fn without(&self, other: &Self) -> Self {
        let starts =
            std::iter::once(Some(0)).chain(other.ranges.iter().map(|range| range.1.checked_add(1)));
        let ends = other.ranges.iter().map(|range| range.0.checked_sub(1)).chain([Some(u32::MAX)]);
        let gaps = starts.zip(ends).filter_map(|(first, last)| first.zip(last));
        self.intersection(&SymbolSet { ranges: gaps.collect() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operations_agree_with_membership() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut set = || {
            let count = random.usize(..4);
            SymbolSet::new(
                (0..count).map(|_| random.u32(..20)).map(|first| (first, first + first % 3)),
            )
        };
        for _ in 0..500 {
            let a = set();
            let b = set();
            let of = |rule: fn(bool, bool) -> bool| {
                let held = (0..30).filter(|&symbol| rule(a.contains(symbol), b.contains(symbol)));
                SymbolSet::new(held.map(|symbol| (symbol, symbol)))
            };
            assert_eq!(a.union(&b), of(|a, b| a || b));
            assert_eq!(a.intersection(&b), of(|a, b| a && b));
            assert_eq!(a.without(&b), of(|a, b| a && !b));
            assert_eq!(a.symbols().count(), a.count());
        }
    }
}
