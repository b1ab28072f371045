//! What a rule's own loop and its jumps both say about a replacement.

use super::Emitter;
use crate::languages::grammar::passes::shapes::{Origin, Shape};
use crate::rust::number;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// The variable for the symbol at `offset` in a match, if the replacement keeps it.
pub(super) fn kept(shape: &Shape, offset: usize) -> Option<Ident> {
    shape.replacement.contains(&Origin::Matched(offset)).then(|| matched(offset))
}

fn matched(offset: usize) -> Ident {
    format_ident!("matched_{offset}")
}

impl Emitter<'_> {
    /// An array expression, from the variables of [`kept`] and `byte`.
    pub(super) fn new_symbols(&mut self, shape: &Shape) -> TokenStream {
        let symbols = shape.replacement.iter().map(|origin| match *origin {
            Origin::Symbol(code) => self.vocabulary.symbol(code),
            Origin::Matched(offset) => matched(offset),
            Origin::Input => format_ident!("byte"),
        });
        quote!([#(#symbols),*])
    }

    /// Updates the counts through `receiver`, for one match of the rule at `index`. Without a
    /// `shape`, its captures are in the step.
    pub(super) fn counts(
        &mut self,
        index: usize,
        shape: Option<&Shape>,
        receiver: &TokenStream,
    ) -> TokenStream {
        let census = &self.plan.censuses[index];
        let mut changes: Vec<(Ident, i64)> = census
            .changes
            .iter()
            .map(|&(code, change)| (self.vocabulary.symbol(code), change))
            .collect();
        let mut copies = TokenStream::new();
        match shape {
            _ if census.copies.is_empty() => {}
            Some(shape) => changes.extend((0..shape.classes.len()).filter_map(|offset| {
                let uses =
                    shape.replacement.iter().filter(|&&origin| origin == Origin::Matched(offset));
                Some((matched(offset), uses.count() as i64 - 1)).filter(|(_, extra)| *extra > 0)
            })),
            None => copies.extend(census.copies.iter().map(|&(capture, extra)| {
                let (capture, extra) = (number(capture), number(extra));
                quote!(#receiver.count_capture(#capture, #extra);)
            })),
        }
        let changes = changes.into_iter().map(|(symbol, change)| {
            let change = Literal::i64_unsuffixed(change);
            quote!(#receiver.count(#symbol, #change);)
        });
        quote!(#(#changes)* #copies)
    }

    /// For a rule that reads: `eof`, and its count for one match at the end of the input.
    pub(super) fn eof(
        &mut self,
        index: usize,
        receiver: &TokenStream,
    ) -> Option<(Ident, TokenStream)> {
        let program = &self.plan.program;
        let eof =
            self.vocabulary.symbol(program.symbols.eof.filter(|_| program.rules[index].reads())?);
        let count =
            self.plan.censuses[index].counted_eof.map(|_| quote!(#receiver.count(#eof, 1);));
        Some((eof, quote!(#count)))
    }
}

/// Runs `body` `times` times.
pub(super) fn repeated(times: usize, body: TokenStream) -> TokenStream {
    match (times, number(times)) {
        _ if body.is_empty() => body,
        (0, _) => TokenStream::new(),
        (1, _) => body,
        (_, times) => quote!(for _ in 0..#times { #body }),
    }
}
