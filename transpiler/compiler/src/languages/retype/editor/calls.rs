//! What the source does not show: the type of each expression, and which call takes it.

use crate::editor::{Description, InlayHint, markdown};
use crate::languages::retype::ast::{Brackets, Role};
use crate::languages::retype::parse::Trail;
use crate::languages::retype::types::{Type, Types, show_name};
use crate::source::{Sources, Span};
use std::collections::HashMap;

pub(super) fn add_notes(
    trail: &Trail,
    types: &Types,
    sources: &Sources,
    description: &mut Description,
) {
    let mut shown_types = HashMap::new();
    for expression in &trail.expressions {
        let kind = if matches!(expression.ty, Type::Function(_)) { "function" } else { "string" };
        let ty = shown_types
            .entry(&expression.ty)
            .or_insert_with(|| markdown::code(&types.show_type(&expression.ty)));
        let role = match expression.role {
            Role::Program => "the program".into(),
            Role::Let(name) => {
                format!("the value of {}", markdown::code(&format!("${}", show_name(name))))
            }
            Role::Part => "a part of a concatenation".into(),
            Role::Argument { callee, number } => {
                format!(
                    "argument {number} of {} in line {}",
                    markdown::code(sources.text(callee)),
                    sources.line(callee)
                )
            }
        };
        description.note(expression.span, format!("A {kind} of the type {ty}. It is {role}."));
    }
}

/// Shows `$f a $g b` as `($f a, ($g b))`.
pub(super) fn add_brackets(trail: &Trail, description: &mut Description) {
    let quotes = &trail.lexed.quotes;
    let mut endings = Vec::new();
    let mut openings = Vec::new();
    // Inner calls come first, so their ends do.
    for call in &trail.expressions {
        let Some((&last, earlier)) = call.arguments.split_last() else { continue };
        openings.push(InlayHint { place: start(call.callee, quotes), label: "(" });
        for &argument in earlier {
            endings.push(InlayHint { place: end(argument, quotes), label: "," });
        }
        endings.push(InlayHint { place: end(last, quotes), label: ")" });
    }
    let hints = &mut description.analysis.inlay_hints;
    *hints = endings;
    hints.append(&mut openings);
    hints.sort_by_key(|hint| hint.place);
}

/// The place before `span`, and before a quote that opens there.
fn start(span: Span, quotes: &[Brackets]) -> Span {
    match quotes.binary_search_by_key(&span.before(), |quote| quote.open.after()) {
        Ok(index) => quotes[index].open.before(),
        Err(_) => span.before(),
    }
}

/// The place after `span`, and after a quote that closes there.
fn end(span: Span, quotes: &[Brackets]) -> Span {
    match quotes.binary_search_by_key(&span.after(), |quote| quote.close.before()) {
        Ok(index) => quotes[index].close.after(),
        Err(_) => span.after(),
    }
}
