//! The colon on a sequence and on an alternative.

use super::Emitter;
use super::scope::{Binding, LocalId};
use super::value::Value;
use crate::languages::retype::ir::{Arm, Kind, Lambda, Subject};
use crate::stack::deeper;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The string before a colon that picks an arm.
#[derive(Clone, Copy)]
struct Chosen<'a> {
    written: &'a Subject,
    local: LocalId,
}

impl Emitter<'_> {
    /// Evaluates the string before a colon into a local.
    pub(super) fn subject(&mut self, subject: &Subject) -> LocalId {
        if let Kind::Variable(id) = subject.value.kind
            && let Binding::Local(local) = self.binding(id)
        {
            return local;
        }
        let value = self.value(&subject.value);
        let local = self.new_local("subject", quote!(Str<'_>));
        let name = self.local(local);
        self.let_view(&name, value);
        local
    }

    /// Declares the parameters of `lambda` as the parts of `subject`.
    pub(super) fn split(&mut self, subject: &Subject, lambda: &Lambda) {
        let local = self.subject(subject);
        if !lambda.parameters.is_empty() {
            self.declare_parts(subject, local, lambda);
        }
        self.trace_split(subject, local, lambda);
    }

    fn declare_parts(&mut self, subject: &Subject, local: LocalId, lambda: &Lambda) {
        let text = self.local(local);
        if !self.is_state(local) {
            let parts = self.parts(subject, &quote!(#text));
            return self.declare_pieces(lambda, &parts);
        }
        match self.parts_of_state(subject, lambda, &text) {
            Some(parts) => self.declare_parts_of_state(lambda, &parts),
            None => {
                let parts = self.parts(subject, &quote!(#text.whole()));
                self.declare_pieces(lambda, &parts);
            }
        }
    }

    /// `parts` is an array with an item for each parameter of `lambda`.
    pub(super) fn declare_pieces(&mut self, lambda: &Lambda, parts: &TokenStream) {
        let names: Vec<_> = lambda.parameters.iter().map(|&id| self.declare(id, "piece")).collect();
        self.push(quote!(let [#(#names),*] = #parts;));
    }

    pub(super) fn select(&mut self, subject: &Subject, arms: &[Arm]) -> Value {
        let subject = Chosen { written: subject, local: self.subject(subject) };
        match arms {
            [] => Value::fallible("chosen", quote!(run.impossible())),
            [only] => {
                self.enter(only, subject);
                self.value(&only.lambda.body)
            }
            _ => Value::fallible("chosen", self.match_arms(subject, arms, None)),
        }
    }

    pub(super) fn write_select(&mut self, subject: &Subject, arms: &[Arm], output: &Ident) {
        let subject = Chosen { written: subject, local: self.subject(subject) };
        if let [only] = arms {
            self.enter(only, subject);
            self.write(&only.lambda.body, output);
        } else {
            self.write_arms(subject, arms, output);
        }
    }

    /// A `match` that writes to `output`, or without one gives a `Result<Text>`. The string is of
    /// one of the options, so the last needs no test.
    fn match_arms(
        &mut self,
        subject: Chosen<'_>,
        arms: &[Arm],
        output: Option<&Ident>,
    ) -> TokenStream {
        let last = arms.len() - 1;
        let first_elsewhere = (1..last).find(|&index| arms[index].starts_function);
        let text = self.local(subject.local);
        let is_state = self.is_state(subject.local);
        let mut tested = Vec::new();
        for arm in &arms[..first_elsewhere.unwrap_or(last)] {
            let pattern = if is_state {
                self.state_pattern(arm, &text)
            } else {
                self.option_pattern(arm, &text)
            };
            let body = self.arm_body(arm, subject, output);
            tested.push(quote!(#pattern => #body));
        }
        let otherwise = match first_elsewhere {
            Some(index) => self.call_further_arms(subject, &arms[index..], output),
            None => self.arm_body(&arms[last], subject, output),
        };
        // A test may have to close the gaps of a state, so the `match` must not borrow that.
        let matched = if is_state { quote!(()) } else { quote!(#text.bytes()) };
        quote!(match #matched { #(#tested,)* _ => #otherwise, })
    }

    fn call_further_arms(
        &mut self,
        subject: Chosen<'_>,
        arms: &[Arm],
        output: Option<&Ident>,
    ) -> TokenStream {
        let span = arms[0].lambda.span.to(arms[arms.len() - 1].lambda.span);
        let header = self.header_of_part("options", span);
        // An alternative is no nesting, so the chain of these has no bound.
        deeper(|| match output {
            Some(output) => self.block(|emitter| {
                emitter.lift_writing(header, output, |emitter| {
                    emitter.write_arms(subject, arms, output)
                });
                TokenStream::new()
            }),
            None => {
                let further = self.lift(header, |emitter| emitter.match_arms(subject, arms, None));
                self.call_lifted(&further, &[])
            }
        })
    }

    fn write_arms(&mut self, subject: Chosen<'_>, arms: &[Arm], output: &Ident) {
        let statement = self.match_arms(subject, arms, Some(output));
        self.push(statement);
    }

    fn arm_body(&mut self, arm: &Arm, subject: Chosen<'_>, output: Option<&Ident>) -> TokenStream {
        self.block(|emitter| {
            emitter.enter(arm, subject);
            let Some(output) = output else { return emitter.result(&arm.lambda.body) };
            emitter.write(&arm.lambda.body, output);
            TokenStream::new()
        })
    }

    /// An arm's parameter is the whole subject, and needs no variable of its own.
    fn enter(&mut self, arm: &Arm, subject: Chosen<'_>) {
        for &parameter in &arm.lambda.parameters {
            self.bindings.insert(parameter, Binding::Local(subject.local));
        }
        self.trace_arm(subject.written, subject.local, arm);
    }
}
