//! A program as it was written.

use crate::source::Span;

pub(super) struct Program {
    pub(super) rules: Vec<Rule>,
    pub(super) start: Vec<Item>,
}

pub(super) struct Rule {
    pub(super) replacement: Vec<Item>,
    pub(super) pattern: Pattern,
    pub(super) span: Span,
    pub(super) pattern_span: Span,
}

#[derive(Clone)]
pub(super) struct Item {
    pub(super) kind: ItemKind,
    pub(super) span: Span,
}

#[derive(Clone, PartialEq)]
pub(super) enum ItemKind {
    /// Also `_`, which is special only in a pattern.
    Name(String),
    /// A character or a string, as its bytes.
    Literal(Vec<u8>),
    Char,
    Stdin,
    Stdout,
    /// `?`
    Captured,
}

pub(super) enum Pattern {
    Item(Item),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Optional(Box<Pattern>),
    Capture(Box<Pattern>),
    Star(Box<Pattern>),
    Plus(Box<Pattern>),
}

impl Program {
    /// The items that put symbols into the sequence.
    pub(super) fn produced(&self) -> impl Iterator<Item = &Item> {
        self.rules.iter().flat_map(|rule| &rule.replacement).chain(&self.start)
    }
}

impl Pattern {
    /// Its items, in written order.
    pub(super) fn items(&self) -> Vec<&Item> {
        let (mut items, mut pending) = (Vec::new(), vec![self]);
        while let Some(pattern) = pending.pop() {
            match pattern {
                Pattern::Item(item) => items.push(item),
                _ => pending.extend(pattern.parts().iter().rev()),
            }
        }
        items
    }

    pub(super) fn parts(&self) -> &[Pattern] {
        match self {
            Pattern::Item(_) => &[],
            Pattern::Sequence(parts) | Pattern::Choice(parts) => parts,
            Pattern::Optional(part)
            | Pattern::Capture(part)
            | Pattern::Star(part)
            | Pattern::Plus(part) => std::slice::from_ref(part),
        }
    }
}
