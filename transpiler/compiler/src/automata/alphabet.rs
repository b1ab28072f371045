use super::SymbolSet;
use crate::sort::sort;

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
        // A class of Unicode has hundreds of ranges, in order. The standard sort merges such runs.
        cuts.sort();
        cuts.dedup();

        // Each set gives new colours to the pieces that it covers, one for each colour they had.
        let mut colours = vec![0; cuts.len()];
        // For each colour, the last one that was made of it.
        let mut successors = vec![0];
        for set in sets {
            let first_new = successors.len();
            for piece in pieces(set, &cuts) {
                let old = colours[piece];
                if successors[old] < first_new {
                    successors[old] = successors.len();
                    successors.push(0);
                }
                colours[piece] = successors[old];
            }
        }

        let mut ranges_by_colour = vec![Vec::new(); successors.len()];
        for piece in pieces(universe, &cuts) {
            let range = (cuts[piece] as u32, (cuts[piece + 1] - 1) as u32);
            ranges_by_colour[colours[piece]].push(range);
        }
        ranges_by_colour.retain(|ranges| !ranges.is_empty());
        let mut classes: Vec<SymbolSet> =
            ranges_by_colour.into_iter().map(SymbolSet::new).collect();
        sort(&mut classes);
        Alphabet { classes }
    }

    /// One symbol of each class, which behaves as all of them do.
    pub(crate) fn representatives(&self) -> impl Iterator<Item = u32> {
        self.classes.iter().filter_map(SymbolSet::first)
    }
}

/// The indices of those `cuts` at which a piece of `set` starts.
fn pieces(set: &SymbolSet, cuts: &[u64]) -> Vec<usize> {
    let mut pieces = Vec::new();
    let mut piece = 0;
    for &(first, last) in set.ranges() {
        // The next range mostly starts right after the gap.
        if cuts[piece + 1] == first.into() {
            piece += 1;
        } else {
            piece = cuts.partition_point(|&cut| cut < first.into());
        }
        while cuts[piece] <= last.into() {
            pieces.push(piece);
            piece += 1;
        }
    }
    pieces
}
