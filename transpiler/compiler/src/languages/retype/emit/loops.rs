//! The colon on a repetition and on a class.

use super::Emitter;
use super::tracing::ROUND;
use super::type_table::class;
use super::value::Value;
use crate::bug::{OrBug, bug};
use crate::languages::retype::ir::{Effect, Iteration, Loop, Step};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The rounds that are left for a step.
pub(super) enum Source {
    /// As many as a digit says, with nothing to pass on.
    Counted(TokenStream),
    /// One for each character of a `Str`, for a tabulated step.
    Characters(Ident),
    /// An iterator over their pieces.
    Pieces(TokenStream),
    /// The same, where an empty piece after the `required` ones runs to a fixed point.
    FixedPoints { pieces: TokenStream, required: u32 },
}

impl Emitter<'_> {
    pub(super) fn fold(&mut self, fold: &Loop) -> Value {
        let subject = self.subject(&fold.subject);
        let text = self.local(subject);
        let sources = match fold.iteration {
            Iteration::Digits => self.digits(fold, &text),
            Iteration::Pieces => vec![self.pieces(fold, &text)],
            Iteration::Tabulated => vec![Source::Characters(self.later_characters(fold, &text))],
        };
        let mut value = self.value(&fold.start.body);
        let mut is_empty = fold.start.body.is_empty_literal();
        for (step, source) in fold.steps.iter().zip(sources) {
            value = match step.effect {
                Effect::Replace => self.replace(value, step, source),
                Effect::Edit => self.edit(value, step, source),
                Effect::Append | Effect::Prepend if is_empty => self.gather(step, source),
                Effect::Append | Effect::Prepend => self.extend(value, step, source),
            };
            is_empty = false;
        }
        value
    }

    /// The digits, in base 256, of the index of the character `text` in its class.
    fn digits(&mut self, fold: &Loop, text: &Ident) -> Vec<Source> {
        let set = self.types.class(fold.subject.ty).or_bug("only a class has digits");
        self.trace_digits(fold, text);
        let class = class(&set);
        let index = self.names.local(&format!("index of {text}"));
        self.push(quote!(let #index = #class.index(#text)?;));
        let digits = match fold.steps.len() {
            1 => vec![quote!(#index)],
            2 => vec![quote!(#index / 256), quote!(#index % 256)],
            3 => vec![quote!(#index / 65536), quote!(#index / 256 % 256), quote!(#index % 256)],
            _ => bug("a character's index has one to three digits"),
        };
        digits.into_iter().map(Source::Counted).collect()
    }

    /// Declares the parameter of the loop's start, if it has one.
    fn first_round(&mut self, fold: &Loop) -> Option<Ident> {
        let &parameter = fold.start.parameters.first()?;
        Some(self.declare(parameter, "first"))
    }

    fn pieces(&mut self, fold: &Loop, text: &Ident) -> Source {
        let min = self.types.rounds(fold.subject.ty).min;
        let found = self.rounds(&fold.subject, text);
        self.trace_rounds(fold, text, &found);
        let mut pieces = quote!(#found?);
        if min > 0 {
            let rounds = self.names.local("rounds");
            self.push(quote!(let mut #rounds = #pieces;));
            let binding = self.first_round(fold).map(|first| quote!(let #first =));
            self.push(quote!(#binding retype::first_round(&mut #rounds)?;));
            pieces = quote!(#rounds);
        }
        if self.types.has_fixed_points(fold.subject.ty) {
            Source::FixedPoints { pieces, required: min.saturating_sub(1) }
        } else {
            Source::Pieces(pieces)
        }
    }

    /// The characters of `text` that the loop's start does not take.
    fn later_characters(&mut self, fold: &Loop, text: &Ident) -> Ident {
        if self.types.rounds(fold.subject.ty).min == 0 {
            return text.clone();
        }
        let first = self.first_round(fold).map_or(quote!(_), |first| quote!(#first));
        let rest = self.names.local("rest");
        self.push(quote!(let (#first, #rest) = #text.cut(#text.after_characters(1));));
        rest
    }

    /// Declares the parameter of `step` that follows the previous value, if it has one.
    fn round(&mut self, step: &Step) -> Option<Ident> {
        Some(self.declare(step.round()?, "piece"))
    }

    /// Adds a `for` over `source`, whose body is what `write` pushes.
    pub(super) fn for_each_round(
        &mut self,
        step: &Step,
        source: Source,
        write: impl FnOnce(&mut Self),
    ) {
        let mut header = TokenStream::new();
        let body = self.scoped(|emitter| {
            header = match source {
                Source::Counted(count) => quote!(for _ in 0..#count),
                Source::Pieces(pieces) => emitter.over_pieces(step, pieces),
                Source::Characters(_) => bug("a tabulated loop is gathered"),
                Source::FixedPoints { .. } => bug("a loop to a fixed point is not gathered"),
            };
            write(emitter);
            TokenStream::new()
        });
        self.push(quote!(#header { #body }));
    }

    /// Gives the head of the `for`, and pushes the first statement of its body.
    fn over_pieces(&mut self, step: &Step, pieces: TokenStream) -> TokenStream {
        if let Some(piece) = self.round(step) {
            self.push(quote!(let #piece = #piece?;));
            return quote!(for #piece in #pieces);
        }
        let constant = self.names.local("constant");
        self.push(quote!(#constant?;));
        quote!(for #constant in #pieces)
    }

    /// A loop in which each round makes a new value from the previous one.
    fn replace(&mut self, start: Value, step: &Step, source: Source) -> Value {
        let value = self.names.local(&format!("{} so far", self.name_of(step.previous(), "value")));
        let start = start.into_text();
        self.push(quote!(let mut #value = #start;));
        if let Source::FixedPoints { pieces, required } = source {
            let test = self.names.local("fixed point");
            let next = self.names.local("next");
            self.push(quote!(let mut #test = retype::FixedPoint::new();));
            self.fixed_points(step, pieces, required, &quote!(#value = #next;), |emitter| {
                let next_value = emitter.next_value(&value, step);
                emitter.push(quote!(let #next = #next_value;));
                quote!(#test.is_reached(#value.view(), #next.view()))
            });
        } else {
            self.for_each_round(step, source, |emitter| {
                let next = emitter.next_value(&value, step);
                emitter.push(quote!(#value = #next;));
            });
        }
        Value::Owned(value)
    }

    /// Adds a loop over `pieces` that repeats a round on an empty one. `round` pushes the statements
    /// that make the next value, and gives the test whether that is the same. Then `advance` takes it.
    pub(super) fn fixed_points(
        &mut self,
        step: &Step,
        pieces: TokenStream,
        required: u32,
        advance: &TokenStream,
        round: impl FnOnce(&mut Self) -> TokenStream,
    ) {
        let required = number(required as usize);
        let code = self.scoped(|emitter| {
            let piece = emitter.round(step).map_or(quote!(_), |piece| quote!(#piece));
            let item = emitter.names.local("round");
            let repeats = emitter.names.local("repeats");
            let is_done = emitter.names.local("is done");
            let until_done = emitter.scoped(|emitter| {
                let is_same = round(emitter);
                quote! {
                    let #is_done = !#repeats || #is_same;
                    #advance
                    if #is_done { break; }
                }
            });
            quote! {
                for #item in retype::with_fixed_points(#pieces, #required) {
                    let (#piece, #repeats) = #item?;
                    loop { #until_done }
                }
            }
        });
        self.push(code);
    }

    /// The result of `step` for the previous `value`.
    fn next_value(&mut self, value: &Ident, step: &Step) -> TokenStream {
        let body = self.scoped(|emitter| {
            let previous = emitter.declare(step.previous(), "previous");
            emitter.count_round(step);
            emitter.push(quote!(let #previous = #value.view();));
            emitter.traced(ROUND, step.lambda.span, &step.lambda)
        });
        quote!({ #body }?)
    }
}
