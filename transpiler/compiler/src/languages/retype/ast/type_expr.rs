//! Types as they are written.

use super::{Brackets, Literal, Reference};
use crate::languages::retype::types::Type;
use crate::source::Span;

pub(crate) struct TypeExpr {
    pub(crate) kind: TypeKind,
    /// The type that it stands for.
    pub(crate) ty: Type,
}

pub(crate) enum TypeKind {
    Characters(Characters),
    /// `[^a 0-9]`. Its opening bracket includes the `^`.
    NegatedClass(Brackets, Vec<Characters>),
    /// `(t u)`
    Sequence(Brackets, Vec<TypeExpr>),
    /// `[t u]`
    Choice(Brackets, Vec<TypeExpr>),
    /// `<t u v>`, or `<t>` for `t`.
    Function(Brackets, Vec<TypeExpr>),
    Named(Reference),
    Repeated(Box<TypeExpr>, Quantifier),
}

#[derive(Clone, Copy)]
pub(crate) enum Characters {
    /// `.`
    Any(Span),
    One(Literal),
    /// `a-z`
    Range(Literal, Literal),
}

#[derive(Clone, Copy)]
pub(crate) enum Quantifier {
    /// `?`
    Optional(Span),
    /// `*`
    Star(Span),
    /// `+`
    Plus(Span),
    /// `{n}`, `{n,}` or `{n,m}`
    Counted { min: u32, max: Option<u32>, braces: Brackets },
}

impl TypeExpr {
    pub(crate) fn span(&self) -> Span {
        self.kind.span()
    }
}

impl TypeKind {
    pub(crate) fn span(&self) -> Span {
        match self {
            TypeKind::Characters(characters) => characters.span(),
            TypeKind::NegatedClass(brackets, _)
            | TypeKind::Sequence(brackets, _)
            | TypeKind::Choice(brackets, _)
            | TypeKind::Function(brackets, _) => brackets.span(),
            TypeKind::Named(reference) => reference.span(),
            TypeKind::Repeated(body, quantifier) => body.span().to(quantifier.span()),
        }
    }
}

impl Characters {
    pub(crate) fn span(self) -> Span {
        match self {
            Characters::Any(dot) => dot,
            Characters::One(literal) => literal.span,
            Characters::Range(first, last) => first.span.to(last.span),
        }
    }
}

impl Quantifier {
    pub(crate) fn span(self) -> Span {
        match self {
            Quantifier::Optional(span) | Quantifier::Star(span) | Quantifier::Plus(span) => span,
            Quantifier::Counted { braces, .. } => braces.span(),
        }
    }
}
