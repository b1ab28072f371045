//! The type that a written one stands for.

use super::{Parsed, Parser};
use crate::automata::SymbolSet;
use crate::context::MAX_NESTING;
use crate::languages::retype::ast::{Characters, Quantifier, TypeExpr, TypeKind};
use crate::languages::retype::types::{Form, Repetition, Type, TypeId, Types};
use crate::source::Span;
use std::rc::Rc;

/// Typedefs can double a function type in each line, and passing such a function visits every
/// parameter.
const LARGEST_SIGNATURE: usize = 4096;

impl Parser<'_> {
    /// The parts of `kind` are resolved, and are strings where they have to be.
    pub(super) fn resolve(&mut self, kind: TypeKind) -> Parsed<TypeExpr> {
        let mut text = |form| Type::Text(self.types.intern(form));
        let ty = match &kind {
            TypeKind::Characters(Characters::One(only)) => text(Form::Character(only.character)),
            TypeKind::Characters(characters) => text(Form::Class(Rc::new(union(&[*characters])))),
            TypeKind::NegatedClass(_, listed) => {
                text(Form::Class(Rc::new(SymbolSet::any_char().without(&union(listed)))))
            }
            TypeKind::Sequence(_, parts) => text(Form::Sequence(string_types(parts))),
            TypeKind::Choice(_, options) => text(Form::Choice(string_types(options))),
            TypeKind::Repeated(body, quantifier) => text(repeated(body.ty.result(), *quantifier)),
            TypeKind::Function(_, items) => self.function_type(items, kind.span())?,
            TypeKind::Named(reference) => self.bindings[reference.binding].ty.clone(),
        };
        Ok(TypeExpr { kind, ty })
    }

    fn function_type(&mut self, items: &[TypeExpr], span: Span) -> Parsed<Type> {
        let Some((last, before)) = items.split_last() else {
            let empty = self.types.show(Types::EMPTY);
            let hint = format!("the type of the empty string is `{empty}`");
            return Err(self
                .report
                .error(span, "`<>` is not a type")
                .hint(hint)
                .fix(span, &empty)
                .rejected());
        };
        if before.is_empty() {
            return Ok(last.ty.clone());
        }
        // `<a <b c>>` is `<a b c>`.
        let mut parameters: Vec<Type> = before.iter().map(|item| item.ty.clone()).collect();
        parameters.extend_from_slice(last.ty.parameters());
        let ty = Type::new(parameters, last.ty.result());
        let excess = if ty.size() > LARGEST_SIGNATURE {
            format!("more parameters than the limit of {LARGEST_SIGNATURE}")
        } else if ty.order() > MAX_NESTING {
            format!("parameters nested deeper than the limit of {MAX_NESTING}")
        } else {
            return Ok(ty);
        };
        let message = format!("this function type has {excess}");
        Err(self.report.error(span, message).note("those of its parameters count too").rejected())
    }
}

fn string_types(items: &[TypeExpr]) -> Rc<[TypeId]> {
    items.iter().map(|item| item.ty.result()).collect()
}

fn repeated(body: TypeId, quantifier: Quantifier) -> Form {
    match quantifier {
        Quantifier::Optional(_) => Form::Optional(body),
        Quantifier::Star(_) => Form::Repeat(Repetition { body, min: 0, max: None }),
        Quantifier::Plus(_) => Form::Repeat(Repetition { body, min: 1, max: None }),
        Quantifier::Counted { min, max, .. } => Form::Repeat(Repetition { body, min, max }),
    }
}

fn union(listed: &[Characters]) -> SymbolSet {
    let ranges = listed.iter().map(|characters| match characters {
        Characters::Any(_) => (0, char::MAX.into()),
        Characters::One(only) => (only.character.into(), only.character.into()),
        Characters::Range(first, last) => (first.character.into(), last.character.into()),
    });
    // Ranges skip the surrogates.
    SymbolSet::new(ranges).intersection(&SymbolSet::any_char())
}
