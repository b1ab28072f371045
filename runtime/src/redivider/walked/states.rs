//! The rows of a table.

use crate::matching::Class;

/// The index of a state in its table.
#[derive(Clone, Copy, PartialEq)]
pub struct StateId(pub u32);

/// A state. Its `next` is the one to go on with.
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum State {
    /// The end of the regex, or of a look-around's pattern.
    Accept,
    /// One character of the class.
    Take { class: &'static Class, next: StateId },
    /// The ways on, best first.
    Choose(&'static [StateId]),
    /// Goes on if the character to one side is in the class, or is not.
    Peek { look: Look, class: &'static Class, next: StateId },
    /// Goes on if there is a match from `start`, or is none.
    Assert { look: Look, start: StateId, next: StateId },
    /// The start of a counted repetition, which goes on with its `first` round.
    Count { rounds: Rounds, first: StateId },
    /// The end of one of its rounds. A further one starts at `again`, and is preferred if `greedy`.
    Counted { rounds: Rounds, greedy: bool, again: StateId, next: StateId },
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

/// The counts of a repetition.
#[derive(Clone, Copy)]
pub struct Rounds {
    /// The 2 of `x{2,5}`.
    pub least: u32,
    /// Its 5.
    pub most: Option<u32>,
}

impl Look {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn is_behind(self) -> bool {
        matches!(self, Look::Behind | Look::NotBehind)
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn holds(self, is_there: bool) -> bool {
        is_there == matches!(self, Look::Ahead | Look::Behind)
    }
}

impl Rounds {
    /// How often the repeated part would be written out.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn copies(self) -> u32 {
        self.most.unwrap_or(self.least)
    }
}
