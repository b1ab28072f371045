//! The last result of each definition and sub-match.

use super::groups::{Filling, Groups, Latest, Version};
use super::text::Text;
use crate::Error;
use crate::limits::Buffer;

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
    #[inline]
    pub(super) fn recall(
        &self,
        memo: Memo,
        subject: &Text,
        groups: &mut Groups,
    ) -> Option<Result<Text, Error>> {
        let place = self.0.get(memo.place()?)?;
        let known = place.last.as_ref().filter(|known| known.subject.is(subject))?;
        let Some((before, after)) = &known.groups else { return Some(Ok(known.text.clone())) };
        if *before != groups.latest.version {
            return None;
        }
        Some(groups.redo(&place.fillings, after).map(|()| known.text.clone()))
    }

    /// Keeps `text` as the result for `subject` and the groups as they were `before`.
    #[inline]
    pub(super) fn remember(
        &mut self,
        memo: Memo,
        subject: &Text,
        text: &Text,
        before: &Latest,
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
        place.last = Some(Remembered { subject: subject.clone(), text: text.clone(), groups: change });
        Ok(())
    }
}
