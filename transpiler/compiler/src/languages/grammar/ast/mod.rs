//! A program as it is written.

mod print;

pub(super) use print::print;

use crate::source::Span;
use crate::walk::Tree;

pub(super) struct Program {
    pub(super) rules: Vec<Rule>,
    pub(super) start: Vec<Item>,
    /// The rules that have a syntax error, and what follows one in the initial sequence.
    pub(super) unread: Vec<Span>,
}

pub(super) struct Rule {
    pub(super) replacement: Vec<Item>,
    pub(super) pattern: Pattern,
    pub(super) span: Span,
}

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
    /// It has two parts or more.
    Sequence(Vec<Pattern>),
    /// It has two options or more.
    Choice(Vec<Pattern>),
    Bracketed {
        bracket: Bracket,
        opening: Span,
        inner: Box<Pattern>,
        closing: Span,
    },
    Repeated {
        part: Box<Pattern>,
        repetition: Repetition,
        /// The `*` or `+`, and any after it that change nothing, as in `a**`.
        signs: Span,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bracket {
    /// `( )`
    Group,
    /// `[ ]`
    Optional,
    /// `{ }`
    Capture,
}

#[derive(Clone, Copy)]
pub(super) enum Repetition {
    Star,
    Plus,
}

impl Program {
    /// The items that put symbols into the sequence.
    pub(super) fn produced(&self) -> impl Iterator<Item = &Item> {
        let replacements = self.rules.iter().flat_map(|rule| &rule.replacement);
        replacements.chain(&self.start)
    }

    /// The items of all patterns.
    pub(super) fn matched(&self) -> impl Iterator<Item = &Item> {
        self.rules.iter().flat_map(|rule| rule.pattern.items())
    }
}

impl Item {
    /// Whether it would match any symbol in a pattern.
    pub(super) fn is_wildcard(&self) -> bool {
        matches!(&self.kind, ItemKind::Name(name) if name == "_")
    }
}

impl Pattern {
    pub(super) fn span(&self) -> Span {
        match self {
            Pattern::Item(item) => item.span,
            Pattern::Sequence(parts) | Pattern::Choice(parts) => {
                parts[0].span().to(parts[parts.len() - 1].span())
            }
            Pattern::Bracketed { opening, closing, .. } => opening.to(*closing),
            Pattern::Repeated { part, signs, .. } => part.span().to(*signs),
        }
    }

    /// Its items, in written order.
    pub(super) fn items(&self) -> impl Iterator<Item = &Item> {
        self.nodes().filter_map(|node| match node {
            Pattern::Item(item) => Some(item),
            _ => None,
        })
    }

    pub(super) fn count_captures(&self) -> usize {
        let is_capture =
            |node: &&Pattern| matches!(node, Pattern::Bracketed { bracket: Bracket::Capture, .. });
        self.nodes().filter(is_capture).count()
    }
}

impl Tree for Pattern {
    fn parts(&self) -> Vec<&Self> {
        match self {
            Pattern::Item(_) => Vec::new(),
            Pattern::Sequence(parts) | Pattern::Choice(parts) => parts.iter().collect(),
            Pattern::Bracketed { inner: part, .. } | Pattern::Repeated { part, .. } => vec![part],
        }
    }
}

impl Bracket {
    pub(super) const ALL: [Bracket; 3] = [Bracket::Group, Bracket::Optional, Bracket::Capture];

    pub(super) fn opening(self) -> char {
        match self {
            Bracket::Group => '(',
            Bracket::Optional => '[',
            Bracket::Capture => '{',
        }
    }

    pub(super) fn closing(self) -> char {
        match self {
            Bracket::Group => ')',
            Bracket::Optional => ']',
            Bracket::Capture => '}',
        }
    }
}
