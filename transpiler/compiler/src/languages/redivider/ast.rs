//! A program as it is written.

use crate::source::Span;

pub(super) struct Declaration {
    pub(super) name: Name,
    pub(super) parameters: Vec<Name>,
    pub(super) body: Expr,
    pub(super) span: Span,
}

pub(super) struct Name {
    pub(super) text: String,
    pub(super) span: Span,
}

pub(super) struct Expr {
    pub(super) kind: ExprKind,
    pub(super) span: Span,
}

pub(super) enum ExprKind {
    /// With its escapes resolved.
    String(String),
    /// Its text is that of the span, slashes included.
    Regex(Span),
    /// A variable if one is in scope, and else a parser.
    Name(Name),
    Call(Name, Vec<Expr>),
    /// `a | b | ...`
    Choice(Vec<Expr>),
    /// `a + b + ...`
    Concatenation(Vec<Expr>),
    Block(Vec<Line>, Box<Expr>),
    /// `parser[input]`
    Within {
        parser: Box<Expr>,
        input: Box<Expr>,
    },
}

/// A line of a block, other than the last.
pub(super) struct Line {
    pub(super) name: Option<Name>,
    pub(super) expr: Expr,
}
