//! Sets of what can come next in a text.

use super::SymbolSet;
use std::ops::{BitOr, BitOrAssign};

/// A set of bytes, and perhaps the end of the text.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Lookahead {
    bytes: [u64; 4],
    pub(crate) end: bool,
}

impl Lookahead {
    pub(crate) const NONE: Self = Lookahead { bytes: [0; 4], end: false };
    pub(crate) const END: Self = Lookahead { bytes: [0; 4], end: true };
    pub(crate) const ALL: Self = Lookahead { bytes: [u64::MAX; 4], end: true };
    /// The bytes after the first in a character's encoding.
    pub(crate) const CONTINUATION: Self = Lookahead { bytes: [0, 0, u64::MAX, 0], end: false };

    pub(crate) fn byte(byte: u8) -> Self {
        let mut set = Self::NONE;
        set.bytes[usize::from(byte / 64)] = 1 << (byte % 64);
        set
    }

    /// The bytes that the characters of `set` start with.
    pub(crate) fn of(set: &SymbolSet) -> Self {
        let lead = |code: u32| match code {
            ..0x80 => code,
            0x80..0x800 => 0xc0 | code >> 6,
            0x800..0x1_0000 => 0xe0 | code >> 12,
            _ => 0xf0 | code >> 18,
        };
        let mut leads = Self::NONE;
        for &(first, last) in set.ranges() {
            for byte in lead(first)..lead(last) + 1 {
                // A range from ASCII to beyond it spans the continuation bytes, which start nothing.
                if !(0x80..0xc0).contains(&byte) {
                    leads |= Self::byte(byte as u8);
                }
            }
        }
        leads
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        let share_a_byte = self.bytes.iter().zip(other.bytes).any(|(own, other)| own & other != 0);
        share_a_byte || (self.end && other.end)
    }

    pub(crate) fn has_every_byte(self) -> bool {
        self.bytes == Self::ALL.bytes
    }

    pub(crate) fn is_ascii(self) -> bool {
        self.bytes[2..] == [0, 0]
    }

    /// In ascending order.
    pub(crate) fn bytes(self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for index in 0..self.bytes.len() {
            let mut word = self.bytes[index];
            while word != 0 {
                bytes.push((64 * index) as u8 + word.trailing_zeros() as u8);
                word &= word - 1;
            }
        }
        bytes
    }

    pub(crate) fn byte_set(self) -> SymbolSet {
        let mut ranges = Vec::new();
        for byte in self.bytes() {
            ranges.push((byte.into(), byte.into()));
        }
        SymbolSet::new(ranges)
    }
}

impl BitOr for Lookahead {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        let [a, b, c, d] = self.bytes;
        let [e, f, g, h] = other.bytes;
        Lookahead { bytes: [a | e, b | f, c | g, d | h], end: self.end | other.end }
    }
}

impl BitOrAssign for Lookahead {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl std::iter::Sum for Lookahead {
    fn sum<I: Iterator<Item = Self>>(sets: I) -> Self {
        sets.fold(Self::NONE, Self::bitor)
    }
}
