//! Masks with one bit, or lane, for each of some neighbouring positions.

/// How many positions one mask covers.
pub(super) const LANES: usize = u64::BITS as usize;

/// How many positions are compared at once. A small change needs only one such group.
pub(super) const GROUP: usize = u16::BITS as usize;

/// The lanes of the `cells` that pass `test`.
#[inline]
pub(super) fn mask_of<C: Copy>(cells: &[C; GROUP], test: impl Fn(C) -> bool) -> u16 {
    /// Multiplying by this moves the lowest bit of each of eight bytes into the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let flags = cells.map(|cell| u8::from(test(cell)));
    let mut mask = 0;
    for &eight_flags in flags.as_chunks().0.iter().rev() {
        let eight_bits = u64::from_le_bytes(eight_flags).wrapping_mul(GATHER) >> 56;
        mask = mask << 8 | eight_bits as u16;
    }
    mask
}

/// The first `count` lanes, or all of them.
#[inline]
pub(super) fn first_lanes(count: usize) -> u64 {
    if count >= LANES { u64::MAX } else { (1 << count) - 1 }
}
