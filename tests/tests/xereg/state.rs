//! What the plain evaluator knows at one point of a match. Each way gets a copy.

use crate::model::Group;

pub type Text = Vec<char>;

#[derive(Clone)]
pub struct Definition {
    /// `Group::Latest` for a group without a name.
    name: Group,
    pub text: Text,
}

#[derive(Clone, Default)]
pub struct State {
    pub subject: Text,
    pub at: usize,
    /// What the current match has consumed of this subject.
    pub matched: Text,
    /// How much it has consumed of all its subjects.
    pub consumed: usize,
    /// Whether it is a sub-match on `#`.
    pub follows: bool,
    /// The oldest first.
    pub groups: Vec<Definition>,
}

impl State {
    pub fn text(&self, group: Group) -> Text {
        let found = self.groups.iter().rfind(|each| group == Group::Latest || each.name == group);
        found.map(|found| found.text.clone()).unwrap_or_default()
    }

    pub fn rest(&self) -> &[char] {
        &self.subject[self.at..]
    }

    pub fn consume(mut self, count: usize) -> State {
        self.matched.extend(&self.subject[self.at..self.at + count]);
        State { at: self.at + count, consumed: self.consumed + count, ..self }
    }

    pub fn with_groups(mut self, groups: Vec<Definition>) -> State {
        let has_new = groups.len() > self.groups.len();
        self.groups = groups;
        if self.follows && has_new {
            self.subject = self.text(Group::Latest);
            self.at = 0;
            self.matched.clear();
        }
        self
    }

    /// Defines `group` after the `inner` groups. `#` is the name that is latest in `self`.
    pub fn define(self, group: Group, text: Text, mut inner: Vec<Definition>) -> State {
        let latest = self.groups.last().map_or(Group::Latest, |latest| latest.name);
        let mut name = if group == Group::Latest { latest } else { group };
        while let Group::Named { letter, primes } = name
            && inner.iter().any(|taken| taken.name == name)
        {
            name = Group::Named { letter, primes: primes + 1 };
        }
        inner.push(Definition { name, text });
        self.with_groups(inner)
    }
}
