//! A scan for places where a few bytes, at fixed distances, each lie in a small class.

/// How many places are tested at once: one for each bit of a `u64`. The compiler turns each test into
/// vector instructions.
const BLOCK: usize = 64;

/// A distance from some place in a match, and two inclusive ranges. Its byte there lies in one.
#[derive(Clone, Copy)]
pub struct Probe(pub usize, pub [(u8, u8); 2]);

impl Probe {
    #[inline(always)]
    fn admits(self, byte: u8) -> bool {
        let Probe(_, [low, high]) = self;
        // `||` would be a branch, and keep a block from becoming vector instructions.
        is_in(byte, low) | is_in(byte, high)
    }
}

#[inline(always)]
fn is_in(byte: u8, (first, last): (u8, u8)) -> bool {
    byte.wrapping_sub(first) <= last - first
}

/// The first place from `at` where all the probes of one of `options` hold, and where `confirm`
/// accepts the text from there on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_probes<const PROBES: usize, const OPTIONS: usize>(
    text: &[u8],
    mut at: usize,
    options: [[Probe; PROBES]; OPTIONS],
    confirm: impl Fn(&[u8]) -> bool,
) -> Option<usize> {
    let reach = options.as_flattened().iter().map(|probe| probe.0).max().unwrap_or(0);
    // Unoptimized, a block costs as much as its bytes one by one, and cannot end early.
    while cfg!(any(test, not(debug_assertions)))
        && let Some(window) = text.get(at..at + reach + BLOCK)
    {
        let hits = block_hits(window, &options);
        if hits.iter().fold(0, |any, hit| any | hit) != 0 {
            let mut places = bits(&hits);
            while places != 0 {
                let place = at + places.trailing_zeros() as usize;
                if confirm(&text[place..]) {
                    return Some(place);
                }
                places &= places - 1;
            }
        }
        at += BLOCK;
    }
    (at..text.len()).find(|&at| {
        let holds = |probe: &Probe| text.get(at + probe.0).is_some_and(|&byte| probe.admits(byte));
        options.iter().any(|probes| probes.iter().all(holds)) && confirm(&text[at..])
    })
}

/// A one for each place of the block at which an option holds.
#[inline(always)]
fn block_hits<const PROBES: usize, const OPTIONS: usize>(
    window: &[u8],
    options: &[[Probe; PROBES]; OPTIONS],
) -> [u8; BLOCK] {
    let mut hits = [0; BLOCK];
    for (place, hit) in hits.iter_mut().enumerate() {
        for probes in options {
            let mut all = true;
            for probe in probes {
                all &= probe.admits(window[probe.0..][..BLOCK][place]);
            }
            *hit |= u8::from(all);
        }
    }
    hits
}

/// The ones of `hits` as bits, the first one lowest.
// Inlined, it takes the optimizer longer than all the rest of a small program.
#[inline(never)]
fn bits(hits: &[u8; BLOCK]) -> u64 {
    // The product gathers the low bits of eight bytes in its top byte.
    let gather =
        |word: &[u8; 8]| u64::from_le_bytes(*word).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    hits.as_chunks().0.iter().rev().fold(0, |bits, word| bits << 8 | gather(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_agree_with_a_plain_loop() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let text: Vec<u8> = (0..random.usize(..400)).map(|_| random.u8(..12)).collect();
            let mut probe = |()| {
                let low = random.u8(..6);
                let high = random.u8(6..12);
                Probe(random.usize(..20), [(low, low + 1), (high, high)])
            };
            let options = [[(); 3].map(&mut probe), [(); 3].map(&mut probe)];
            let holds = |at: &usize| {
                let admits = |&Probe(offset, [(low, _), (high, _)]): &Probe| {
                    text.get(at + offset).is_some_and(|byte| [low, low + 1, high].contains(byte))
                };
                text[*at] > 8 && options.iter().any(|probes| probes.iter().all(admits))
            };
            let at = random.usize(..=text.len());
            let found = find_probes(&text, at, options, |rest| rest[0] > 8);
            assert_eq!(found, (at..text.len()).find(holds));
        }
    }
}
