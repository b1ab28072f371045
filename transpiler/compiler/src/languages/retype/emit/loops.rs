//! The colon on a repetition and on a class.

use super::Emitter;
use super::scope::Ending;
use super::type_table::class;
use super::value::Value;
use crate::languages::retype::ast::{Effect, Kind, Lambda, Step, Strategy, Subject};
use crate::languages::retype::types::{Shape, TypeId};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The rounds that are left for a step.
enum Source {
    /// So many, with nothing to pass on.
    Counted(TokenStream),
    /// One for each character of a `Str`, for a tabulated step.
    Characters(TokenStream),
    /// An iterator over their pieces.
    Pieces(TokenStream),
    /// The same, where an empty piece after so many required ones runs to a fixed point.
    Settling(TokenStream, usize),
}

impl Emitter<'_> {
    pub(super) fn fold(&mut self, subject: &Subject, first: &Lambda, steps: &[Step]) -> Value {
        let local = self.subject(subject);
        let text = self.local(local);
        let sources = match self.types.shape(subject.ty) {
            Shape::Class(set) => self.digits(class(set), &text, steps.len()),
            _ => vec![self.repetition(subject.ty, &text, first, &steps[0])],
        };
        let is_empty = matches!(&first.body.kind, Kind::Literal(text) if text.is_empty());
        let mut value = (!is_empty).then(|| self.value(&first.body));
        for (step, source) in steps.iter().zip(sources) {
            value = Some(match (step.effect, value) {
                (Effect::Replace, start) => {
                    let start = start.unwrap_or(Value::literal("")).into_text();
                    let name = self.names.snake("value");
                    self.push(quote!(let mut #name = #start;));
                    self.replace(&name, &step.lambda, source);
                    Value::Owned(name)
                }
                (_, None) => self.gather(step, source),
                (effect, Some(start)) => {
                    let (start, added) = (self.borrow(start), self.gather(step, source));
                    let added = self.borrow(added);
                    let parts =
                        if effect == Effect::Append { [start, added] } else { [added, start] };
                    Value::Fallible(quote!(join(&[#(#parts),*])))
                }
            });
        }
        value.unwrap_or(Value::literal(""))
    }

    /// The digits, in base 256, of the index of the character `text` in `class`.
    fn digits(&mut self, class: TokenStream, text: &Ident, count: usize) -> Vec<Source> {
        let index = self.names.snake("index");
        self.push(quote!(let #index = #class.index(#text);));
        let digits = [quote!(#index / 65536), quote!(#index / 256 % 256), quote!(#index % 256)];
        match count {
            1 => vec![Source::Counted(quote!(#index))],
            _ => digits.into_iter().skip(3 - count).map(Source::Counted).collect(),
        }
    }

    /// Declares the parameter of `first`, if it has one, and gives the other rounds.
    fn repetition(&mut self, ty: TypeId, text: &Ident, first: &Lambda, step: &Step) -> Source {
        let (body, min, _) = self.types.repetition(ty).unwrap_or((ty, 0, None));
        let facts = self.types.facts(body);
        let head = first.parameters.first().map(|&id| self.declare(id, "piece"));
        let is_tally = facts.is_constant || matches!(step.lambda.body.kind, Kind::Literal(_));
        if facts.characters() == Some(1)
            && (is_tally || step.lambda.strategy == Strategy::Tabulated)
        {
            let mut rest = text.clone();
            if min > 0 {
                rest = self.names.snake("rest");
                let head = head.map_or(quote!(_), |head| quote!(#head));
                self.push(quote!(let (#head, #rest) = #text.cut(#text.after_characters(1));));
            }
            return match facts.bytes() {
                _ if !is_tally => Source::Characters(quote!(#rest)),
                Some(1) => Source::Counted(quote!(#rest.len())),
                _ => Source::Counted(quote!(#rest.characters())),
            };
        }
        let mut rounds = self.rounds(ty, text);
        if min > 0 {
            let name = self.names.snake("rounds");
            self.push(quote!(let mut #name = #rounds;));
            self.push(head.map_or(
                quote!(#name.next();),
                |head| quote!(let #head = #name.next().unwrap_or_default();),
            ));
            rounds = quote!(#name);
        }
        match self.types.has_fixed_points(ty) {
            true => Source::Settling(rounds, min.saturating_sub(1) as usize),
            false => Source::Pieces(rounds),
        }
    }

    /// The pattern for the piece that `step` takes after the previous value.
    fn piece(&mut self, step: &Lambda) -> TokenStream {
        let name = step.parameters.get(1).map(|&id| self.declare(id, "piece"));
        name.map_or(quote!(_), |name| quote!(#name))
    }

    fn header(&mut self, step: &Lambda, source: Source) -> TokenStream {
        let piece = self.piece(step);
        match source {
            Source::Counted(count) => quote!(for _ in 0..#count),
            Source::Characters(rounds) | Source::Pieces(rounds) | Source::Settling(rounds, _) => {
                quote!(for #piece in #rounds)
            }
        }
    }

    /// The result of `step` for the previous `value`.
    fn next_value(&mut self, value: &Ident, step: &Lambda) -> TokenStream {
        let previous = self.declare(step.parameters[0], "previous");
        let body = self.scoped(|emitter| emitter.traced("round", step.span, step));
        quote!({ run.step()?; let #previous = #value.view(); #body }?)
    }

    fn replace(&mut self, value: &Ident, step: &Lambda, source: Source) {
        let Source::Settling(rounds, required) = source else {
            let (header, next) = (self.header(step, source), self.next_value(value, step));
            return self.push(quote!(#header { #value = #next; }));
        };
        let (piece, next) = (self.piece(step), self.next_value(value, step));
        let [settles, name] = ["settles", "next"].map(|name| self.names.snake(name));
        let required = number(required);
        self.push(quote! {
            for (#piece, #settles) in retype::with_fixed_points(#rounds, #required) {
                loop {
                    let #name = #next;
                    if !#settles || #name == #value {
                        #value = #name;
                        break;
                    }
                    #value = #name;
                }
            }
        });
    }

    /// All that `step` adds.
    fn gather(&mut self, Step { lambda, effect }: &Step, source: Source) -> Value {
        let is_reversed = *effect == Effect::Prepend;
        match (source, &lambda.body.kind) {
            (Source::Counted(count), Kind::Literal(text)) => {
                Value::Fallible(quote!(run.tally(Str::new(#text), #count)))
            }
            (Source::Characters(text), _) => {
                Value::Fallible(self.translate(lambda, &text, is_reversed))
            }
            (source, _) => Value::Owned(self.build(lambda, source, is_reversed)),
        }
    }

    fn translate(&mut self, step: &Lambda, text: &TokenStream, is_reversed: bool) -> TokenStream {
        let function =
            self.lift("addition", step.span, &step.parameters[1..], Ending::Text, |emitter| {
                emitter.result(&step.body)
            });
        let kept = match function.captures.is_empty() {
            true => {
                let index = number(self.translations);
                self.translations += 1;
                quote!(Some(#index))
            }
            false => quote!(None),
        };
        let direction = if is_reversed { quote!(Backward) } else { quote!(Forward) };
        let call = self.call_lifted(&function, &[quote!(character)]);
        quote!(retype::translate(run, #text, retype::Direction::#direction, #kept, &mut |character| #call))
    }

    fn build(&mut self, step: &Lambda, source: Source, is_reversed: bool) -> Ident {
        let header = self.header(step, source);
        let [output, added] = ["output", "added"].map(|name| self.names.snake(name));
        let mut round = self.scoped(|emitter| {
            emitter.write(&step.body, &output);
            TokenStream::new()
        });
        if is_reversed {
            let start = self.names.snake("start");
            round = quote!(let #start = #output.written(); #round #output.reverse_from(#start););
        }
        let turn = is_reversed.then(|| quote!(#output.reverse_from(0);));
        self.push(quote! {
            let #output = &mut Builder::new();
            #header { run.step()?; #round }
            #turn
            let #added = #output.finish();
        });
        added
    }
}
