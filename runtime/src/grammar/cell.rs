//! The integers that hold a symbol. A literal is its byte, and the names come after the literals.

use super::lanes::{GROUP, mask_of};
use super::sequence::Codes;

/// The integer type of a program's symbols.
pub trait Cell: Copy + Ord + From<u8> + Into<u32> + 'static {
    /// Stands beyond both ends of the sequence. No pattern matches it.
    const EDGE: Self;
    /// How many codes lie below the edge.
    const MOST_SYMBOLS: u32;

    /// One bit for each of `cells`, set if it is in `first..=last`.
    #[inline]
    fn within(cells: &[Self; GROUP], first: Self, last: Self) -> u16 {
        mask_of(cells, |cell| (first..=last).contains(&cell))
    }

    /// `cells`, without their width in the type.
    fn into_codes(cells: Vec<Self>) -> Codes;

    /// The symbol's place in a table.
    #[inline]
    fn index(self) -> usize {
        self.into() as usize
    }
}

impl Cell for u8 {
    const EDGE: Self = Self::MAX;
    const MOST_SYMBOLS: u32 = Self::EDGE as u32;

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[inline]
    fn within(cells: &[Self; GROUP], first: Self, last: Self) -> u16 {
        // SAFETY: the `cfg` above says that SSE2 is there.
        unsafe { sse2::within_8(cells, first, last) }
    }

    #[cfg_attr(debug_assertions, inline)]
    fn into_codes(cells: Vec<Self>) -> Codes {
        Codes::Narrow(cells)
    }
}

impl Cell for u16 {
    const EDGE: Self = Self::MAX;
    const MOST_SYMBOLS: u32 = Self::EDGE as u32;

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[inline]
    fn within(cells: &[Self; GROUP], first: Self, last: Self) -> u16 {
        // SAFETY: the `cfg` above says that SSE2 is there.
        unsafe { sse2::within_16(cells, first, last) }
    }

    #[cfg_attr(debug_assertions, inline)]
    fn into_codes(cells: Vec<Self>) -> Codes {
        Codes::Medium(cells)
    }
}

impl Cell for u32 {
    const EDGE: Self = Self::MAX;
    const MOST_SYMBOLS: u32 = Self::EDGE;

    #[cfg_attr(debug_assertions, inline)]
    fn into_codes(cells: Vec<Self>) -> Codes {
        Codes::Wide(cells)
    }
}

/// The compiler does not find `movemask` by itself. With the portable code, `tag.gram` takes 2.7
/// times as long, and `sort.gram` 1.5 times.
///
/// A cell is in `first..=last` if `cell - first`, wrapping, is at most `last - first`. SSE2 has no
/// unsigned comparison, so these subtract the one from the other, saturating, and look for 0.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2 {
    use super::GROUP;
    use std::arch::x86_64::*;

    #[inline]
    fn load<C, const N: usize>(cells: &[C; N]) -> __m128i {
        const { assert!(size_of::<[C; N]>() == size_of::<__m128i>()) };
        // SAFETY: `cells` is 16 bytes of integers, and this load needs no alignment.
        unsafe { _mm_loadu_si128(cells.as_ptr().cast()) }
    }

    #[inline]
    #[target_feature(enable = "sse2")]
    pub(super) fn within_8(cells: &[u8; GROUP], first: u8, last: u8) -> u16 {
        let span = _mm_set1_epi8((last - first) as i8);
        let first = _mm_set1_epi8(first as i8);
        let excess = _mm_subs_epu8(_mm_sub_epi8(load(cells), first), span);
        _mm_movemask_epi8(_mm_cmpeq_epi8(excess, _mm_setzero_si128())) as u16
    }

    #[inline]
    #[target_feature(enable = "sse2")]
    pub(super) fn within_16(cells: &[u16; GROUP], first: u16, last: u16) -> u16 {
        let span = _mm_set1_epi16((last - first) as i16);
        let first = _mm_set1_epi16(first as i16);
        let inside = |part: &[u16; 8]| {
            let excess = _mm_subs_epu16(_mm_sub_epi16(load(part), first), span);
            _mm_cmpeq_epi16(excess, _mm_setzero_si128())
        };
        let halves = cells.as_chunks::<8>().0;
        _mm_movemask_epi8(_mm_packs_epi16(inside(&halves[0]), inside(&halves[1]))) as u16
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check<C: Cell>(mut random: impl FnMut() -> C) {
        for _ in 0..200 {
            let cells = std::array::from_fn(|_| random());
            let a = cells[0];
            let b = random();
            for (first, last) in [(a, a), (a.min(b), a.max(b))] {
                let expected = mask_of(&cells, |cell| first <= cell && cell <= last);
                assert_eq!(C::within(&cells, first, last), expected);
            }
        }
    }

    #[test]
    fn vector_comparisons_agree_with_plain_ones() {
        let mut random = fastrand::Rng::with_seed(1);
        check(|| random.u8(..));
        check(|| random.u16(..));
    }
}
