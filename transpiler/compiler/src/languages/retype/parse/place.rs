//! What the context expects of an expression, and what the expression turns out to be.

use super::Parser;
use crate::languages::retype::ast::{Lambda, Statement};
use crate::languages::retype::types::{Type, TypeId, show_name};
use crate::source::Span;

pub(super) struct Place {
    /// None where a string is expected.
    pub(super) parameters: Vec<Slot>,
    /// `None` where the result keeps its own type.
    pub(super) result: Option<TypeId>,
    pub(super) role: Role,
}

#[derive(Clone)]
pub(super) enum Slot {
    Typed(Type),
    /// A loop's previous value. Its type is known only when the whole loop has been read.
    Previous,
}

/// What a place is for, for messages.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Program,
    Let(char),
    Part,
    Argument { callee: Span, number: usize },
}

/// An expression in its place. A string is a lambda with no parameters.
pub(super) struct Term {
    /// What stands before a function's first parameter, and is evaluated once, not in each call.
    pub(super) prelude: Vec<Statement>,
    pub(super) lambda: Lambda,
}

impl Place {
    pub(super) fn declared(ty: &Type, role: Role) -> Self {
        let parameters = ty.parameters().iter().cloned().map(Slot::Typed).collect();
        Place { parameters, result: Some(ty.result()), role }
    }

    pub(super) fn string(role: Role) -> Self {
        Place { parameters: Vec::new(), result: None, role }
    }
}

impl Slot {
    pub(super) fn arity(&self) -> usize {
        match self {
            Slot::Typed(ty) => ty.parameters().len(),
            Slot::Previous => 0,
        }
    }
}

impl Term {
    /// For a lambda that is called at most once.
    pub(super) fn into_lambda(self) -> Lambda {
        Lambda { body: self.lambda.body.after(self.prelude), ..self.lambda }
    }
}

impl Parser<'_> {
    pub(super) fn describe(&self, role: Role) -> String {
        match role {
            Role::Program => "the program".into(),
            Role::Let(name) => format!("the value of `${}`", show_name(name)),
            Role::Part => "a part of a concatenation".into(),
            Role::Argument { callee, number } => {
                format!("argument {number} of {}", self.quote(callee))
            }
        }
    }

    /// The start of the source at `span`, for a message.
    pub(super) fn quote(&self, span: Span) -> String {
        const LONGEST: usize = 30;
        let text = self.sources.text(span);
        let shown: String = text.chars().take(LONGEST).take_while(|c| !c.is_control()).collect();
        let more = if shown.len() < text.len() { "..." } else { "" };
        // A concatenation brings its own backtick.
        if text.starts_with('`') { format!("{shown}{more}") } else { format!("`{shown}{more}`") }
    }
}

/// "a string", or "a function of 2 arguments".
pub(super) fn kind(arity: usize) -> String {
    if arity == 0 { "a string".into() } else { format!("a function of {}", arguments(arity)) }
}

pub(super) fn arguments(count: usize) -> String {
    format!("{count} argument{}", if count == 1 { "" } else { "s" })
}
