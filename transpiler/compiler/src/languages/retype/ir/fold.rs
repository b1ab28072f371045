//! The simplest form of a concatenation or a repetition, for the passes that make or change one.

use super::{Expr, Kind};
use std::mem::take;

/// The most bytes that a repetition is written out to. It keeps `a{4000000000}` out of the code.
const LONGEST_REPETITION: usize = 64;

impl Expr {
    /// Flattens a concatenation and joins its literals, or writes out a short repetition.
    pub(crate) fn fold(&mut self) {
        if let Kind::Repeat(value, count) = &self.kind
            && let Kind::Literal(text) = &value.kind
            && text.len().saturating_mul(*count as usize) <= LONGEST_REPETITION
        {
            self.kind = Kind::Literal(text.repeat(*count as usize));
        } else if let Kind::Concat(parts) = &mut self.kind {
            let mut flat = Vec::new();
            append_all(&mut flat, take(parts));
            match flat.len() {
                0 => self.kind = Kind::Literal(String::new()),
                1 => *self = flat.remove(0),
                _ => *parts = flat,
            }
        }
    }
}

fn append_all(flat: &mut Vec<Expr>, parts: Vec<Expr>) {
    for part in parts {
        match part.kind {
            Kind::Concat(inner) => append_all(flat, inner),
            Kind::Literal(ref text) => {
                if let Some(Expr { kind: Kind::Literal(before), span, .. }) = flat.last_mut() {
                    before.push_str(text);
                    *span = span.to(part.span);
                } else if !text.is_empty() {
                    flat.push(part);
                }
            }
            _ => flat.push(part),
        }
    }
}
