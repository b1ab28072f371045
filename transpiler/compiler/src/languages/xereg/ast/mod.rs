//! The program as it is written.

mod name;
mod node;
mod print;
#[cfg(test)]
mod tests;

pub(super) use name::{Group, Name, Predefined};
pub(super) use node::{is_text, union};
pub(super) use print::print;

use crate::source::Span;
use crate::walk::Tree;
use std::collections::BTreeSet;

pub(crate) struct Program {
    pub(crate) pattern: Node,
    /// Those of the groups that it defines, also within what is unread.
    pub(crate) group_letters: BTreeSet<char>,
    /// The forms that are malformed. In the tree, each is an empty sequence.
    pub(crate) unread: Vec<Span>,
}

pub(crate) struct Node {
    pub(crate) kind: Kind,
    pub(crate) span: Span,
}

pub(crate) enum Kind {
    Char(char),
    /// `.`
    Any,
    /// `<`
    Start,
    /// `$`
    End,
    /// `≠`
    Stop,
    /// Each option of a choice is one of these, and so is all that is no choice between brackets.
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Parenthesized(Enclosed),
    /// `x+`, or `x*` if it is not required.
    Repeat {
        body: Box<Node>,
        required: bool,
    },
    /// `x(s)±`, or `x(s)@` if it is not required.
    Separated {
        body: Box<Node>,
        separators: Enclosed,
        required: bool,
    },
    /// `x¯`
    Complement(Box<Node>),
    Condition(Box<Condition>),
    Function(Box<Function>),
    Parameter(Name<char>),
    /// `{f.x}`, or a bare `f`, which has no argument.
    Call {
        function: Name<char>,
        argument: Option<Enclosed>,
    },
    /// `(a ~ x)`
    Define {
        group: Name<Group>,
        value: Enclosed,
    },
    /// `_a`, `#`, or the letter in `a'`.
    Group(Name<Group>),
    /// `/a`
    AnyOrder(Name<Group>),
    /// `{a - x}`
    SubMatch {
        group: Name<Group>,
        pattern: Enclosed,
    },
    /// `{a ~ x}`
    Probe {
        group: Name<Group>,
        pattern: Enclosed,
    },
    /// A group term, perhaps in parentheses, and the operators after it.
    Edited {
        term: Box<Node>,
        edits: Vec<Edit>,
    },
    /// The `+` of `_a+b`. It is an item of the sequence, and means what a space does.
    Join,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Edit {
    /// `'`
    Reverse,
    /// `^`
    Tail,
    /// `-`
    Head,
}

#[derive(Clone, Copy)]
pub(crate) struct Brackets {
    pub(crate) open: Span,
    pub(crate) close: Span,
}

/// A pattern that reaches up to a closing bracket. A head such as `a ~` may stand before it.
pub(crate) struct Enclosed {
    pub(crate) brackets: Brackets,
    pub(crate) inside: Box<Node>,
}

/// `?a|b(then|otherwise)`
pub(crate) struct Condition {
    /// Characters and `.`.
    pub(crate) tested: Vec<Node>,
    pub(crate) brackets: Brackets,
    pub(crate) then: Node,
    pub(crate) otherwise: Node,
}

/// `[name ~ parameter @body]`
pub(crate) struct Function {
    pub(crate) name: Name<char>,
    /// `None` for `ø`.
    pub(crate) parameter: Option<Name<char>>,
    pub(crate) body: Enclosed,
}

impl Program {
    /// In the order of the source, at any depth.
    pub(crate) fn functions(&self) -> impl Iterator<Item = &Function> {
        self.pattern.nodes().filter_map(|node| match &node.kind {
            Kind::Function(function) => Some(&**function),
            _ => None,
        })
    }
}

impl Function {
    pub(crate) fn span(&self) -> Span {
        self.body.brackets.span()
    }
}

impl Brackets {
    pub(crate) fn span(self) -> Span {
        self.open.to(self.close)
    }
}
