//! Flattens concatenations, and joins the characters in them into literals.

use crate::languages::retype::ast::{Expr, Kind, Program};

/// The most bytes that a repetition is written out to.
const LONGEST_REPETITION: usize = 64;

pub(super) fn run(program: &mut Program) {
    program.main.body.rewrite(&mut fold);
}

/// Folds one expression whose parts are folded.
pub(super) fn fold(expr: &mut Expr) {
    match &mut expr.kind {
        Kind::Repeat(value, count) => {
            if let Kind::Literal(text) = &value.kind
                && text.len().saturating_mul(*count as usize) <= LONGEST_REPETITION
            {
                expr.kind = Kind::Literal(text.repeat(*count as usize));
            }
        }
        Kind::Concat(parts) => {
            let mut flat = Vec::new();
            parts.drain(..).for_each(|part| append(&mut flat, part));
            expr.kind = match flat.len() {
                0 | 1 => flat.pop().map_or(Kind::Literal(String::new()), |only| only.kind),
                _ => Kind::Concat(flat),
            };
        }
        _ => {}
    }
}

fn append(flat: &mut Vec<Expr>, part: Expr) {
    match (part.kind, flat.last_mut().map(|last| &mut last.kind)) {
        (Kind::Concat(parts), _) => parts.into_iter().for_each(|part| append(flat, part)),
        (Kind::Literal(text), Some(Kind::Literal(before))) => before.push_str(&text),
        (Kind::Literal(text), _) if text.is_empty() => {}
        (kind, _) => flat.push(Expr { kind, ..part }),
    }
}
