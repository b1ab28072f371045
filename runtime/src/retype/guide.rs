//! Splitting where the choice of a piece depends on what follows it.

use super::{Pieces, Result, Str};
use crate::Error;
use crate::limits::Buffer;
use crate::matching::{self, Table};

/// Two passes in place of backtracking. The first reads the string from its end, and notes at each
/// position which ways on can still succeed. The second takes the most preferred of those, from one
/// point in the piece's type to the next.
pub struct Guide {
    /// The first pass. Its states fit a byte.
    pub backward: &'static Table,
    /// The second pass: for each state of the first and each point, the point after the next
    /// character. The number just past the last point ends the piece, and a higher one says that
    /// there is no way on.
    pub forward: &'static [u8],
    /// How many points there are.
    pub points: u8,
    /// The point before a piece that may be empty.
    pub start: u8,
    /// The point before a piece that must not be.
    pub start_consuming: u8,
}

impl Guide {
    /// The end of the first piece of `text`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn cut(&self, text: Str<'_>) -> Result<usize> {
        let states = self.read_backward(text.bytes())?;
        self.end_of_piece(text.bytes(), &states, 0, self.start)
    }

    /// The rounds of a repetition with no maximum. An empty piece after the `required` ones marks a
    /// position where the loop runs to a fixed point.
    #[cfg_attr(debug_assertions, inline)]
    pub fn rounds<'a>(&self, text: Str<'a>, required: usize) -> Result<Pieces<'a>> {
        let bytes = text.bytes();
        let states = self.read_backward(bytes)?;
        let mut pieces = Pieces::new(text);
        let mut at = 0;
        for _ in 0..required {
            at = self.end_of_piece(bytes, &states, at, self.start)?;
            pieces.push(at)?;
        }
        loop {
            let prefers_empty = self.next(states[at], self.start) == self.points;
            if prefers_empty {
                pieces.push(at)?;
            }
            if at == bytes.len() {
                return Ok(pieces);
            }
            at = self.end_of_piece(bytes, &states, at, self.start_consuming)?;
            pieces.push(at)?;
        }
    }

    /// The state of the first pass at each position.
    #[cfg_attr(debug_assertions, inline)]
    fn read_backward(&self, text: &[u8]) -> Result<Buffer<u8>> {
        let mut state = Table::START;
        let mut at = text.len();
        let mut states = Buffer::new();
        states.resize(at + 1, state as u8)?;
        while at > 0 {
            let character = matching::char_before(text, at);
            state = self.backward.next(state, character);
            at -= character.len_utf8();
            states[at] = state as u8;
        }
        Ok(states)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn next(&self, state: u8, point: u8) -> u8 {
        let row = usize::from(state) - Table::START;
        self.forward[row * usize::from(self.points) + usize::from(point)]
    }

    #[inline]
    fn end_of_piece(&self, text: &[u8], states: &[u8], mut at: usize, start: u8) -> Result<usize> {
        let mut point = self.next(states[at], start);
        while point < self.points && at < text.len() {
            at += matching::width(text, at);
            point = self.next(states[at], point);
        }
        if point == self.points { Ok(at) } else { Err(Error::bug("a guided piece has an end")) }
    }
}
