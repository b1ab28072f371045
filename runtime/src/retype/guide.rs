//! Splitting where the choice of a piece depends on what follows it.

use super::{Pieces, Result, Str};
use crate::limits::Buffer;
use crate::matching::{self, Table};

/// The last position up to `limit` from which the rest of `text` matches. `reversed` reads that
/// rest from its end.
pub fn latest_start(reversed: &Table, text: Str<'_>, limit: usize) -> usize {
    let (mut state, mut at) = (Table::START, text.len());
    while at > 0 && (at > limit || !reversed.accepts_at_end(state)) {
        let character = matching::char_before(text.bytes(), at);
        state = reversed.next(state, character);
        at -= character.len_utf8();
    }
    at
}

/// Two passes in place of backtracking. The first reads the string from its end, and notes at each
/// position which ways on can still succeed. The second takes the most preferred of those.
pub struct Guide {
    /// The first pass. It has fewer than 256 states.
    pub backward: &'static Table,
    /// The second pass: for each state of the first and each place in the piece's type, the place
    /// after the next character, or `END`.
    pub forward: &'static [u8],
    /// How many places there are.
    pub places: usize,
}

/// The place before a piece that may be empty.
const START: u8 = 0;
/// The place before a piece that must not be.
const START_CONSUMING: u8 = 1;
const END: u8 = u8::MAX;

impl Guide {
    /// The end of the first piece of `text`.
    pub fn cut(&self, text: Str<'_>) -> Result<usize> {
        Ok(self.walk(text.bytes(), &self.survey(text.bytes())?, 0, START))
    }

    /// The rounds of a repetition with no maximum. An empty piece after the `required` ones marks a
    /// position where the loop runs to a fixed point.
    pub fn rounds<'a>(&self, text: Str<'a>, required: usize) -> Result<Pieces<'a>> {
        let (bytes, states) = (text.bytes(), self.survey(text.bytes())?);
        let (mut pieces, mut at) = (Pieces::new(text), 0);
        for _ in 0..required {
            at = self.walk(bytes, &states, at, START);
            pieces.push(at)?;
        }
        loop {
            if self.next(states[at], START) == END {
                pieces.push(at)?;
            }
            if at == bytes.len() {
                return Ok(pieces);
            }
            at = self.walk(bytes, &states, at, START_CONSUMING);
            pieces.push(at)?;
        }
    }

    /// The state of the first pass at each position.
    fn survey(&self, text: &[u8]) -> Result<Buffer<u8>> {
        let (mut states, mut state, mut at) = (Buffer::new(), Table::START, text.len());
        states.resize(at + 1, state as u8)?;
        while at > 0 {
            let character = matching::char_before(text, at);
            state = self.backward.next(state, character);
            at -= character.len_utf8();
            states[at] = state as u8;
        }
        Ok(states)
    }

    fn next(&self, state: u8, place: u8) -> u8 {
        self.forward[(usize::from(state) - Table::START) * self.places + usize::from(place)]
    }

    fn walk(&self, text: &[u8], states: &[u8], mut at: usize, mut place: u8) -> usize {
        loop {
            place = self.next(states[at], place);
            if place == END || at == text.len() {
                return at;
            }
            at += matching::width(text, at);
        }
    }
}
