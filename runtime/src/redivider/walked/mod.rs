//! Regexes as tables of states: those that look around by more than one character, and those whose
//! counts or nesting are too much for the `regex` crate.
//!
//! The ways through a table are tried in order of preference, and no choice is entered twice at one
//! position. That bounds the work, and it is what the `regex` crate does. `fancy-regex` ends a
//! repetition at an empty round instead, so that `(a*|b)*` would stop after the `a` of `ab`.

mod search;

use super::Stop;
use crate::matching::Class;

/// The states of a regex. The last is its start.
pub struct WalkedRegex(pub &'static [State]);

/// A state. Each number is the index of a state to go on with.
pub enum State {
    /// The end of the regex, or of a look-around's pattern.
    Accept,
    /// One character of the class.
    Take(&'static Class, u32),
    /// The ways on, best first.
    Choose(&'static [u32]),
    /// Goes on if the character to one side is in the class, or is not.
    Peek(Look, &'static Class, u32),
    /// Goes on with the second state if there is a match from the first, or is none.
    Assert(Look, u32, u32),
    /// The start of a counted repetition, and its first round.
    Count(Rounds, u32),
    /// The end of one of its rounds.
    Counted {
        /// The counts.
        rounds: Rounds,
        /// Whether a further round is preferred.
        greedy: bool,
        /// That round.
        again: u32,
        /// What follows the repetition.
        next: u32,
    },
}

/// The kinds of look-around.
#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    /// `(?=...)`
    Ahead,
    /// `(?!...)`
    NotAhead,
    /// `(?<=...)`, whose states are those of the reversed pattern.
    Behind,
    /// `(?<!...)`, likewise.
    NotBehind,
}

/// The least and the most rounds of a repetition.
#[derive(Clone, Copy)]
pub struct Rounds(pub u32, pub Option<u32>);

impl WalkedRegex {
    /// The end of the match that starts at `at`.
    pub fn find_end(&self, text: &[u8], at: usize) -> Result<Option<usize>, Stop> {
        Ok(search::match_length(self.0, &text[at..])?.map(|length| at + length))
    }
}

impl Look {
    fn is_behind(self) -> bool {
        matches!(self, Look::Behind | Look::NotBehind)
    }

    fn holds(self, is_there: bool) -> bool {
        is_there == matches!(self, Look::Ahead | Look::Behind)
    }
}

impl Rounds {
    /// How often the repeated part would be written out.
    fn copies(self) -> u32 {
        self.1.unwrap_or(self.0)
    }
}
