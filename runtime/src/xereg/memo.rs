//! The last result of each definition and sub-match.

use super::groups::{Filling, Groups, Latest, Mark, Version};
use super::text::Text;
use crate::Error;
use crate::limits::Buffer;

/// In a loop that rewrites its groups no result is ever asked for again, and keeping them took half
/// its time. So a place that has missed this often in a row keeps only one result in as many.
const MOST_MISSES: usize = 16;

/// What the result of a search or a definition depends on, and the place where the last one is kept.
#[derive(Clone, Copy)]
pub enum Memo {
    /// It is not kept.
    Never,
    /// The subject alone.
    BySubject(usize),
    /// The subject and the groups.
    ByGroups(usize),
}

impl Memo {
    #[inline]
    fn place(self) -> Option<usize> {
        match self {
            Memo::Never => None,
            Memo::BySubject(place) | Memo::ByGroups(place) => Some(place),
        }
    }
}

#[derive(Default)]
struct Place {
    last: Option<Remembered>,
    /// What that has put into slots.
    fillings: Buffer<Filling>,
    misses_in_a_row: usize,
}

/// What a place has to say.
pub(super) enum Recalled {
    Hit(Text),
    /// The result is to be worked out, and kept in this way.
    Miss(Memo),
}

struct Remembered {
    subject: Text,
    text: Text,
    /// The groups before and after it, if they matter.
    groups: Option<(Version, Latest)>,
}

#[derive(Default)]
pub(super) struct Memos(Buffer<Place>);

impl Memos {
    /// The result of last time, if all that it depends on is the same. Its groups are defined again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn recall(
        &mut self,
        memo: Memo,
        subject: &Text,
        groups: &mut Groups,
    ) -> Result<Recalled, Error> {
        let Some(place) = memo.place().and_then(|index| self.0.get_mut(index)) else {
            return Ok(Recalled::Miss(memo));
        };
        if let Some(known) = &place.last
            && known.groups.as_ref().is_none_or(|(before, _)| *before == groups.version())
            && known.subject.is(subject)
        {
            place.misses_in_a_row = 0;
            if let Some((_, after)) = &known.groups {
                groups.redo(&place.fillings, after)?;
            }
            return Ok(Recalled::Hit(known.text.clone()));
        }
        place.misses_in_a_row = place.misses_in_a_row.wrapping_add(1);
        let misses = place.misses_in_a_row;
        let is_kept = misses < MOST_MISSES || misses.is_multiple_of(MOST_MISSES);
        Ok(Recalled::Miss(if is_kept { memo } else { Memo::Never }))
    }

    /// Keeps `text` as the result for `subject` and the groups as they were `before`.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn remember(
        &mut self,
        memo: Memo,
        subject: &Text,
        text: &Text,
        before: Mark,
        groups: &Groups,
    ) -> Result<(), Error> {
        let Some(index) = memo.place() else { return Ok(()) };
        while index >= self.0.len() {
            self.0.push(Place::default())?;
        }
        let place = &mut self.0[index];
        let mut change = None;
        if let Memo::ByGroups(_) = memo {
            place.fillings.clear();
            groups.list_since(before, &mut place.fillings)?;
            change = Some((before.version, groups.latest.clone()));
        }
        place.last =
            Some(Remembered { subject: subject.clone(), text: text.clone(), groups: change });
        Ok(())
    }
}
