//! Sorting where speed matters less than the time to build this crate.
//!
//! The standard sort is compiled anew for each type, and is large: a copy for each would be nearly a
//! tenth of this crate's machine code. This one sorts positions, so that all types share one copy.

use std::cmp::Ordering;

pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// Equal items keep their order.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut origins = sorted_positions(items.len(), &|a, b| compare(&items[a], &items[b]));
    for position in 0..items.len() {
        // An item that stood before `position` has been swapped to where that place's item came from.
        let mut origin = origins[position];
        while origin < position {
            origin = origins[origin];
        }
        origins[position] = origin;
        items.swap(position, origin);
    }
}

fn sorted_positions(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..count).collect();
    positions.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    positions
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut ours: Vec<_> = (0..length).map(|index| (random.u8(..20), index)).collect();
            let mut expected = ours.clone();
            expected.sort_by_key(|item| item.0);
            super::sort_by(&mut ours, |a, b| a.0.cmp(&b.0));
            assert_eq!(ours, expected);
        }
    }
}
