//! Taking a string apart, by its type's plan or else by the runtime's search.

use super::Emitter;
use super::helpers::Job;
use super::scanners::Direction;
use crate::automata::{Dfa, TooBig};
use crate::bug::OrBug;
use crate::languages::retype::ir::{Cut, Guide, Lambda, Length, Piece, Rounds, Subject, Way};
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

/// The type of `text` in a helper.
#[derive(Clone, Copy, PartialEq)]
enum View {
    Str,
    /// A `Str` with many rounds, of which the first is likely to be short.
    Rounds,
    /// It may have gaps.
    Spread,
}

impl Emitter<'_> {
    /// An array of `Part`s of the `State` `state`, for the parameters of `lambda`. `None` if its type
    /// cannot be taken apart across gaps.
    pub(super) fn parts_of_state(
        &mut self,
        subject: &Subject,
        lambda: &Lambda,
        state: &Ident,
    ) -> Option<TokenStream> {
        let plain = self.parts_helper(subject, View::Str)?;
        let spread = self.parts_helper(subject, View::Spread)?;
        let mut cuts =
            self.program.plans.sequences[&subject.ty].iter().filter_map(|piece| piece.cut.as_ref());
        let scans = cuts.any(|cut| !matches!(cut, Cut::After(_) | Cut::Before(_)));
        let is_read = lambda.parameters.iter().map(|id| !self.program.passed_on.contains(id));
        Some(quote!(#state.parts(#plain, #spread, #scans, [#(#is_read),*])?))
    }

    /// An array of the parts of the `Str` `text` that are not constant.
    pub(super) fn parts(&mut self, subject: &Subject, text: &TokenStream) -> TokenStream {
        if let Some(function) = self.parts_helper(subject, View::Str) {
            return quote!(#function(#text)?);
        }
        let ty = subject.ty;
        let mut wanted = Vec::new();
        for (position, &part) in self.types.parts(ty).iter().enumerate() {
            if !self.types.facts(part).is_constant {
                wanted.push(number(position));
            }
        }
        let id = self.type_table.id(ty, self.types);
        quote!(TYPES.split(run, #id, #text)?.pick([#(#wanted),*])?)
    }

    /// The `Result` of an iterator over the rounds of `text`.
    pub(super) fn rounds(&mut self, subject: &Subject, text: &Ident) -> TokenStream {
        let ty = subject.ty;
        let span = subject.value.span;
        if let Some(plan) = self.program.plans.repetitions.get(&ty)
            && let Ok(function) = self
                .helper(Job::Rounds, ty, span, |emitter| emitter.rounds_function(plan, ty, span))
        {
            return quote!(#function(#text));
        }
        let id = self.type_table.id(ty, self.types);
        quote!(TYPES.split(run, #id, #text))
    }

    /// `None` if the type has no plan, or none that works on a `view`.
    fn parts_helper(&mut self, subject: &Subject, view: View) -> Option<Ident> {
        let ty = subject.ty;
        let span = subject.value.span;
        let plan = self.program.plans.sequences.get(&ty)?;
        let job = match view {
            View::Str | View::Rounds => Job::Parts,
            View::Spread if plan.iter().any(|piece| matches!(piece.cut, Some(Cut::Guided(_)))) => {
                return None;
            }
            View::Spread => Job::SpreadParts,
        };
        self.helper(job, ty, span, |emitter| emitter.parts_function(plan, view, ty, span)).ok()
    }

    fn parts_function(
        &mut self,
        pieces: &[Piece],
        view: View,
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
            let end = match self.end(cut, view, piece.ty.unwrap_or(whole), span)? {
                End::Certain(end) => end,
                End::Fallible(end) => quote!(#end?),
            };
            cuts.push(quote!(let (#part, #rest) = text.cut(#end);));
        }
        let count = number(parts.len());
        let text = if view == View::Str { quote!(Str<'_>) } else { quote!(retype::Spread<'_>) };
        Ok(quote! {
            (text: #text) -> Result<[#text; #count]> {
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
            Rounds::Empty if self.types.has_fixed_points(ty) => {
                quote!(Ok(::std::iter::repeat_n(text, #required).chain([text]).map(Ok)))
            }
            Rounds::Empty => quote!(Ok(::std::iter::repeat_n(text, #required).map(Ok))),
            Rounds::Each(cut) => match self.end(cut, View::Rounds, repetition.body, span)? {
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
    fn end(&mut self, cut: &Cut, view: View, ty: TypeId, span: Span) -> Result<End, TooBig> {
        Ok(match cut {
            Cut::After(length) => End::Certain(after(*length)),
            Cut::Before(length) => End::Certain(before(*length)),
            Cut::Prefix(dfa) => End::Fallible(self.prefix(dfa, view, ty, span)?),
            Cut::PrefixLess(dfa, length) => {
                let end = self.prefix(dfa, view, ty, span)?;
                End::Certain(less(quote!(#end?), *length))
            }
            Cut::Latest { run, reversed_rest } => {
                let rest = self.scanner(reversed_rest, Direction::Backward, ty, span)?;
                let limit = self.prefix(run, view, ty, span)?;
                End::Fallible(quote!(text.latest_start(&#rest, #limit?)))
            }
            Cut::Guided(guide) => {
                let guide = self.guide(guide, ty, span)?;
                End::Fallible(quote!(#guide.cut(text)))
            }
        })
    }

    /// A `Result` with the end of the prefix of `text` that `dfa` reports.
    fn prefix(
        &mut self,
        dfa: &Dfa,
        view: View,
        ty: TypeId,
        span: Span,
    ) -> Result<TokenStream, TooBig> {
        let matcher = match view {
            View::Spread => {
                let scanner = self.scanner(dfa, Direction::Forward, ty, span)?;
                return Ok(quote!(text.prefix(&#scanner)));
            }
            View::Str => self.long_matcher(dfa, "end of", ty, span)?,
            View::Rounds => self.matcher(dfa, "end of", ty, span)?,
        };
        Ok(quote!(text.prefix(#matcher)))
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
        let name = self.static_name("guide for", ty, span);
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

/// The position that is `length` before `end`.
fn less(end: TokenStream, length: Length) -> TokenStream {
    let (Length::Bytes(count) | Length::Characters(count)) = length;
    let count = number(count);
    match length {
        Length::Bytes(0) => end,
        Length::Bytes(_) => quote!(#end - #count),
        Length::Characters(_) => quote!(text.cut(#end).0.before_characters(#count)),
    }
}
