//! Skipping a run of bytes, 16 at a time where the processor can.

/// The first position from `at` whose byte is in none of the inclusive `ranges`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip<const N: usize>(text: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    // Most runs, of optional spaces above all, are this short, and a predicted branch is over sooner
    // than a scan.
    let goes_on = |at| text.get(at).is_some_and(|&byte| holds(&ranges, byte));
    if !goes_on(at) {
        at
    } else if !goes_on(at + 1) {
        at + 1
    } else {
        find(text, at + 2, ranges, false)
    }
}

/// [`skip`] for the rest of a token. Whether there is any is a branch that cannot be predicted.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_rest<const N: usize>(text: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    find(text, at, ranges, false)
}

/// The first position from `at` whose byte is in one of the inclusive `ranges`, or the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_until<const N: usize>(text: &[u8], at: usize, ranges: [(u8, u8); N]) -> usize {
    find(text, at, ranges, true)
}

/// How many bytes `text` starts with that are `inside` of the inclusive `ranges`, or all outside.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_leading<const N: usize>(text: &[u8], ranges: [(u8, u8); N], inside: bool) -> usize {
    find(text, 0, ranges, !inside)
}

/// [`count_leading`] for the bytes that `text` ends with.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn count_trailing<const N: usize>(text: &[u8], ranges: [(u8, u8); N], inside: bool) -> usize {
    let rest = text;
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", any(test, not(debug_assertions))))]
    let rest = {
        let mut rest = rest;
        while let Some((earlier, block)) = rest.split_last_chunk() {
            let others = block_mask(block, &ranges) ^ if inside { 0xffff } else { 0 };
            if others != 0 {
                return text.len() - rest.len() + (others as u16).leading_zeros() as usize;
            }
            rest = earlier;
        }
        rest
    };
    let counted = rest.iter().rev().take_while(|&&byte| holds(&ranges, byte) == inside);
    text.len() - rest.len() + counted.count()
}

/// The first position from `at` whose byte `skipped` refuses, or the end.
#[inline]
pub fn skip_while(text: &[u8], mut at: usize, skipped: impl Fn(u8) -> bool) -> usize {
    while text.get(at).is_some_and(|&byte| skipped(byte)) {
        at += 1;
    }
    at
}

#[inline(always)]
fn holds(ranges: &[(u8, u8)], byte: u8) -> bool {
    let mut held = false;
    for &(first, last) in ranges {
        held |= byte.wrapping_sub(first) <= last - first;
    }
    held
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn find<const N: usize>(text: &[u8], at: usize, ranges: [(u8, u8); N], inside: bool) -> usize {
    // Unoptimized, each intrinsic is a call, and the plain loop is faster.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", any(test, not(debug_assertions))))]
    let at = {
        let mut at = at;
        while let Some(block) = text.get(at..at + 16).and_then(<[u8]>::first_chunk) {
            let found = block_mask(block, &ranges) ^ if inside { 0 } else { 0xffff };
            if found != 0 {
                return at + found.trailing_zeros() as usize;
            }
            at += 16;
        }
        at
    };
    skip_while(text, at, |byte| holds(&ranges, byte) != inside)
}

/// A bit for each byte of `block` that is in one of `ranges`. With the plain loop in its place,
/// `json.rdv` takes a fifth longer.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", any(test, not(debug_assertions))))]
#[inline(always)]
fn block_mask(block: &[u8; 16], ranges: &[(u8, u8)]) -> u32 {
    use std::arch::x86_64::*;
    // SAFETY: the `cfg` above ensures SSE2, and the unaligned load reads exactly `block`.
    unsafe {
        let bytes = _mm_loadu_si128(block.as_ptr().cast());
        let mut held = _mm_setzero_si128();
        for &(first, last) in ranges {
            let within = if first == last {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8))
            } else {
                let offsets = _mm_sub_epi8(bytes, _mm_set1_epi8(first as i8));
                _mm_cmpeq_epi8(offsets, _mm_min_epu8(offsets, _mm_set1_epi8((last - first) as i8)))
            };
            held = _mm_or_si128(held, within);
        }
        _mm_movemask_epi8(held) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vector_scans_agree_with_a_plain_loop() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let ranges = [(); 3].map(|()| {
                let first = random.u8(..);
                (first, if random.bool() { first } else { random.u8(first..) })
            });
            let inside =
                |byte: u8| ranges.iter().any(|&(first, last)| (first..=last).contains(&byte));
            let mut text = vec![random.u8(..); random.usize(..60)];
            text.extend((0..random.usize(..20)).map(|_| random.u8(..)));
            let at = random.usize(..=text.len());
            assert_eq!(skip(&text, at, ranges), skip_while(&text, at, inside));
            assert_eq!(skip_rest(&text, at, ranges), skip_while(&text, at, inside));
            assert_eq!(skip_until(&text, at, ranges), skip_while(&text, at, |byte| !inside(byte)));
        }
    }
}
