//! The statements that edit one match of a long shape.

use super::Emitter;
use super::counts::count_copies;
use super::replacement::variable;
use crate::languages::grammar::ir::{CaptureId, Edit, LongShape, Piece, Place, Rule};
use crate::rust::number;
use proc_macro2::TokenStream;
use quote::quote;
use std::ops::Range;

impl Emitter<'_> {
    /// For the current match of `step`.
    pub(super) fn edit_parts(&mut self, rule: &Rule, shape: &LongShape) -> TokenStream {
        let capture = |capture: CaptureId| stretch(&shape.captures[capture]);
        let mut statements = part_variables(shape);
        for Edit { old, new } in &shape.edits {
            let old = stretch(old);
            let put = self.put_pieces(new, &capture);
            statements.extend(quote!(step.remove(#old)?; #put));
        }
        statements.extend(count_copies(&rule.census, &capture));
        statements
    }
}

/// Declares a variable for the start of each part that an edit refers to.
fn part_variables(shape: &LongShape) -> TokenStream {
    let mut stretches = Vec::new();
    for Edit { old, new } in &shape.edits {
        stretches.push(old);
        for piece in new {
            if let Piece::Capture(capture) = *piece {
                stretches.push(&shape.captures[capture]);
            }
        }
    }
    let mut patterns = vec![quote!(_); shape.parts.len()];
    for Place { part, .. } in stretches.into_iter().flat_map(|it| [it.start, it.end]) {
        let name = variable(part.index());
        patterns[part.index()] = quote!(#name);
    }
    quote!(let [#(#patterns),*] = step.parts();)
}

fn stretch(places: &Range<Place>) -> TokenStream {
    let start = position(places.start);
    let end = position(places.end);
    quote!(#start..#end)
}

fn position(Place { part, offset }: Place) -> TokenStream {
    let part = variable(part.index());
    if offset == 0 {
        return quote!(#part);
    }
    let offset = number(offset);
    quote!(#part + #offset)
}
