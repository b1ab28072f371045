//! Group definitions, sub-matches, and the texts that they stand for.

use super::groups::{Groups, Name};
use super::memo::{GroupChange, Memo, Remembered};
use super::run::{Halt, Outcome, Run, Scope, Work};
use super::text::Text;
use std::mem::replace;
use std::rc::Rc;

/// The text that a search looks in.
#[derive(Clone, Copy)]
pub enum Subject {
    /// That of the match around it.
    Current,
    /// A group's.
    Group(Name),
    /// The latest group's, and that of each group that is defined during the search.
    Latest,
}

/// A match that has begun within another.
struct Entered {
    outer: Scope,
    /// The subject at its beginning.
    subject: Text,
    /// The groups at its beginning.
    before: Rc<Groups>,
}

impl Run {
    /// `_a`.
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
        // Groups are compared by address. So in `(a ~ x) (b ~ _a)` the first definition has to give the
        // very same groups again, or the second would never find its own result.
        if self.recall(memo).is_none() {
            let before = self.groups.clone();
            let text = value(self);
            self.stopped_at = at;
            self.add_group(name, text?, memo, before)?;
        }
        Ok(self.follow(at))
    }

    fn add_group(
        &mut self,
        name: Name,
        text: Text,
        memo: Memo,
        before: Rc<Groups>,
    ) -> Result<(), Halt> {
        self.groups = self.checked(self.groups.with(name, text))?;
        self.remember(memo, self.scope.subject.clone(), before, &self.nothing())
    }

    /// What `search` finds in `subject`, or nothing.
    pub fn capture(
        &mut self,
        at: usize,
        subject: Subject,
        memo: Memo,
        search: Work<'_, usize>,
    ) -> Result<Text, Halt> {
        // The rest is in other functions, so that recursion through sub-matches has small frames.
        let entered = self.enter(subject);
        let found = match self.recall(memo) {
            Some(text) => Ok(text),
            None => {
                let outcome = search(self);
                self.found(outcome, memo, &entered)
            }
        };
        self.scope = entered.outer;
        self.stopped_at = at;
        found
    }

    fn enter(&mut self, subject: Subject) -> Entered {
        let followed = matches!(subject, Subject::Latest).then(|| self.groups.clone());
        let subject = match subject {
            Subject::Current => self.scope.subject.clone(),
            Subject::Group(name) => self.group(name),
            Subject::Latest => self.latest(),
        };
        let scope = Scope { followed, ..Scope::on(subject.clone()) };
        let outer = replace(&mut self.scope, scope);
        Entered { outer, subject, before: self.groups.clone() }
    }

    fn found(&mut self, outcome: Outcome, memo: Memo, entered: &Entered) -> Result<Text, Halt> {
        let text = if outcome == Err(Halt::Fail) {
            self.groups = entered.before.clone();
            self.nothing()
        } else {
            self.scope.subject.slice(self.scope.start..outcome?)
        };
        self.remember(memo, entered.subject.clone(), entered.before.clone(), &text)?;
        Ok(text)
    }

    /// Where the match goes on after groups may have been defined.
    pub fn follow(&mut self, at: usize) -> usize {
        if self.scope.followed.as_ref().is_none_or(|groups| Rc::ptr_eq(groups, &self.groups)) {
            return at;
        }
        let followed = Some(self.groups.clone());
        let carried = self.consumed(at);
        self.scope = Scope { subject: self.latest(), start: 0, followed, carried };
        0
    }

    /// The result of last time, with its groups, if all that it depends on is the same.
    fn recall(&mut self, memo: Memo) -> Option<Text> {
        let known = self.memos.get(memo, &self.scope.subject, &self.groups)?;
        if let Some(change) = &known.groups {
            self.groups = change.after.clone();
        }
        Some(known.text.clone())
    }

    fn remember(
        &mut self,
        memo: Memo,
        subject: Text,
        before: Rc<Groups>,
        text: &Text,
    ) -> Result<(), Halt> {
        let Some(place) = memo.place() else { return Ok(()) };
        let by_groups = matches!(memo, Memo::ByGroups(_));
        let groups = by_groups.then(|| GroupChange { before, after: self.groups.clone() });
        let stored = self.memos.set(place, Remembered { subject, text: text.clone(), groups });
        self.checked(stored)
    }
}
