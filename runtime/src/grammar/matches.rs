//! What the function of a rule calls.

use super::cell::Cell;
use super::ids::ShapeId;
use crate::Error;

/// The matches of one step.
///
/// A rule's function is written once, against this. A pass gives it a [`Step`](super::Step), which
/// searches. A chain gives it a [`SoleMatch`](super::SoleMatch), with which its loop is one round
/// of straight code.
pub trait Matches<C: Cell> {
    /// Goes to the next match, and says whether there is one.
    fn next_match(&mut self) -> Result<bool, Error>;

    /// The next match of a rule that replaces `N` symbols with as many, to be overwritten.
    fn next_in_place<const N: usize>(&mut self) -> Result<Option<&mut [C; N]>, Error>;

    /// Which of its rule's shapes the match has.
    fn shape(&self) -> ShapeId;

    /// The symbols of the rule, if it is a row of a table.
    fn row(&self) -> &'static [C];

    /// The symbol at `offset` in the match, until that is replaced.
    fn symbol(&self, offset: usize) -> C;

    /// Gives the whole replacement of the match.
    fn replace<const N: usize>(&mut self, symbols: &[C; N]) -> Result<(), Error>;

    /// Writes the literals of the match, until that is replaced.
    fn write(&mut self) -> Result<(), Error>;

    /// Writes each match `times` times, stays before the first, and says whether there is one.
    /// A rule that reads starts with this, since a step does all its writing before it reads.
    fn write_ahead(&mut self, times: usize) -> Result<bool, Error>;

    /// Whether there is a match. It stays before the first.
    #[inline(always)]
    fn has_match(&mut self) -> Result<bool, Error> {
        self.write_ahead(0)
    }

    /// The next byte of the input, or `None` at its end.
    fn read(&mut self) -> Result<Option<C>, Error>;

    /// Notes that the sequence gains at most `added` of `symbol`.
    fn count_added(&mut self, symbol: C, added: u64);

    /// Notes that the sequence loses at least `removed` of `symbol`.
    fn count_removed(&mut self, symbol: C, removed: u64) -> Result<(), Error>;
}

/// The cells of a match of `N` symbols with which `cells` start.
#[inline(always)]
pub(super) fn match_cells<C, const N: usize>(cells: &mut [C]) -> Result<&mut [C; N], Error> {
    cells.first_chunk_mut().ok_or_else(match_is_outside)
}

#[cold]
#[inline(never)]
fn match_is_outside() -> Error {
    Error::bug("a match lies within the sequence")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;

    #[test]
    fn a_match_past_the_end_is_a_bug() {
        let error = match_cells::<u8, 3>(&mut [1, 2]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Bug);
        assert!(error.to_string().contains("lies within the sequence"));
    }
}
