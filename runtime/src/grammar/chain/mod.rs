//! Steps that follow each other without a search. While all matches in the sequence are known, a new
//! one can only overlap the last replacement, and the generated code of each link tests for those.

mod agenda;
mod cursor;
mod sole_match;

pub(super) use agenda::{Agenda, FARTHEST};
pub use cursor::Cursor;
pub(super) use cursor::State;
pub use sole_match::SoleMatch;

use super::ids::{LinkId, RuleId, ShapeId};
use crate::Error;
use std::ops::Range;

/// The generated code of a chain.
pub struct Chain<C: 'static> {
    /// Every shape of every rule or table, in their order.
    pub links: &'static [Link],
    /// Takes steps, starting with that of the given link.
    pub follow: fn(&mut Cursor<'_, '_, C>, LinkId) -> Result<Jump, Error>,
}

/// One shape of one rule, as a step of a chain.
pub struct Link {
    /// Its rule, or the first of its table.
    pub rule: RuleId,
    /// How many symbols its step adds to the sequence.
    pub growth: isize,
    /// The matches that its code tests for after that.
    pub successors: &'static [Successor],
}

/// A match near the cursor.
#[derive(Clone, Copy)]
pub struct Successor {
    /// Its rule, or the first of its table.
    pub(super) rule: RuleId,
    /// `None` for a rule without shapes. These symbols are then a reason for that to search.
    pub(super) link: Option<LinkId>,
    /// From the cursor to its start.
    pub(super) offset: isize,
    /// How many symbols it has.
    pub(super) length: isize,
}

impl Successor {
    /// A match of `link` at these `offsets` from the cursor.
    pub const fn step(rule: RuleId, link: LinkId, offsets: Range<isize>) -> Self {
        Successor { link: Some(link), ..Successor::search(rule, offsets) }
    }

    /// Symbols at these `offsets` that may be part of a match of `rule`.
    pub const fn search(rule: RuleId, offsets: Range<isize>) -> Self {
        Successor { rule, link: None, offset: offsets.start, length: offsets.end - offsets.start }
    }
}

/// How a step of a chain ends.
#[derive(Clone, Copy)]
pub enum Jump {
    /// The next step is that of this link, at the cursor.
    To(LinkId),
    /// The same, but the cursor is out of room or out of steps.
    Blocked(LinkId),
    /// The step of this link is done, and the cursor has noted which successors match.
    Open(LinkId),
    /// The step of this link is done, and what matches now is for a search to find.
    Lost(LinkId),
}

/// Generated code that replaces the match of one link, and looks for the next match.
pub type LinkStep<C> = fn(&mut Cursor<'_, '_, C>) -> Result<Jump, Error>;

impl<C> Chain<C> {
    #[inline]
    pub(super) fn link_of(&self, rule: RuleId, shape: ShapeId) -> Result<LinkId, Error> {
        let link = self.links.partition_point(|earlier| earlier.rule < rule) + shape.0;
        if self.links.get(link).is_none_or(|link| link.rule != rule) {
            return Err(Error::bug("every shape is a link of the chain"));
        }
        Ok(LinkId(link))
    }
}
