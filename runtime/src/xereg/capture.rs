//! Group definitions, sub-matches, and the texts that they stand for.

use super::groups::{Latest, Name};
use super::memo::Memo;
use super::run::{Halt, Outcome, Run, Scope, Work};
use super::text::Text;
use std::mem::replace;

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
    before: Latest,
}

impl Run {
    /// `_a`.
    pub fn group(&self, name: Name) -> Text {
        self.groups.get(name).unwrap_or(&self.nothing).clone()
    }

    /// `#`.
    #[inline]
    pub fn latest(&self) -> Text {
        self.groups.latest.text.clone()
    }

    /// The name that `(# ~ x)` defines again.
    #[inline]
    pub fn latest_name(&self) -> Name {
        self.groups.latest.name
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
        // Groups are compared by version. So in `(a ~ x) (b ~ _a)` the first definition has to give the
        // very same groups again, or the second would never find its own result.
        if let Some(recalled) = self.recall(memo) {
            recalled?;
        } else {
            let before = self.groups.latest.clone();
            let text = value(self);
            self.stopped_at = at;
            self.add_group(name, text?, memo, &before)?;
        }
        Ok(self.follow(at))
    }

    fn add_group(&mut self, name: Name, text: Text, memo: Memo, before: &Latest) -> Result<(), Halt> {
        let defined = self.groups.define(name, text);
        self.checked(defined)?;
        let subject = &self.scope.subject;
        let kept = self.memos.remember(memo, subject, &self.nothing, before, &self.groups);
        self.checked(kept)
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
            Some(recalled) => recalled,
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
        let followed = matches!(subject, Subject::Latest).then_some(self.groups.latest.version);
        let subject = match subject {
            Subject::Current => self.scope.subject.clone(),
            Subject::Group(name) => self.group(name),
            Subject::Latest => self.latest(),
        };
        let scope = Scope { followed, ..Scope::on(subject.clone()) };
        let outer = replace(&mut self.scope, scope);
        Entered { outer, subject, before: self.groups.latest.clone() }
    }

    fn found(&mut self, outcome: Outcome, memo: Memo, entered: &Entered) -> Result<Text, Halt> {
        let text = if outcome == Err(Halt::Fail) {
            self.groups.go_back_to(&entered.before);
            self.nothing()
        } else {
            self.scope.subject.slice(self.scope.start..outcome?)
        };
        let Entered { subject, before, .. } = entered;
        let kept = self.memos.remember(memo, subject, &text, before, &self.groups);
        self.checked(kept)?;
        Ok(text)
    }

    /// Where the match goes on after groups may have been defined.
    pub fn follow(&mut self, at: usize) -> usize {
        let version = self.groups.latest.version;
        if self.scope.followed.is_none_or(|followed| followed == version) {
            return at;
        }
        let carried = self.consumed(at);
        self.scope = Scope { subject: self.latest(), start: 0, followed: Some(version), carried };
        0
    }

    fn recall(&mut self, memo: Memo) -> Option<Result<Text, Halt>> {
        let recalled = self.memos.recall(memo, &self.scope.subject, &mut self.groups)?;
        Some(self.checked(recalled))
    }
}
