//! The shapes that people write, and that have a fast path of their own.

use super::{A, CHARACTERS, Generator, Kind};
use crate::model::{Group, Pattern};

fn any_text() -> Pattern {
    Pattern::Star(Box::new(Pattern::Any))
}

impl Generator<'_> {
    /// Nothing can fail after its call, so that the function may become a loop.
    pub(super) fn looping_main(&mut self) -> Pattern {
        let call = self.call(1).unwrap_or(Pattern::Any);
        if self.kind < Kind::Groups {
            return Pattern::Sequence(vec![self.character_or_any(), call]);
        }
        let all = Pattern::Define(A, Box::new(any_text()));
        if self.kind == Kind::Groups {
            return Pattern::Sequence(vec![all, Pattern::Any, call]);
        }
        let call = Box::new(Pattern::Sequence(vec![call]));
        Pattern::Sequence(vec![all, Pattern::Probe(Group::Latest, call), self.flat_item()])
    }

    /// Options that end in a call, as those of a rewriting loop do.
    pub(super) fn looping_body(&mut self) -> Pattern {
        let mut options = Vec::new();
        for _ in 0..self.random.usize(1..3) {
            let mut items = vec![self.character_or_any()];
            if self.random.bool() {
                items.push(self.flat_item());
            }
            if self.kind >= Kind::Groups {
                let edits = self.random.choice(["^", "^'", "'^'", "^^"]).unwrap().into();
                let shorter = Pattern::Term { group: Group::Latest, sub_match: None, edits };
                items.push(Pattern::Modify(self.group(), vec![shorter]));
            }
            items.extend(self.call(1));
            options.push(Pattern::Sequence(items));
        }
        options.push(if self.random.bool() { Pattern::Sequence(Vec::new()) } else { self.leaf() });
        Pattern::Choice(options)
    }

    /// `(÷x÷)¯`
    pub(super) fn without(&mut self) -> Pattern {
        let mut items = vec![any_text(), self.character_or_term(0)];
        if self.random.bool() {
            items.push(self.pattern(1));
        }
        items.push(any_text());
        Pattern::Complement(Box::new(Pattern::Sequence(items)))
    }

    /// No input has the words of common letters. They keep a few bytes from telling the list apart.
    pub(super) fn long_list(&mut self) -> Pattern {
        let mut words = Vec::new();
        for letters in [&CHARACTERS, &['E', 'e', 'i', 'n', 'o', 's', 't']].repeat(20) {
            let letter = |_| Pattern::Char(*self.random.choice(letters).unwrap());
            words.push(Pattern::Sequence((0..4).map(letter).collect()));
        }
        Pattern::Choice(words)
    }
}
