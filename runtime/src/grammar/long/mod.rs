//! The turn of a rule with a long shape. It finds the ends of a match without reading the runs
//! between them, and replaces only what changes.

mod search;
mod text;

pub use text::Text;
pub(super) use text::Trail;

use super::block::{Needle, Test};
use super::cell::Cell;
use super::step::Outcome;
use super::windows::{Reach, Windows};
use super::workspace::Workspace;
use crate::Error;
use std::ops::Range;

/// Generated code that matches the rest of a long shape from a position, and gives its end.
pub type Attempt<C> = fn(&mut Text<'_, C>, usize) -> Option<usize>;

/// How to find the matches of a long shape.
pub struct LongPattern<C: 'static> {
    /// Matches all of it.
    pub attempt: Attempt<C>,
    /// How many parts it has.
    pub parts: usize,
    /// What every match starts with.
    pub start: Needle<C>,
    /// A later part that is rarer than the start, and so is looked for first.
    pub anchor: Option<Anchor<C>>,
    /// Where the first of the two is looked for. It is [`Reach::Anywhere`] if that occurs only once.
    pub reach: Reach<C>,
}

/// A part that every match has.
pub struct Anchor<C: 'static> {
    /// What it starts with.
    pub needle: Needle<C>,
    /// What comes before it, the nearest first.
    pub lead: &'static [Lead<C>],
    /// The fewest symbols in that.
    pub shortest_lead: usize,
}

/// Something that a match has before its anchor.
pub enum Lead<C> {
    /// At most so many symbols.
    Symbols(usize),
    /// Any number of those that pass this test.
    Run(Test<C>),
}

/// The search for the matches of a long shape. Its positions are those of the sequence.
// The larger methods are never inlined: a copy in each rule would make a long program slow to build.
pub struct LongStep<'m, 'io, C: 'static> {
    workspace: &'m mut Workspace<'io, C>,
    pattern: &'static LongPattern<C>,
    row: &'static [C],
    windows: Windows<C>,
    window: Range<usize>,
    /// No match is left that starts before this.
    from: usize,
    /// The current match.
    found: Range<usize>,
    has_attempted: bool,
    outcome: Outcome,
}

impl<'m, 'io, C: Cell> LongStep<'m, 'io, C> {
    #[inline]
    pub(super) fn new(
        workspace: &'m mut Workspace<'io, C>,
        pattern: &'static LongPattern<C>,
        row: &'static [C],
    ) -> Self {
        LongStep {
            workspace,
            pattern,
            row,
            windows: Windows::new(pattern.reach),
            window: 0..0,
            from: 0,
            found: 0..0,
            has_attempted: false,
            outcome: Outcome::NoMatch,
        }
    }

    #[inline]
    pub(super) fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// Goes to the next match, and says whether there is one.
    #[inline(never)]
    pub fn next_match(&mut self) -> Result<bool, Error> {
        if !self.find() {
            return Ok(false);
        }
        self.outcome.note_match(Outcome::EditsPending, &mut self.workspace.steps)?;
        Ok(true)
    }

    /// Where each of the `N` parts of the match starts.
    #[inline]
    pub fn parts<const N: usize>(&self) -> [usize; N] {
        std::array::from_fn(|part| self.workspace.trail.starts[part])
    }

    /// The symbols of the rule, if it is a row of a table.
    #[inline]
    pub fn row(&self) -> &'static [C] {
        self.row
    }

    /// Starts an edit of `old`, which lies after the earlier ones. Its replacement starts out empty.
    #[inline(never)]
    pub fn remove(&mut self, old: Range<usize>) -> Result<(), Error> {
        self.workspace.changes.remove(old, &self.workspace.store)
    }

    /// Adds `symbols` to the replacement of the last edit.
    #[inline(never)]
    pub fn put(&mut self, symbols: &[C]) -> Result<(), Error> {
        self.workspace.changes.put(symbols)
    }

    /// Adds a stretch of the match to the replacement of the last edit.
    #[inline]
    pub fn put_capture(&mut self, range: Range<usize>) -> Result<(), Error> {
        self.workspace.changes.put_copy(range, &self.workspace.store)
    }

    /// Replaces the whole match.
    #[cfg_attr(debug_assertions, inline)]
    pub fn replace(&mut self, symbols: &[C]) -> Result<(), Error> {
        self.remove(self.found.clone())?;
        self.put(symbols)
    }

    /// Writes the literals of the match.
    #[inline]
    pub fn write(&mut self) -> Result<(), Error> {
        self.workspace.write(self.found.clone())
    }

    /// Writes each match `times` times, stays before the first, and says whether there is one.
    #[inline(never)]
    pub fn write_ahead(&mut self, times: usize) -> Result<bool, Error> {
        // With nothing to write, the first match is enough.
        while self.next_match()? && times > 0 {
            for _ in 0..times {
                self.write()?;
            }
        }
        self.rewind();
        Ok(self.outcome != Outcome::NoMatch)
    }

    /// Whether there is a match. It stays before the first.
    #[inline]
    pub fn has_match(&mut self) -> Result<bool, Error> {
        self.write_ahead(0)
    }

    /// The next byte of the input, or `None` at its end.
    #[cfg_attr(debug_assertions, inline)]
    pub fn read(&mut self) -> Result<Option<C>, Error> {
        self.workspace.effects.read()
    }

    /// Notes that the sequence gains `copies` of each symbol in a stretch of the match.
    #[inline]
    pub fn count_copies(&mut self, range: Range<usize>, copies: u64) {
        self.workspace.count_copies(range, copies);
    }

    /// Notes that the sequence gains at most `added` of `symbol`.
    #[inline]
    pub fn count_added(&mut self, symbol: C, added: u64) {
        self.workspace.effects.count_added(symbol, added);
    }

    /// Notes that the sequence loses at least `removed` of `symbol`.
    #[inline]
    pub fn count_removed(&mut self, symbol: C, removed: u64) -> Result<(), Error> {
        self.workspace.effects.count_removed(symbol, removed)
    }
}
