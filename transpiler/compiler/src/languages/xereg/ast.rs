//! The tree of a program. The passes rewrite it in place, and fill in each node's [`Plan`].

use super::plan::{Plan, Regular, Strategy};
use crate::automata::SymbolSet;
use crate::source::Span;
use std::fmt;

pub(super) struct Program {
    /// A [`Kind::Search`] of the input.
    pub(super) main: Node,
    pub(super) functions: Vec<Function>,
}

pub(super) struct Function {
    /// `None` for a pattern that a pass moved out in order to use it twice.
    pub(super) name: Option<char>,
    pub(super) parameter: Option<char>,
    pub(super) body: Node,
    pub(super) span: Span,
}

#[derive(Clone)]
pub(super) struct Node {
    pub(super) kind: Kind,
    pub(super) span: Span,
    pub(super) plan: Plan,
}

#[derive(Clone)]
pub(super) enum Kind {
    Char(char),
    Set(SymbolSet),
    Start,
    End,
    Stop,
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Repeat {
        body: Box<Node>,
        required: bool,
    },
    /// `body(separators)±`, or `@` if it is not required. The first pass removes it.
    Separated {
        body: Box<Node>,
        separators: Vec<Node>,
        required: bool,
    },
    Complement(Box<Node>),
    Condition {
        last: SymbolSet,
        then: Box<Node>,
        otherwise: Box<Node>,
    },
    Parameter,
    Call {
        function: usize,
        argument: Option<Box<Node>>,
    },
    Define {
        group: Group,
        value: Box<Node>,
    },
    AnyOrder(Group),
    /// One character of a text, or `any` at all. The text is worked out even then.
    OneOf {
        text: Box<Node>,
        any: bool,
    },
    Regular(Regular),

    // These stand for a text. As a pattern, each matches its text, except for a probe.
    Literal(String),
    Group(Group),
    Search(Box<Search>),
    Edited {
        text: Box<Node>,
        edits: Vec<Edit>,
    },
    Joined(Vec<Node>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Group {
    Named { letter: char, primes: u32 },
    Latest,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Edit {
    Reverse,
    Tail,
    Head,
}

#[derive(Clone)]
pub(super) struct Search {
    pub(super) subject: Subject,
    /// What is done once, before the first start is tried.
    pub(super) prelude: Node,
    pub(super) pattern: Node,
    pub(super) strategy: Strategy,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Subject {
    /// The program's own search.
    Input,
    /// `(a ~ x)`.
    Current,
    /// `{a - x}`.
    Group(Group),
    /// `{a ~ x}`, which tries only the start and consumes nothing.
    Probe(Group),
}

/// The direct parts of a node, by shared or by mutable reference.
macro_rules! parts {
    ($kind:expr, $($borrow:tt)+) => {
        match $($borrow)+ $kind {
            Kind::Sequence(parts) | Kind::Choice(parts) | Kind::Joined(parts) => Vec::from_iter(parts),
            Kind::Repeat { body: part, .. }
            | Kind::Complement(part)
            | Kind::Call { argument: Some(part), .. }
            | Kind::Define { value: part, .. }
            | Kind::OneOf { text: part, .. }
            | Kind::Edited { text: part, .. } => vec![$($borrow)+ **part],
            Kind::Separated { body, separators, .. } => {
                std::iter::once($($borrow)+ **body).chain(separators).collect()
            }
            Kind::Condition { then, otherwise, .. } => {
                vec![$($borrow)+ **then, $($borrow)+ **otherwise]
            }
            Kind::Search(search) => vec![$($borrow)+ search.prelude, $($borrow)+ search.pattern],
            _ => Vec::new(),
        }
    };
}

impl Node {
    pub(super) fn new(kind: Kind, span: Span) -> Self {
        Node { kind, span, plan: Plan::default() }
    }

    /// The pattern that matches nothing, and so always succeeds.
    pub(super) fn empty(span: Span) -> Self {
        Node::new(Kind::Sequence(Vec::new()), span)
    }

    pub(super) fn search(subject: Subject, pattern: Node, span: Span) -> Self {
        let search =
            Search { subject, prelude: Node::empty(span), pattern, strategy: Strategy::Once };
        Node::new(Kind::Search(Box::new(search)), span)
    }

    pub(super) fn take(&mut self) -> Node {
        std::mem::replace(self, Node::empty(self.span))
    }

    pub(super) fn is_empty(&self) -> bool {
        matches!(&self.kind, Kind::Sequence(parts) if parts.is_empty())
    }

    /// The items of a sequence, or the node itself.
    pub(super) fn items(&self) -> &[Node] {
        if let Kind::Sequence(items) = &self.kind { items } else { std::slice::from_ref(self) }
    }

    /// The characters that it matches, if it is one character.
    pub(super) fn as_set(&self) -> Option<SymbolSet> {
        match &self.kind {
            Kind::Char(character) => Some(SymbolSet::single(*character)),
            Kind::Set(set) => Some(set.clone()),
            _ => None,
        }
    }

    pub(super) fn parts(&self) -> Vec<&Node> {
        parts!(self.kind, &)
    }

    pub(super) fn parts_mut(&mut self) -> Vec<&mut Node> {
        parts!(self.kind, &mut)
    }

    /// Visits it and everything in it.
    pub(super) fn walk(&self, visit: &mut impl FnMut(&Node)) {
        visit(self);
        self.parts().into_iter().for_each(|part| part.walk(visit));
    }

    /// Visits everything in it, and then the node itself.
    pub(super) fn rewrite(&mut self, visit: &mut impl FnMut(&mut Node)) {
        self.parts_mut().into_iter().for_each(|part| part.rewrite(visit));
        visit(self);
    }

    /// The group that the node itself reads.
    pub(super) fn group_read(&self) -> Option<Group> {
        match &self.kind {
            Kind::Group(group) | Kind::AnyOrder(group) => Some(*group),
            Kind::Search(search) => match search.subject {
                Subject::Group(group) | Subject::Probe(group) => Some(group),
                Subject::Input | Subject::Current => None,
            },
            _ => None,
        }
    }
}

impl Program {
    /// The main search and the body of each function.
    pub(super) fn roots(&self) -> impl Iterator<Item = &Node> {
        std::iter::once(&self.main).chain(self.functions.iter().map(|function| &function.body))
    }

    pub(super) fn roots_mut(&mut self) -> impl Iterator<Item = &mut Node> {
        let bodies = self.functions.iter_mut().map(|function| &mut function.body);
        std::iter::once(&mut self.main).chain(bodies)
    }
}

impl fmt::Display for Group {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Group::Named { letter, primes } => {
                write!(formatter, "{letter}{}", "'".repeat(primes as usize))
            }
            Group::Latest => formatter.write_str("#"),
        }
    }
}
