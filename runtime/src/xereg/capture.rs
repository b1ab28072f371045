//! Group definitions, sub-matches, and the texts that they stand for.

use super::groups::Groups;
use super::run::Scope;
use super::{Halt, Name, Outcome, Run, Text};
use std::rc::Rc;

/// A search or a definition, given the run. The positions around it mean nothing to it.
type Work<'a, T> = &'a dyn Fn(&mut Run) -> Result<T, Halt>;

/// What the result of a search or a definition depends on, and the place where the last one is kept.
#[derive(Clone, Copy)]
pub enum Memo {
    /// A function's argument, which cannot be compared.
    Never,
    /// The subject alone.
    BySubject(usize),
    /// The subject and the groups.
    ByGroups(usize),
}

#[derive(Clone)]
pub(super) struct Remembered {
    subject: Text,
    text: Text,
    /// The groups before and after, if they matter.
    groups: Option<(Rc<Groups>, Rc<Groups>)>,
}

impl Run {
    /// `_a`.
    #[inline]
    pub fn group(&self, name: Name) -> Text {
        self.groups.get(name).unwrap_or(&self.nothing).clone()
    }

    /// `#`.
    #[inline]
    pub fn latest(&self) -> Text {
        self.groups.latest.clone()
    }

    /// The name that `(# ~ x)` defines again.
    #[inline]
    pub fn latest_name(&self) -> Name {
        self.groups.latest_name
    }

    /// The text that the current match works on.
    #[inline]
    pub fn subject(&self) -> Text {
        self.scope.subject.clone()
    }

    /// The empty text.
    #[inline]
    pub fn nothing(&self) -> Text {
        self.nothing.clone()
    }

    /// `text` and then literal characters.
    pub fn append(&mut self, text: Text, suffix: &str) -> Result<Text, Halt> {
        self.checked(text.append(suffix))
    }

    /// `text` and then `suffix`.
    pub fn join(&mut self, text: Text, suffix: Text) -> Result<Text, Halt> {
        self.checked(text.join(suffix))
    }

    /// `'`.
    pub fn reverse(&mut self, text: Text) -> Result<Text, Halt> {
        self.checked(text.reversed())
    }

    /// `(name ~ value)`.
    pub fn define(&mut self, at: usize, name: Name, memo: Memo, value: Work<'_, Text>) -> Outcome {
        // Remembering the new groups too lets the definitions after this one recognize them.
        let defined = self.remembering(memo, self.subject(), |run| {
            let text = value(run)?;
            run.groups = run.checked(run.groups.with(name, text.clone()))?;
            Ok(text)
        });
        self.stopped_at = at;
        defined?;
        Ok(self.follow(at))
    }

    /// What `search` finds in `subject`, or nothing.
    pub fn capture(
        &mut self,
        at: usize,
        subject: Text,
        memo: Memo,
        search: Work<'_, usize>,
    ) -> Result<Text, Halt> {
        self.capture_in(at, Scope::on(subject), memo, search)
    }

    /// What `search` finds in the latest group, whichever that comes to be.
    pub fn capture_following(
        &mut self,
        at: usize,
        memo: Memo,
        search: Work<'_, usize>,
    ) -> Result<Text, Halt> {
        let scope = Scope { followed: Some(self.groups.clone()), ..Scope::on(self.latest()) };
        self.capture_in(at, scope, memo, search)
    }

    fn capture_in(
        &mut self,
        at: usize,
        scope: Scope,
        memo: Memo,
        search: Work<'_, usize>,
    ) -> Result<Text, Halt> {
        let outer = std::mem::replace(&mut self.scope, scope);
        let found = self.remembering(memo, self.subject(), |run| {
            Ok(match run.attempt(search)? {
                Some(end) => run.scope.subject.slice(run.scope.start..end),
                None => run.nothing(),
            })
        });
        (self.scope, self.stopped_at) = (outer, at);
        found
    }

    /// Where the match goes on after groups may have been defined.
    #[inline]
    pub fn follow(&mut self, at: usize) -> usize {
        if self.scope.followed.as_ref().is_none_or(|groups| Rc::ptr_eq(groups, &self.groups)) {
            return at;
        }
        let (followed, carried) = (Some(self.groups.clone()), self.consumed(at));
        self.scope = Scope { subject: self.latest(), start: 0, followed, carried };
        0
    }

    fn remembering(
        &mut self,
        memo: Memo,
        subject: Text,
        work: impl FnOnce(&mut Run) -> Result<Text, Halt>,
    ) -> Result<Text, Halt> {
        let (place, before) = match memo {
            Memo::Never => return work(self),
            Memo::BySubject(place) => (place, None),
            Memo::ByGroups(place) => (place, Some(self.groups.clone())),
        };
        if let Some(text) = self.recall(place, &subject) {
            return Ok(text);
        }
        let text = work(self)?;
        self.remember(place, subject, before, text)
    }

    fn recall(&mut self, place: usize, subject: &Text) -> Option<Text> {
        let known = self.memos.get(place)?.as_ref().filter(|known| known.subject.is(subject))?;
        if let Some((before, after)) = &known.groups {
            self.groups = Rc::ptr_eq(before, &self.groups).then(|| after.clone())?;
        }
        Some(known.text.clone())
    }

    fn remember(
        &mut self,
        place: usize,
        subject: Text,
        before: Option<Rc<Groups>>,
        text: Text,
    ) -> Result<Text, Halt> {
        if place >= self.memos.len() {
            let resized = self.memos.resize(place + 1, None);
            self.checked(resized)?;
        }
        let groups = before.map(|before| (before, self.groups.clone()));
        self.memos[place] = Some(Remembered { subject, text: text.clone(), groups });
        Ok(text)
    }
}
