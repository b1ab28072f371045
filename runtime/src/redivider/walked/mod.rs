//! Regexes as tables of states: those that look around by more than one character, and those whose
//! counts or nesting are too much for the `regex` crate.
//!
//! The ways through a table are tried in order of preference, and no choice is entered twice at one
//! position. That bounds the work, and it is what the `regex` crate does. `fancy-regex` ends a
//! repetition at an empty round instead, so that `(a*|b)*` would stop after the `a` of `ab`.

mod search;
mod states;

pub use states::{Look, Rounds, State, StateId};

use super::outcome::Stop;

/// The states of a regex. The last is its start.
pub struct WalkedRegex(pub &'static [State]);

impl WalkedRegex {
    /// The end of the match that starts at `at`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn find_end(&self, text: &[u8], at: usize) -> Result<Option<usize>, Stop> {
        let length = search::match_length(self.0, &text[at..])?;
        Ok(length.map(|length| at + length))
    }
}
