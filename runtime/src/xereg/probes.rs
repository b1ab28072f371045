//! A scan for places where a few bytes, at fixed distances, each lie in a small class.

/// How many places are tested at once. The compiler turns each test into vector instructions.
const BLOCK: usize = 64;

/// A byte that every match has at `offset` from some place in it.
#[derive(Clone, Copy)]
pub struct Probe {
    /// The distance from that place.
    pub offset: usize,
    /// It lies in one of these inclusive ranges.
    pub ranges: [(u8, u8); 2],
}

impl Probe {
    #[inline(always)]
    fn admits(self, byte: u8) -> bool {
        let [(a, b), (c, d)] = self.ranges;
        (byte.wrapping_sub(a) <= b - a) | (byte.wrapping_sub(c) <= d - c)
    }
}

/// The first place from `at` where all `probes` hold.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_probes<const N: usize>(
    text: &[u8],
    mut at: usize,
    probes: [Probe; N],
) -> Option<usize> {
    let reach = probes.iter().map(|probe| probe.offset).max().unwrap_or(0);
    let holds = |at: usize| probes.iter().all(|probe| probe.admits(text[at + probe.offset]));
    // Unoptimized, a block costs as much as its bytes one by one, and cannot end early.
    while cfg!(any(test, not(debug_assertions)))
        && let Some(window) = text.get(at..at + reach + BLOCK)
    {
        let mut hits = [1u8; BLOCK];
        for probe in probes {
            for (hit, &byte) in hits.iter_mut().zip(&window[probe.offset..]) {
                *hit &= u8::from(probe.admits(byte));
            }
        }
        if hits.iter().fold(0, |any, hit| any | hit) != 0 {
            return first_hit(&hits).map(|index| at + index);
        }
        at += BLOCK;
    }
    (at..text.len().saturating_sub(reach)).find(|&at| holds(at))
}

#[inline]
fn first_hit(hits: &[u8; BLOCK]) -> Option<usize> {
    let words = hits.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
    let (index, word) = words.enumerate().find(|&(_, word)| word != 0)?;
    Some(8 * index + word.trailing_zeros() as usize / 8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_agree_with_a_plain_loop() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let text: Vec<u8> = (0..random.usize(..400)).map(|_| random.u8(..12)).collect();
            let probes = [(); 3].map(|()| {
                let (low, high) = (random.u8(..6), random.u8(6..12));
                Probe { offset: random.usize(..20), ranges: [(low, low + 1), (high, high)] }
            });
            let holds = |at: &usize| {
                probes.iter().all(|Probe { offset, ranges: [(low, _), (high, _)] }| {
                    text.get(at + offset).is_some_and(|byte| [*low, low + 1, *high].contains(byte))
                })
            };
            let at = random.usize(..=text.len());
            assert_eq!(find_probes(&text, at, probes), (at..text.len()).find(holds));
        }
    }
}
