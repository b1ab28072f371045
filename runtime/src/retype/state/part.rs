//! A piece of a state, as a round gets it.

use crate::Error;
use crate::retype::{Builder, Result, Spread, Str};

/// One that a round only passes on to the next value can keep its gaps.
#[derive(Clone, Copy)]
pub enum Part<'a> {
    /// It has none.
    Whole(Str<'a>),
    /// It may have some.
    Spread(Spread<'a>),
}

impl<'a> Part<'a> {
    /// For a part that was asked for in one piece.
    #[inline(always)]
    pub fn whole(self) -> Result<Str<'a>> {
        match self {
            Part::Whole(text) => Ok(text),
            Part::Spread(_) => Err(Error::bug("a piece that is read has no gaps")),
        }
    }

    /// Appends it to `output`.
    #[inline(always)]
    pub fn write_to(self, output: &mut Builder) -> Result<()> {
        match self {
            Part::Whole(text) => output.push(text),
            Part::Spread(spread) => spread.write_to(output),
        }
    }
}
