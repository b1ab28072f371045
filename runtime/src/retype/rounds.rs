//! The pieces of a string, in order.
//!
//! The rounds of a repetition are an iterator of `Result`s, since some are found only as it goes.

use super::{Result, Str};
use crate::Error;
use crate::limits::Buffer;

impl<'a> Str<'a> {
    /// The rounds of a repetition. `end` finds the end of the first in what is left.
    #[inline]
    pub fn rounds(self, end: impl Fn(Self) -> Result<usize>) -> impl Iterator<Item = Result<Self>> {
        let mut rest = self;
        std::iter::from_fn(move || {
            if rest.is_empty() {
                return None;
            }
            let (round, later) = match end(rest) {
                Ok(at) => rest.cut(at),
                Err(error) => return Some(Err(error)),
            };
            rest = later;
            Some(Ok(round))
        })
    }
}

/// Takes the first round of a repetition whose type requires one.
#[inline]
pub fn first_round<'a>(rounds: &mut impl Iterator<Item = Result<Str<'a>>>) -> Result<Str<'a>> {
    rounds.next().ok_or_else(|| Error::bug("a repetition has its required round"))?
}

/// Each of `rounds`, and whether the loop runs to a fixed point on it. It does so on an empty one
/// after the `required` ones.
pub fn with_fixed_points<'a>(
    rounds: impl Iterator<Item = Result<Str<'a>>>,
    required: usize,
) -> impl Iterator<Item = Result<(Str<'a>, bool)>> {
    rounds.enumerate().map(move |(index, round)| {
        let round = round?;
        Ok((round, index >= required && round.is_empty()))
    })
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
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(text: Str<'a>) -> Self {
        Pieces { rest: text, lengths: Buffer::new(), end: 0, taken: 0 }
    }

    /// The pieces at the ascending `indices`.
    pub fn pick<const N: usize>(mut self, indices: [usize; N]) -> Result<[Str<'a>; N]> {
        let mut picked = [Str::default(); N];
        for (piece, index) in picked.iter_mut().zip(indices) {
            let found = self.nth(index - self.taken);
            *piece = found.ok_or_else(|| Error::bug("a sequence has a piece for each part"))??;
        }
        Ok(picked)
    }

    /// Adds the piece from the end of the last one to `end`.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn push(&mut self, end: usize) -> Result<()> {
        let length = end - self.end;
        self.end = end;
        self.lengths.push(length)
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Result<Str<'a>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let length = *self.lengths.get(self.taken)?;
        let (piece, rest) = self.rest.cut(length);
        self.rest = rest;
        self.taken += 1;
        Some(Ok(piece))
    }
}
