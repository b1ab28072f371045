//! The statements that replace one match.

use super::Emitter;
use super::automaton::capture_id;
use super::counts::{count_changes, count_copies};
use super::table::in_row;
use crate::bug::bug;
use crate::languages::grammar::ir::{
    CaptureId, Form, LONGEST_SHAPE, Origin, Piece, Rule, RuleShape, ShapeId, SymbolId,
};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// The variables for the symbols of a shape, or for the parts of a long one.
const ORDINALS: [&str; LONGEST_SHAPE] = [
    "first",
    "second",
    "third",
    "fourth",
    "fifth",
    "sixth",
    "seventh",
    "eighth",
    "ninth",
    "tenth",
    "eleventh",
    "twelfth",
    "thirteenth",
    "fourteenth",
    "fifteenth",
    "sixteenth",
];

/// Shapes of one rule that have the same replacement.
struct Arm<'a> {
    ids: Vec<ShapeId>,
    shape: &'a RuleShape,
}

impl Emitter<'_> {
    /// For the current match of `step`. A rule that reads has the variable `byte`.
    pub(super) fn replace(&mut self, rule: &Rule) -> TokenStream {
        let replace = match &rule.form {
            Form::Shapes(_) => self.replace_by_shape(rule),
            Form::Long(shape) => self.edit_parts(rule, shape),
            Form::Automaton(_) => {
                let put = self.put_pieces(&rule.replacement, &capture_id);
                let copies = count_copies(&rule.census, &capture_id);
                quote!(#put #copies)
            }
            Form::General => bug("every rule has been given a form"),
        };
        let counts = count_changes(&rule.census, &mut self.constants);
        quote!(#replace #counts)
    }

    /// For the array `symbols`, which is a match of `shape`.
    pub(super) fn overwrite(&mut self, rule: &Rule, shape: &RuleShape) -> TokenStream {
        let mut patterns = vec![quote!(_); shape.classes.len()];
        let kept = kept_offsets(shape);
        for &offset in &kept {
            let name = variable(offset);
            patterns[offset] = quote!(#name);
        }
        let bindings = (!kept.is_empty()).then(|| quote!(let [#(#patterns),*] = *symbols;));
        let new_symbols = self.new_symbols(shape);
        let copies = count_repeated_symbols(rule, shape);
        let counts = count_changes(&rule.census, &mut self.constants);
        quote!(#bindings *symbols = #new_symbols; #copies #counts)
    }

    fn replace_by_shape(&mut self, rule: &Rule) -> TokenStream {
        let mut arms: Vec<Arm<'_>> = Vec::new();
        for (id, shape) in rule.shapes().iter_enumerated() {
            match arms.iter_mut().find(|arm| arm.shape.replacement == shape.replacement) {
                Some(arm) => arm.ids.push(id),
                None => arms.push(Arm { ids: vec![id], shape }),
            }
        }
        let [earlier @ .., last] = &arms[..] else { bug("a rule with shapes has one") };
        let last = self.replace_shape(rule, last.shape);
        if earlier.is_empty() {
            return last;
        }
        let earlier = earlier.iter().map(|arm| {
            let ids = arm.ids.iter().map(|id| number(id.index()));
            let body = self.replace_shape(rule, arm.shape);
            quote!(#(ShapeId(#ids))|* => { #body })
        });
        quote!(match step.shape() { #(#earlier)* _ => { #last } })
    }

    fn replace_shape(&mut self, rule: &Rule, shape: &RuleShape) -> TokenStream {
        let bindings = kept_offsets(shape).into_iter().map(|offset| {
            let name = variable(offset);
            let offset = number(offset);
            quote!(let #name = step.symbol(#offset);)
        });
        let new_symbols = self.new_symbols(shape);
        let copies = count_repeated_symbols(rule, shape);
        quote!(#(#bindings)* step.replace(&#new_symbols)?; #copies)
    }

    /// An array expression.
    fn new_symbols(&mut self, shape: &RuleShape) -> TokenStream {
        let symbols = shape.replacement.iter().map(|origin| match *origin {
            Origin::Symbol(symbol) => self.constants.symbol(symbol).into_token_stream(),
            Origin::Column(column) => in_row(column),
            Origin::Matched(offset) => variable(offset).into_token_stream(),
            Origin::Input => quote!(byte),
        });
        quote!([#(#symbols),*])
    }

    /// `capture` gives the expression for one.
    pub(super) fn put_pieces(
        &mut self,
        pieces: &[Piece],
        capture: &dyn Fn(CaptureId) -> TokenStream,
    ) -> TokenStream {
        let are_symbols =
            |left: &Piece, right: &Piece| left.as_symbol().is_some() && right.as_symbol().is_some();
        let mut statements = TokenStream::new();
        for pieces in pieces.chunk_by(are_symbols) {
            statements.extend(match pieces[0] {
                Piece::Input => quote!(step.put(&[byte])?;),
                Piece::Column(column) => {
                    let symbol = in_row(column);
                    quote!(step.put(&[#symbol])?;)
                }
                Piece::Capture(id) => {
                    let capture = capture(id);
                    quote!(step.put_capture(#capture)?;)
                }
                Piece::Symbol(_) => {
                    let symbols: Vec<SymbolId> =
                        pieces.iter().filter_map(|piece| piece.as_symbol()).collect();
                    let symbols = self.constants.list(&symbols);
                    quote!(step.put(#symbols)?;)
                }
            });
        }
        statements
    }
}

/// The offsets of the symbols of a match that its replacement holds.
fn kept_offsets(shape: &RuleShape) -> Vec<usize> {
    (0..shape.classes.len()).filter(|&offset| shape.uses_of(offset) > 0).collect()
}

pub(super) fn variable(offset: usize) -> Ident {
    format_ident!("{}", ORDINALS[offset])
}

/// What [`count_copies`] is for an automaton: in a shape, the copies are known symbol by symbol.
fn count_repeated_symbols(rule: &Rule, shape: &RuleShape) -> TokenStream {
    let mut statements = TokenStream::new();
    if rule.census.copies.is_empty() {
        return statements;
    }
    for offset in kept_offsets(shape) {
        let extra = shape.uses_of(offset) - 1;
        if extra > 0 {
            let symbol = variable(offset);
            let extra = number(extra);
            statements.extend(quote!(step.count_added(#symbol, #extra);));
        }
    }
    statements
}
