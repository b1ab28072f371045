//! Telling whether a round has changed a loop's value.

use super::Str;
use std::ops::Range;

/// How far on each side of the last difference a search looks first.
const FIRST_REACH: usize = 4;

/// So many bytes are compared at once. Any value gives the same result.
const BLOCK: usize = 64;

/// The test of a loop that runs to a fixed point.
///
/// Two values in a row can agree for most of their length from both ends, as those of a queue do.
/// But they tend to differ close to where the last two did, so the search spreads out from there.
#[derive(Default)]
pub struct FixedPoint {
    last_difference: usize,
}

impl FixedPoint {
    /// For a loop that has yet to start.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether `new` is the same as `old`.
    #[inline]
    pub fn is_reached(&mut self, old: Str<'_>, new: Str<'_>) -> bool {
        let old = old.bytes();
        let new = new.bytes();
        old.len() == new.len() && self.are_equal(old.len(), |at| &old[at..], |at| &new[at..])
    }

    /// For two strings of one `length`. Each function gives some bytes of one, from a position on.
    #[inline]
    pub(super) fn are_equal<'a>(
        &mut self,
        length: usize,
        old: impl Fn(usize) -> &'a [u8],
        new: impl Fn(usize) -> &'a [u8],
    ) -> bool {
        let centre = self.last_difference.min(length);
        let mut equal = centre..centre;
        let mut reach = FIRST_REACH;
        while equal != (0..length) {
            let wider = centre.saturating_sub(reach)..length.min(centre.saturating_add(reach));
            for range in [wider.start..equal.start, equal.end..wider.end] {
                if let Some(difference) = difference_in(range, &old, &new) {
                    self.last_difference = difference;
                    return false;
                }
            }
            equal = wider;
            reach = reach.saturating_mul(4);
        }
        true
    }
}

#[inline]
fn difference_in<'a>(
    mut range: Range<usize>,
    old: &impl Fn(usize) -> &'a [u8],
    new: &impl Fn(usize) -> &'a [u8],
) -> Option<usize> {
    while !range.is_empty() {
        let old = old(range.start);
        let new = new(range.start);
        let length = range.len().min(old.len()).min(new.len());
        // A piece that has stayed where it was need not be read.
        if old.as_ptr() != new.as_ptr()
            && let Some(offset) = first_difference(&old[..length], &new[..length])
        {
            return Some(range.start + offset);
        }
        range.start += length;
    }
    None
}

#[inline]
fn first_difference(old: &[u8], new: &[u8]) -> Option<usize> {
    let blocks = old.as_chunks::<BLOCK>().0.iter().zip(new.as_chunks::<BLOCK>().0);
    let equal = BLOCK * blocks.take_while(|(old, new)| old == new).count();
    (equal..old.len()).find(|&at| old[at] != new[at])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_single_difference_is_found_wherever_the_last_one_was() {
        let old = "a".repeat(300);
        for last_difference in [0, 7, 150, 299, 1000] {
            assert!(
                FixedPoint { last_difference }.is_reached(Str::new(&old), Str::new(&old.clone()))
            );
            for at in 0..old.len() {
                let new = format!("{}b{}", &old[..at], &old[at + 1..]);
                let mut test = FixedPoint { last_difference };
                assert!(!test.is_reached(Str::new(&old), Str::new(&new)));
                assert_eq!(test.last_difference, at);
            }
        }
    }
}
