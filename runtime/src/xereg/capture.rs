//! Group definitions, sub-matches, and the texts that they stand for.

use super::groups::Groups;
use super::run::Scope;
use super::{Halt, Name, Outcome, Run, Text, Work};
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

impl Memo {
    fn place(self) -> Option<usize> {
        match self {
            Memo::Never => None,
            Memo::BySubject(place) | Memo::ByGroups(place) => Some(place),
        }
    }
}

/// A match that has begun within another.
struct Entered {
    outer: Scope,
    /// As they were at its beginning.
    subject: Text,
    before: Rc<Groups>,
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
        // Remembering the new groups too lets the definitions after this one recognize them.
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
        (self.scope, self.stopped_at) = (entered.outer, at);
        found
    }

    fn enter(&mut self, subject: Subject) -> Entered {
        let (subject, followed) = match subject {
            Subject::Current => (self.scope.subject.clone(), None),
            Subject::Group(name) => (self.group(name), None),
            Subject::Latest => (self.latest(), Some(self.groups.clone())),
        };
        let scope = Scope { followed, ..Scope::on(subject.clone()) };
        Entered {
            outer: std::mem::replace(&mut self.scope, scope),
            subject,
            before: self.groups.clone(),
        }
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
        let (followed, carried) = (Some(self.groups.clone()), self.consumed(at));
        self.scope = Scope { subject: self.latest(), start: 0, followed, carried };
        0
    }

    /// The result of last time, with its groups, if all that it depends on is the same.
    fn recall(&mut self, memo: Memo) -> Option<Text> {
        let known = self.memos.get(memo.place()?)?.as_ref()?;
        let is_same = |groups: &(_, _)| Rc::ptr_eq(&groups.0, &self.groups);
        if !known.groups.as_ref().is_none_or(is_same) || !known.subject.is(&self.scope.subject) {
            return None;
        }
        if let Some((_, after)) = &known.groups {
            self.groups = after.clone();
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
        if place >= self.memos.len() {
            let resized = self.memos.resize(place + 1, None);
            self.checked(resized)?;
        }
        let groups = matches!(memo, Memo::ByGroups(_)).then(|| (before, self.groups.clone()));
        self.memos[place] = Some(Remembered { subject, text: text.clone(), groups });
        Ok(())
    }
}
