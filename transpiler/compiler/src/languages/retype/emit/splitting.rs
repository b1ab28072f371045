//! Taking a string apart, by its type's plan or else by the runtime's search.

use super::Emitter;
use super::helpers::Job;
use crate::automata::TooBig;
use crate::bug::OrBug;
use crate::languages::retype::ir::{Cut, Guide, Length, Piece, Rounds, Subject, Way};
use crate::languages::retype::types::TypeId;
use crate::rust::number;
use crate::source::Span;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// A Rust expression for the end of the first piece of `text`.
enum End {
    /// A `usize`.
    Certain(TokenStream),
    /// A `Result<usize>`.
    Fallible(TokenStream),
}

impl Emitter<'_> {
    /// An array of the parts of `text` that are not constant.
    pub(super) fn parts(&mut self, subject: &Subject, text: &Ident) -> TokenStream {
        let ty = subject.ty;
        let span = subject.value.span;
        if let Some(plan) = self.program.plans.sequences.get(&ty)
            && let Ok(function) =
                self.helper(Job::Parts, ty, span, |emitter| emitter.parts_function(plan, ty, span))
        {
            return quote!(#function(#text)?);
        }
        let mut wanted = Vec::new();
        for (position, &part) in self.types.parts(ty).iter().enumerate() {
            if !self.types.facts(part).is_constant {
                wanted.push(number(position));
            }
        }
        let id = self.type_table.id(ty, self.types);
        quote!(TYPES.split(run, #id, #text)?.pick([#(#wanted),*])?)
    }

    /// An iterator over the rounds of `text`.
    pub(super) fn rounds(&mut self, subject: &Subject, text: &Ident) -> TokenStream {
        let ty = subject.ty;
        let span = subject.value.span;
        if let Some(plan) = self.program.plans.repetitions.get(&ty)
            && let Ok(function) = self
                .helper(Job::Rounds, ty, span, |emitter| emitter.rounds_function(plan, ty, span))
        {
            return quote!(#function(#text)?);
        }
        let id = self.type_table.id(ty, self.types);
        quote!(TYPES.split(run, #id, #text)?)
    }

    fn parts_function(
        &mut self,
        pieces: &[Piece],
        whole: TypeId,
        span: Span,
    ) -> Result<TokenStream, TooBig> {
        let last_wanted = pieces.iter().rposition(|piece| piece.ty.is_some());
        let last_wanted = last_wanted.or_bug("a sequence that is split has a part to pass on");
        let mut cuts = Vec::new();
        let mut parts = Vec::new();
        for (index, piece) in pieces[..=last_wanted].iter().enumerate() {
            let Some(cut) = &piece.cut else {
                parts.push(format_ident!("text"));
                break;
            };
            let mut part = format_ident!("_");
            if piece.ty.is_some() {
                part = format_ident!("part{}", parts.len() + 1);
                parts.push(part.clone());
            }
            let rest = if index == last_wanted { quote!(_) } else { quote!(text) };
            // A constant is cut by its length, so nothing is named after `whole`.
            let end = match self.end(cut, piece.ty.unwrap_or(whole), span)? {
                End::Certain(end) => end,
                End::Fallible(end) => quote!(#end?),
            };
            cuts.push(quote!(let (#part, #rest) = text.cut(#end);));
        }
        let count = number(parts.len());
        Ok(quote! {
            (text: Str<'_>) -> Result<[Str<'_>; #count]> {
                #(#cuts)*
                Ok([#(#parts),*])
            }
        })
    }

    fn rounds_function(
        &mut self,
        plan: &Rounds,
        ty: TypeId,
        span: Span,
    ) -> Result<TokenStream, TooBig> {
        let repetition = self.types.rounds(ty);
        let required = number(repetition.min as usize);
        let body = match plan {
            Rounds::Empty => quote!(Ok(::std::iter::repeat_n(text, #required).map(Ok))),
            Rounds::Each(cut) => match self.end(cut, repetition.body, span)? {
                End::Certain(end) => quote!(Ok(text.rounds(|text| Ok(#end)))),
                End::Fallible(end) => quote!(Ok(text.rounds(|text| #end))),
            },
            Rounds::Guided(guide) => {
                let guide = self.guide(guide, ty, span)?;
                quote!(#guide.rounds(text, #required))
            }
        };
        Ok(quote!((text: Str<'_>) -> Result<impl Iterator<Item = Result<Str<'_>>>> { #body }))
    }

    /// For a piece of the type `ty`.
    fn end(&mut self, cut: &Cut, ty: TypeId, span: Span) -> Result<End, TooBig> {
        Ok(match cut {
            Cut::After(length) => End::Certain(after(*length)),
            Cut::Before(length) => End::Certain(before(*length)),
            Cut::Prefix(dfa) => {
                let matcher = self.matcher(dfa, "end of", ty, span)?;
                End::Fallible(quote!(text.prefix(#matcher)))
            }
            Cut::Latest { run, reversed_rest } => {
                let table = self.helpers.matchers.table(reversed_rest)?;
                let matcher = self.matcher(run, "end of", ty, span)?;
                End::Fallible(quote!(retype::latest_start(&#table, text, text.prefix(#matcher)?)))
            }
            Cut::Guided(guide) => {
                let guide = self.guide(guide, ty, span)?;
                End::Fallible(quote!(#guide.cut(text)))
            }
        })
    }

    /// The name of a new static `retype::Guide`.
    fn guide(&mut self, guide: &Guide, ty: TypeId, span: Span) -> Result<Ident, TooBig> {
        let backward = self.helpers.matchers.table(&guide.backward)?;
        let points = guide.forward[0].len_idx().raw();
        let cells = guide.forward.iter().flatten().map(|way| match way {
            Some(Way::To(point)) => point.raw(),
            Some(Way::End) => points,
            None => points + 1,
        });
        let forward = Literal::byte_string(&cells.collect::<Vec<u8>>());
        let points = number(points.into());
        let start = number(Guide::START.index());
        let start_consuming = number(Guide::START_CONSUMING.index());
        let name = self.helper_name("guide for", ty, span);
        let name = format_ident!("{}", name.to_string().to_uppercase());
        let doc = self.type_doc("The tables that cut by", ty);
        self.helpers.items.push(quote! {
            #doc
            static #name: retype::Guide = retype::Guide {
                backward: &#backward,
                forward: #forward,
                points: #points,
                start: #start,
                start_consuming: #start_consuming,
            };
        });
        Ok(name)
    }
}

fn after(length: Length) -> TokenStream {
    let (Length::Bytes(count) | Length::Characters(count)) = length;
    let count = number(count);
    match length {
        Length::Bytes(_) => quote!(#count),
        Length::Characters(_) => quote!(text.after_characters(#count)),
    }
}

fn before(length: Length) -> TokenStream {
    let (Length::Bytes(count) | Length::Characters(count)) = length;
    let count = number(count);
    match length {
        Length::Bytes(0) => quote!(text.len()),
        Length::Bytes(_) => quote!(text.len() - #count),
        Length::Characters(_) => quote!(text.before_characters(#count)),
    }
}
