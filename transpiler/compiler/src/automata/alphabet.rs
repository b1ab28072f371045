use super::SymbolSet;
use crate::sort::sort;
use std::collections::HashMap;

/// The symbols, split into classes that no set of a pattern tells apart.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Alphabet {
    /// None is empty. They are in the order of their first symbols.
    pub(crate) classes: Vec<SymbolSet>,
}

impl Alphabet {
    /// The coarsest split of `universe` in which each of `sets` is a union of classes.
    pub(crate) fn new<'a>(
        universe: &SymbolSet,
        sets: impl IntoIterator<Item = &'a SymbolSet>,
    ) -> Self {
        let mut sets: Vec<&SymbolSet> = sets.into_iter().collect();
        sort(&mut sets);
        sets.dedup();
        let ranges = sets.iter().flat_map(|set| set.ranges()).chain(universe.ranges());
        let mut cuts: Vec<u64> =
            ranges.flat_map(|&(first, last)| [first.into(), u64::from(last) + 1]).collect();
        sort(&mut cuts);
        cuts.dedup();
        let pieces = |&(first, last): &(u32, u32)| {
            cuts.partition_point(|&cut| cut < first.into())
                ..cuts.partition_point(|&cut| cut <= last.into())
        };

        // Each set gives new colours to the pieces that it covers, one for each colour they had.
        let mut colours = vec![0; cuts.len()];
        let mut used = 0;
        for set in sets {
            let mut recoloured = HashMap::new();
            for piece in set.ranges().iter().flat_map(pieces) {
                colours[piece] = *recoloured.entry(colours[piece]).or_insert_with(|| {
                    used += 1;
                    used
                });
            }
        }

        let mut classes: HashMap<usize, Vec<(u32, u32)>> = HashMap::new();
        for piece in universe.ranges().iter().flat_map(pieces) {
            classes
                .entry(colours[piece])
                .or_default()
                .push((cuts[piece] as u32, (cuts[piece + 1] - 1) as u32));
        }
        let mut classes: Vec<SymbolSet> = classes.into_values().map(SymbolSet::new).collect();
        sort(&mut classes);
        Alphabet { classes }
    }

    /// One symbol of each class, which behaves as all of them do.
    pub(crate) fn representatives(&self) -> impl Iterator<Item = u32> {
        self.classes.iter().filter_map(SymbolSet::first)
    }
}
