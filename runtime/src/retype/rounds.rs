//! The pieces of a string, in order.

use super::{Result, Str};
use crate::limits::Buffer;

impl<'a> Str<'a> {
    /// The rounds of a repetition. `end` finds the end of the first in what is left.
    #[inline]
    pub fn rounds(mut self, end: impl Fn(Self) -> usize) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let round;
            (round, self) = (!self.is_empty()).then(|| self.cut(end(self)))?;
            Some(round)
        })
    }
}

/// Each of `rounds`, and whether the loop runs to a fixed point on it.
pub fn with_fixed_points<'a>(
    rounds: impl Iterator<Item = Str<'a>>,
    required: usize,
) -> impl Iterator<Item = (Str<'a>, bool)> {
    rounds.enumerate().map(move |(index, round)| (round, index >= required && round.is_empty()))
}

/// Pieces whose ends were all found in advance. Some may be empty.
pub struct Pieces<'a> {
    rest: Str<'a>,
    lengths: Buffer<usize>,
    /// The sum of `lengths`.
    end: usize,
    taken: usize,
}

impl<'a> Pieces<'a> {
    pub(super) fn new(text: Str<'a>) -> Self {
        Pieces { rest: text, lengths: Buffer::new(), end: 0, taken: 0 }
    }

    /// The pieces at the ascending `indices`.
    pub fn pick<const N: usize>(mut self, indices: [usize; N]) -> [Str<'a>; N] {
        indices.map(|index| self.nth(index - self.taken).unwrap_or_default())
    }

    /// Adds the piece from the end of the last one to `end`.
    pub(super) fn push(&mut self, end: usize) -> Result<()> {
        self.lengths.push(end - std::mem::replace(&mut self.end, end))
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Str<'a>;

    #[inline]
    fn next(&mut self) -> Option<Str<'a>> {
        let piece;
        (piece, self.rest) = self.rest.cut(*self.lengths.get(self.taken)?);
        self.taken += 1;
        Some(piece)
    }
}
