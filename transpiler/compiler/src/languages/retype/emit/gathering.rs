//! Loops whose step only adds to one end of the value.

use super::Emitter;
use super::lift::{Header, Lifted};
use super::loops::Source;
use super::value::Value;
use crate::languages::retype::ir::{Effect, Kind, Step};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// What a tabulated loop adds for a character.
#[derive(Clone)]
pub(super) struct Translation {
    function: Lifted,
    /// Under which number the run keeps its table, if that holds from one time to the next.
    kept: Option<TranslationId>,
}

index_vec::define_index_type! { struct TranslationId = u32; }

impl Emitter<'_> {
    /// `start`, with all that `step` adds.
    pub(super) fn extend(&mut self, start: Value, step: &Step, source: Source) -> Value {
        let start = self.borrow(start);
        let added = self.gather(step, source);
        let added = self.borrow(added);
        Value::joined(&if step.effect == Effect::Prepend { [added, start] } else { [start, added] })
    }

    /// All that `step` adds.
    pub(super) fn gather(&mut self, step: &Step, source: Source) -> Value {
        match (source, &step.lambda.body.kind) {
            (Source::Counted(count), Kind::Literal(text)) => {
                Value::fallible("tally", quote!(run.tally(Str::new(#text), #count)))
            }
            (Source::Characters(text), _) => {
                Value::fallible("translated", self.translate(step, &text))
            }
            (source, _) => Value::Owned(self.build(step, source)),
        }
    }

    fn translate(&mut self, step: &Step, text: &Ident) -> TokenStream {
        let Translation { function, kept } = self.translation(step);
        let kept = match kept.map(|id| number(id.index())) {
            Some(number) => quote!(Some(#number)),
            None => quote!(None),
        };
        let direction = if step.effect == Effect::Prepend {
            quote!(retype::Direction::Backward)
        } else {
            quote!(retype::Direction::Forward)
        };
        let call = self.call_lifted(&function, &[quote!(character)]);
        quote!(run.translate(#text, #direction, #kept, &mut |character| #call))
    }

    /// The forms of a function share it, unless it captures something.
    fn translation(&mut self, step: &Step) -> Translation {
        if let Some(known) = self.translations.get(&step.previous()) {
            return known.clone();
        }
        let part = self.header_of_part("for character", step.lambda.span);
        let header = Header { parameters: &step.lambda.parameters[1..], ..part };
        let function = self.lift(header, |emitter| emitter.result(&step.lambda.body));
        if !function.captures.is_empty() {
            return Translation { function, kept: None };
        }
        let kept = Some(TranslationId::new(self.translations.len()));
        let translation = Translation { function, kept };
        self.translations.insert(step.previous(), translation.clone());
        translation
    }

    /// Writes each round to a builder, and gives the variable with the whole.
    fn build(&mut self, step: &Step, source: Source) -> Ident {
        let prepends = step.effect == Effect::Prepend;
        let output = self.names.local("output");
        self.push(quote!(let #output = &mut Builder::new();));
        self.for_each_round(step, source, |emitter| {
            emitter.count_round(step);
            if prepends {
                emitter.write_reversed(step, &output);
            } else {
                emitter.write(&step.lambda.body, &output);
            }
        });
        if prepends {
            self.push(quote!(#output.reverse_from(0);));
        }
        let added = self.names.local("added");
        self.push(quote!(let #added = #output.finish();));
        added
    }

    fn write_reversed(&mut self, step: &Step, output: &Ident) {
        let start = self.names.local("start");
        self.push(quote!(let #start = #output.written();));
        self.write(&step.lambda.body, output);
        self.push(quote!(#output.reverse_from(#start);));
    }
}
