//! Taking a string apart, by the planner's plan or else by the runtime's search.

use super::{Emitter, Job};
use crate::languages::retype::split::{Cut, Guide, Length, Rounds};
use crate::languages::retype::types::TypeId;
use crate::rust::number;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// An array of the parts of `text` that are not constant.
    pub(super) fn parts(&mut self, ty: TypeId, text: &Ident) -> TokenStream {
        if let Some(function) = self.compile(Job::TakeApart, ty, Self::parts_function) {
            return quote!(#function(#text)?);
        }
        let (types, node) = (self.types, self.type_table.index(ty, self.types));
        let parts = types.parts(ty).iter().enumerate();
        let wanted = parts
            .filter(|&(_, &part)| !types.facts(part).is_constant)
            .map(|(index, _)| number(index));
        quote!(TYPES.split(run, #node, #text)?.pick([#(#wanted),*]))
    }

    /// An iterator over the rounds of `text`.
    pub(super) fn rounds(&mut self, ty: TypeId, text: &Ident) -> TokenStream {
        if let Some(function) = self.compile(Job::TakeApart, ty, Self::rounds_function) {
            return quote!(#function(#text)?);
        }
        let node = self.type_table.index(ty, self.types);
        quote!(TYPES.split(run, #node, #text)?)
    }

    fn parts_function(&mut self, ty: TypeId, name: &Ident) -> Option<TokenStream> {
        let pieces = self.planner.sequence(ty)?;
        let last_wanted = pieces.iter().rposition(|piece| !piece.is_constant)?;
        let (mut cuts, mut parts) = (Vec::new(), Vec::new());
        for (index, piece) in pieces.iter().enumerate().take(last_wanted + 1) {
            let Some(cut) = &piece.cut else {
                parts.push(format_ident!("text"));
                break;
            };
            let part = if piece.is_constant {
                format_ident!("_")
            } else {
                format_ident!("part{}", parts.len() + 1)
            };
            let (end, rest) =
                (self.end(cut)?, if index == last_wanted { quote!(_) } else { quote!(text) });
            cuts.push(quote!(let (#part, #rest) = text.cut(#end);));
            parts.extend((!piece.is_constant).then_some(part));
        }
        let count = number(parts.len());
        Some(
            quote!(fn #name(text: Str<'_>) -> Result<[Str<'_>; #count]> { #(#cuts)* Ok([#(#parts),*]) }),
        )
    }

    fn rounds_function(&mut self, ty: TypeId, name: &Ident) -> Option<TokenStream> {
        let body = match self.planner.rounds(ty)? {
            Rounds::Empty(count) => {
                let count = number(count);
                quote!(Ok(::std::iter::repeat_n(text, #count)))
            }
            Rounds::Each(cut) => {
                let end = self.end(&cut)?;
                quote!(Ok(text.rounds(|text| #end)))
            }
            Rounds::Guided(guide) => {
                let (guide, min) =
                    (self.guide(&guide)?, number(self.types.repetition(ty)?.1 as usize));
                quote!(#guide.rounds(text, #min))
            }
        };
        Some(quote!(fn #name(text: Str<'_>) -> Result<impl Iterator<Item = Str<'_>>> { #body }))
    }

    /// The position in `text` of `cut`.
    fn end(&mut self, cut: &Cut) -> Option<TokenStream> {
        Some(match *cut {
            Cut::Before(Length::Bytes(0)) => quote!(text.len()),
            Cut::After(length) | Cut::Before(length) => {
                let (Length::Bytes(count) | Length::Characters(count)) = length;
                let count = number(count);
                match (matches!(cut, Cut::After(_)), length) {
                    (true, Length::Bytes(_)) => quote!(#count),
                    (true, Length::Characters(_)) => quote!(text.after_characters(#count)),
                    (false, Length::Bytes(_)) => quote!(text.len() - #count),
                    (false, Length::Characters(_)) => quote!(text.before_characters(#count)),
                }
            }
            Cut::Prefix(ref dfa) => {
                let matcher = self.matcher(dfa)?;
                quote!(text.prefix(#matcher))
            }
            Cut::Latest { ref run, ref reversed_rest } => {
                let (table, matcher) =
                    (self.matchers.table(reversed_rest).ok()?, self.matcher(run)?);
                quote!(retype::latest_start(&#table, text, text.prefix(#matcher)))
            }
            Cut::Guided(ref guide) => {
                let guide = self.guide(guide)?;
                quote!(#guide.cut(text)?)
            }
        })
    }

    fn guide(&mut self, guide: &Guide) -> Option<Ident> {
        let (backward, name) =
            (self.matchers.table(&guide.backward).ok()?, self.names.constant("guide"));
        let (forward, places) = (Literal::byte_string(&guide.forward), number(guide.places));
        self.helpers.push(quote! {
            static #name: retype::Guide = retype::Guide { backward: &#backward, forward: #forward, places: #places };
        });
        Some(name)
    }
}
