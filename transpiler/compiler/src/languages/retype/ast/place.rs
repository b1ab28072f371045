//! What the context expects of an expression.

use super::Annotation;
use crate::excerpt::shortened;
use crate::languages::retype::types::{Type, TypeId, Types, show_name};
use crate::source::{Sources, Span};

/// How many characters of the source a message cites. It only keeps the message on one line.
const LONGEST_CITED: usize = 30;

pub(crate) struct Place {
    /// None where a string is expected.
    pub(crate) parameters: Vec<Expected>,
    /// `None` where the result keeps its own type.
    pub(crate) result: Option<TypeId>,
    pub(crate) role: Role,
}

/// What a place passes to one parameter of the function in it.
#[derive(Clone)]
pub(crate) enum Expected {
    Typed(Type),
    /// A loop's previous value. Its type is known only when the whole loop has been read.
    Previous,
}

/// What a place is for.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Program,
    Let(char),
    Part,
    /// `number` counts from 1.
    Argument {
        callee: Span,
        number: usize,
    },
}

impl Place {
    pub(crate) fn declared(ty: &Type, role: Role) -> Self {
        let parameters = ty.parameters().iter().cloned().map(Expected::Typed).collect();
        Place { parameters, result: Some(ty.result()), role }
    }

    pub(crate) fn string(role: Role) -> Self {
        Place { parameters: Vec::new(), result: None, role }
    }

    pub(crate) fn of_program() -> Self {
        Place::declared(&Type::new(vec![Type::Text(Types::ANY)], Types::ANY), Role::Program)
    }

    pub(crate) fn of_let(annotation: &Annotation, name: char) -> Self {
        match annotation {
            Annotation::Inferred(_) => Place::string(Role::Let(name)),
            Annotation::Written(written) => Place::declared(&written.ty, Role::Let(name)),
        }
    }
}

impl Expected {
    pub(crate) fn arity(&self) -> usize {
        match self {
            Expected::Typed(ty) => ty.arity(),
            Expected::Previous => 0,
        }
    }
}

impl Role {
    /// The expression in the place, as the subject of a sentence.
    pub(crate) fn describe(self, sources: &Sources) -> String {
        match self {
            Role::Program => "the program".into(),
            Role::Let(name) => format!("the value of `${}`", show_name(name)),
            Role::Part => "a part of a concatenation".into(),
            Role::Argument { callee, number } => {
                format!("argument {number} of {}", cite(callee, sources))
            }
        }
    }
}

/// The start of the source at `span`, for a message.
pub(crate) fn cite(span: Span, sources: &Sources) -> String {
    let mut shown = shortened(sources.text(span), LONGEST_CITED);
    if let Some(line_end) = shown.find(char::is_control) {
        shown.replace_range(line_end.., "...");
    }
    // A concatenation brings its own backtick.
    if shown.starts_with('`') { shown } else { format!("`{shown}`") }
}
