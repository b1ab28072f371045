//! The program as it is written.
//!
//! The source has no brackets around calls, and cannot be read without knowing names and types. So
//! this tree also says what was found on the way: the binding that each name means, the type of
//! each string, and which call takes each expression.

mod place;
mod print;
#[cfg(test)]
mod tests;
mod type_expr;

pub(super) use place::{Expected, Place, Role, cite};
pub(super) use print::print;
pub(super) use type_expr::{Characters, Quantifier, TypeExpr, TypeKind};

use super::types::{Type, TypeId, Types};
use crate::source::Span;
use index_vec::IndexVec;
use std::rc::Rc;

pub(crate) struct Program {
    /// Whether a mismatch is left to run time.
    pub(crate) is_dynamic: bool,
    pub(crate) root: Expr,
    /// The stretches in quoted mode, in order. They are no nodes, since one may start inside a
    /// construct and end outside it, as in `(a"b\)c"`.
    pub(crate) quotes: Vec<Brackets>,
    pub(crate) bindings: IndexVec<BindingId, Binding>,
    pub(crate) types: Rc<Types>,
}

index_vec::define_index_type! {
    pub(crate) struct BindingId = u32;
}

/// What a let, a parameter or a typedef defines.
#[derive(Clone)]
pub(crate) struct Binding {
    pub(crate) name: Literal,
    /// The type that the variable has, or that the typedef names.
    pub(crate) ty: Type,
    pub(crate) is_typedef: bool,
}

/// A literal character. Its span has the whole escape, if it is written as one.
#[derive(Clone, Copy)]
pub(crate) struct Literal {
    pub(crate) character: char,
    pub(crate) span: Span,
}

#[derive(Clone, Copy)]
pub(crate) struct Brackets {
    pub(crate) open: Span,
    pub(crate) close: Span,
}

/// `$name`
#[derive(Clone, Copy)]
pub(crate) struct Reference {
    pub(crate) dollar: Span,
    pub(crate) name: Literal,
    pub(crate) binding: BindingId,
}

/// A flat chain of links, and then a call. Its lists are boxed slices to keep it small: each
/// character of a text is an expression.
pub(crate) struct Expr {
    pub(crate) links: Box<[Link]>,
    pub(crate) call: Call,
}

pub(crate) enum Link {
    /// `\T name: ty`
    Typedef { keyword: Span, binding: BindingId, colon: Span, ty: TypeExpr },
    /// `\L mark`
    Log { keyword: Span, mark: Literal },
    /// `ty name: value`
    Let { declaration: Declaration, colon: Span, value: Box<Expr> },
    /// `ty name`
    Parameter(Declaration),
}

/// A variable's type and name.
pub(crate) struct Declaration {
    pub(crate) annotation: Annotation,
    pub(crate) binding: BindingId,
    pub(crate) span: Span,
}

pub(crate) enum Annotation {
    /// `^`
    Inferred(Span),
    Written(TypeExpr),
}

/// A head, its postfix operators, and the arguments that they take. A plain string is one with
/// neither.
pub(crate) struct Call {
    pub(crate) head: Head,
    /// The type of the string that the head is, or gives.
    pub(crate) head_type: TypeId,
    pub(crate) operators: Box<[Operator]>,
    /// Those of the head, and then those of each colon in turn. The implied ones come last.
    pub(crate) arguments: Box<[Argument]>,
    /// From the head to the last written argument: where the call's brackets would be.
    pub(crate) span: Span,
}

pub(crate) enum Head {
    Character(Literal),
    Variable(Reference),
    Concatenation(Box<Concatenation>),
    TypeColon { ty: Box<TypeExpr>, colon: Span },
}

/// `` `parts' ``
pub(crate) struct Concatenation {
    pub(crate) brackets: Brackets,
    pub(crate) parts: Vec<Expr>,
}

pub(crate) struct Operator {
    pub(crate) postfix: Postfix,
    /// The type of its result.
    pub(crate) ty: TypeId,
}

#[derive(Clone, Copy)]
pub(crate) enum Postfix {
    /// `{count}`
    Repeat {
        count: u32,
        braces: Brackets,
    },
    Colon(Span),
}

pub(crate) struct Argument {
    pub(crate) place: Place,
    pub(crate) value: ArgumentValue,
}

pub(crate) enum ArgumentValue {
    Written(Expr),
    /// It is left out, so the call is a function with a further parameter of this type.
    Implied(Type),
}

impl Brackets {
    /// Both, and all between them.
    pub(crate) fn span(self) -> Span {
        self.open.to(self.close)
    }
}

impl Reference {
    pub(crate) fn span(self) -> Span {
        self.dollar.to(self.name.span)
    }
}

impl Expr {
    pub(crate) fn span(&self) -> Span {
        match self.links.first() {
            Some(first) => first.span().to(self.call.span),
            None => self.call.span,
        }
    }
}

impl Link {
    pub(crate) fn span(&self) -> Span {
        match self {
            Link::Typedef { keyword, colon, ty, .. } => keyword.to(*colon).to(ty.span()),
            Link::Log { keyword, mark } => keyword.to(mark.span),
            Link::Let { declaration, colon, value } => {
                declaration.span.to(*colon).to(value.call.span)
            }
            Link::Parameter(declaration) => declaration.span,
        }
    }
}

impl Annotation {
    pub(crate) fn span(&self) -> Span {
        match self {
            Annotation::Inferred(caret) => *caret,
            Annotation::Written(ty) => ty.span(),
        }
    }
}

impl Call {
    /// The type of the string that it gives, once it has all its arguments.
    pub(crate) fn ty(&self) -> TypeId {
        self.operators.last().map_or(self.head_type, |last| last.ty)
    }

    /// The head with its operators.
    pub(crate) fn callee(&self) -> Span {
        match self.operators.last() {
            Some(last) => self.head.span().to(last.postfix.span()),
            None => self.head.span(),
        }
    }
}

impl Head {
    pub(crate) fn span(&self) -> Span {
        match self {
            Head::Character(literal) => literal.span,
            Head::Variable(reference) => reference.span(),
            Head::Concatenation(concatenation) => concatenation.brackets.span(),
            Head::TypeColon { ty, colon } => ty.span().to(*colon),
        }
    }
}

impl Postfix {
    pub(crate) fn span(self) -> Span {
        match self {
            Postfix::Repeat { braces, .. } => braces.span(),
            Postfix::Colon(colon) => colon,
        }
    }
}
