//! Group definitions, sub-matches, and the texts that they stand for.

use super::groups::{Mark, Name};
use super::memo::{Memo, Recalled};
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

impl Run {
    /// `_a`.
    #[inline]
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
    #[cfg_attr(debug_assertions, inline)]
    pub fn append(&mut self, text: Text, suffix: &str) -> Result<Text, Halt> {
        self.checked(text.append(suffix))
    }

    /// `text` and then `suffix`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn join(&mut self, text: Text, suffix: Text) -> Result<Text, Halt> {
        self.checked(text.join(suffix))
    }

    /// `'`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn reverse(&mut self, text: Text) -> Result<Text, Halt> {
        self.checked(text.reversed())
    }

    /// `(name ~ value)`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn define(&mut self, at: usize, name: Name, memo: Memo, value: Work<'_, Text>) -> Outcome {
        // Groups are compared by version. So in `(a ~ x) (b ~ _a)` the first definition has to give the
        // very same groups again, or the second would never find its own result.
        if let Recalled::Miss(memo) = self.recall(memo)? {
            let before = self.groups.latest.mark;
            let text = value(self);
            self.stopped_at = at;
            let defined = self.groups.define(name, &text?);
            self.checked(defined)?;
            if !matches!(memo, Memo::Never) {
                self.remember(memo, &self.scope.subject.clone(), &self.nothing(), before)?;
            }
        }
        Ok(self.follow(at))
    }

    /// What `search` finds in `subject`, or nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn capture(
        &mut self,
        at: usize,
        subject: Subject,
        memo: Memo,
        search: Work<'_, usize>,
    ) -> Result<Text, Halt> {
        let outer = self.enter(subject);
        let found = match memo {
            Memo::BySubject(_) => self.search_without_groups(memo, search),
            Memo::ByGroups(_) | Memo::Never => self.search_with_groups(memo, search),
        };
        self.scope = outer;
        self.stopped_at = at;
        found
    }

    /// Begins a match within the current one, and gives the scope of that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter(&mut self, subject: Subject) -> Scope {
        let followed = matches!(subject, Subject::Latest).then_some(self.groups.version());
        let subject = match subject {
            Subject::Current => self.scope.subject.clone(),
            Subject::Group(name) => self.group(name),
            Subject::Latest => self.latest(),
        };
        replace(&mut self.scope, Scope { followed, ..Scope::on(subject) })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search_without_groups(&mut self, memo: Memo, search: Work<'_, usize>) -> Result<Text, Halt> {
        let memo = match self.recall(memo)? {
            Recalled::Hit(text) => return Ok(text),
            Recalled::Miss(memo) => memo,
        };
        let outcome = search(self);
        let text = self.matched(outcome)?;
        if !matches!(memo, Memo::Never) {
            self.remember(memo, &self.scope.subject.clone(), &text, self.groups.latest.mark)?;
        }
        Ok(text)
    }

    // Not inlined, so that recursion through sub-matches has small frames.
    #[inline(never)]
    fn search_with_groups(&mut self, memo: Memo, search: Work<'_, usize>) -> Result<Text, Halt> {
        let memo = match self.recall(memo)? {
            Recalled::Hit(text) => return Ok(text),
            Recalled::Miss(memo) => memo,
        };
        let subject = self.scope.subject.clone();
        let latest = self.groups.latest.clone();
        let outcome = search(self);
        if outcome == Err(Halt::Fail) {
            self.groups.go_back_to(&latest);
        }
        let text = self.matched(outcome)?;
        self.remember(memo, &subject, &text, latest.mark)?;
        Ok(text)
    }

    /// The match that a search has ended with, or nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn matched(&self, outcome: Outcome) -> Result<Text, Halt> {
        if outcome == Err(Halt::Fail) {
            return Ok(self.nothing());
        }
        Ok(self.scope.subject.slice(self.scope.start..outcome?))
    }

    /// Where the match goes on after groups may have been defined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn follow(&mut self, at: usize) -> usize {
        if self.scope.followed.is_none_or(|followed| followed == self.groups.version()) {
            return at;
        }
        self.turn_to_latest(0, self.consumed(at));
        0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn recall(&mut self, memo: Memo) -> Result<Recalled, Halt> {
        let recalled = self.memos.recall(memo, &self.scope.subject, &mut self.groups);
        self.checked(recalled)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn remember(
        &mut self,
        memo: Memo,
        subject: &Text,
        text: &Text,
        before: Mark,
    ) -> Result<(), Halt> {
        let kept = self.memos.remember(memo, subject, text, before, &self.groups);
        self.checked(kept)
    }
}
