//! A rule with runs in its pattern, as the fixed parts between them and the few edits that it makes.

use super::Piece;
use super::class::Class;
use super::ids::{CaptureId, PartId};
use super::shape::LONGEST_SHAPE;
use index_vec::IndexVec;
use std::ops::Range;

pub(crate) struct LongShape {
    /// Each has a class for each of its symbols, and may have none.
    pub(crate) parts: IndexVec<PartId, Vec<Class>>,
    /// What follows each part but the last.
    pub(crate) bridges: IndexVec<PartId, Bridge>,
    pub(crate) captures: IndexVec<CaptureId, Range<Place>>,
    /// Ascending. There is at least one, and what lies between them stays where it is.
    pub(crate) edits: Vec<Edit>,
    /// The part that a search looks for first.
    pub(crate) anchor: PartId,
    /// Whether the sequence never has the anchor twice.
    pub(crate) has_sole_anchor: bool,
}

/// A stretch of a match whose length varies.
pub(crate) enum Bridge {
    Run(Class),
    /// A few lists of classes, the preferred one first.
    Choice(Vec<Vec<Class>>),
}

/// A place between two symbols of a match.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Place {
    pub(crate) part: PartId,
    pub(crate) offset: usize,
}

pub(crate) struct Edit {
    pub(crate) old: Range<Place>,
    /// A capture among them is copied.
    pub(crate) new: Vec<Piece>,
}

/// What can come first in the rest of a match.
struct Beginning {
    symbols: Class,
    can_be_empty: bool,
}

impl LongShape {
    /// Classes that the rest of a match starts with, from `part` on, if that is not empty.
    pub(crate) fn needle(&self, part: PartId) -> Vec<Class> {
        match &self.parts[part][..] {
            [] => vec![self.beginning(part).symbols],
            classes => classes.iter().take(LONGEST_SHAPE).cloned().collect(),
        }
    }

    /// How many of its symbols a run of `class` leaves to `next`, if that is always the same.
    pub(crate) fn given_back(&self, class: &Class, next: PartId) -> Option<usize> {
        let Beginning { symbols, can_be_empty } = self.beginning(next);
        if can_be_empty || !symbols.meets(class) {
            return Some(0);
        }
        // In `char* 'a 'b end`, the run has to end just where `end` is.
        let part = &self.parts[next];
        let count = part.iter().take_while(|own| own.is_within(class)).count();
        part.get(count).is_some_and(|own| !own.meets(class)).then_some(count)
    }

    /// How many symbols the parts before `part` have.
    pub(crate) fn symbols_before(&self, part: PartId) -> usize {
        self.parts[..part].iter().map(Vec::len).sum()
    }

    fn beginning(&self, first_part: PartId) -> Beginning {
        let mut classes = Vec::new();
        for (part, symbols) in self.parts.iter_enumerated().skip(first_part.index()) {
            let can_be_empty = match (symbols.first(), self.bridges.get(part)) {
                (Some(class), _) => {
                    classes.push(class);
                    false
                }
                (None, Some(Bridge::Run(class))) => {
                    classes.push(class);
                    true
                }
                (None, Some(Bridge::Choice(options))) => {
                    classes.extend(options.iter().filter_map(|option| option.first()));
                    options.iter().any(Vec::is_empty)
                }
                (None, None) => true,
            };
            if !can_be_empty {
                return Beginning { symbols: Class::union_of(classes), can_be_empty };
            }
        }
        Beginning { symbols: Class::union_of(classes), can_be_empty: true }
    }
}
