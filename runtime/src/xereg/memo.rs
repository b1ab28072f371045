//! The last result of each definition and sub-match.

use super::groups::Groups;
use super::text::Text;
use crate::Error;
use crate::limits::Buffer;
use std::rc::Rc;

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
    pub(super) fn place(self) -> Option<usize> {
        match self {
            Memo::Never => None,
            Memo::BySubject(place) | Memo::ByGroups(place) => Some(place),
        }
    }
}

#[derive(Clone)]
pub(super) struct Remembered {
    pub(super) subject: Text,
    pub(super) text: Text,
    /// `None` if the groups do not matter.
    pub(super) groups: Option<GroupChange>,
}

#[derive(Clone)]
pub(super) struct GroupChange {
    pub(super) before: Rc<Groups>,
    pub(super) after: Rc<Groups>,
}

#[derive(Default)]
pub(super) struct Memos(Buffer<Option<Remembered>>);

impl Memos {
    /// The result of last time, if all that it depends on is the same.
    #[inline]
    pub(super) fn get(
        &self,
        memo: Memo,
        subject: &Text,
        groups: &Rc<Groups>,
    ) -> Option<&Remembered> {
        let known = self.0.get(memo.place()?)?.as_ref()?;
        let same_groups =
            known.groups.as_ref().is_none_or(|known| Rc::ptr_eq(&known.before, groups));
        (same_groups && known.subject.is(subject)).then_some(known)
    }

    #[inline]
    pub(super) fn set(&mut self, place: usize, result: Remembered) -> Result<(), Error> {
        if place >= self.0.len() {
            self.0.resize(place + 1, None)?;
        }
        self.0[place] = Some(result);
        Ok(())
    }
}
