//! The colon on a sequence and on an alternative.

use super::Emitter;
use super::scope::{Binding, Ending, LocalId};
use crate::languages::retype::ast::{Kind, Lambda, Subject};
use crate::languages::retype::passes::LONGEST_LIST;
use crate::languages::retype::types::TypeId;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// Evaluates the string before a colon into a local.
    pub(super) fn subject(&mut self, subject: &Subject) -> LocalId {
        if let Kind::Variable(id) = subject.value.kind
            && let Binding::Local(local) = self.bindings[&id]
        {
            return local;
        }
        let value = self.view(&subject.value);
        let (local, name) = self.new_local("subject", quote!(Str<'_>));
        self.push(quote!(let #name = #value;));
        local
    }

    /// Declares the parameters of `lambda` as the parts of `subject`.
    pub(super) fn split(&mut self, subject: &Subject, lambda: &Lambda) {
        let local = self.subject(subject);
        if lambda.parameters.is_empty() {
            return;
        }
        let text = self.local(local);
        let parts = self.parts(subject.ty, &text);
        let names: Vec<_> = lambda.parameters.iter().map(|&id| self.declare(id, "piece")).collect();
        self.push(quote!(let [#(#names),*] = #parts;));
    }

    /// Whether all of `arms` fit one `match`, which can then write to a builder.
    pub(super) fn can_write_options(arms: &[Lambda]) -> bool {
        (1..=LONGEST_LIST).contains(&arms.len())
    }

    /// A statement that writes to `output`, or without one a `Result<Text>`.
    pub(super) fn select(
        &mut self,
        subject: &Subject,
        arms: &[Lambda],
        output: Option<&Ident>,
    ) -> TokenStream {
        let local = self.subject(subject);
        let options: Vec<_> = self.types.options(subject.ty).into_iter().zip(arms).collect();
        if options.is_empty() {
            quote!(run.impossible())
        } else {
            self.options(local, &options, output)
        }
    }

    /// The string is of one of `options`, so the last needs no test.
    fn options(
        &mut self,
        subject: LocalId,
        options: &[(TypeId, &Lambda)],
        output: Option<&Ident>,
    ) -> TokenStream {
        let (tested, others) = options.split_at(LONGEST_LIST.min(options.len() - 1));
        let (text, mut arms) = (self.local(subject), Vec::new());
        for &(option, lambda) in tested {
            let (pattern, body) =
                (self.option_pattern(option, &text), self.arm(subject, lambda, output));
            arms.push(quote!(#pattern => #body));
        }
        let otherwise = match others {
            [(_, lambda)] => self.arm(subject, lambda, output),
            _ => {
                let span = others[0].1.span.to(others[others.len() - 1].1.span);
                let rest = self.lift("options", span, &[], Ending::Text, |emitter| {
                    emitter.options(subject, others, None)
                });
                self.call_lifted(&rest, &[])
            }
        };
        quote!(match #text.bytes() { #(#arms,)* _ => #otherwise, })
    }

    fn arm(&mut self, subject: LocalId, lambda: &Lambda, output: Option<&Ident>) -> TokenStream {
        self.block(|emitter| {
            emitter
                .bindings
                .extend(lambda.parameters.iter().map(|&id| (id, Binding::Local(subject))));
            let Some(output) = output else { return emitter.result(&lambda.body) };
            emitter.write(&lambda.body, output);
            TokenStream::new()
        })
    }
}
