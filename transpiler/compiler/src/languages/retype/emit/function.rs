//! Functions and calls.

use super::Emitter;
use super::scope::{Binding, Ending, Lifted};
use crate::languages::retype::ast::{Argument, Kind, Lambda, Strategy, VariableId};
use crate::languages::retype::types::{Type, show_name};
use crate::rust::number;
use crate::source::Span;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// `definition` is the variable that a let binds it to.
    pub(super) fn function(
        &mut self,
        name: &str,
        lambda: &Lambda,
        definition: Option<VariableId>,
    ) -> Lifted {
        let variable = definition.map(|id| &self.program.variables[id]);
        let span = variable.map_or(lambda.span, |variable| variable.span);
        let title = match variable.and_then(|variable| variable.name) {
            Some(name) => format!("${}", show_name(name)),
            None => name.into(),
        };
        self.lift(name, span, &lambda.parameters, Ending::Text, |emitter| {
            emitter.push(quote!(run.step()?;));
            if lambda.strategy != Strategy::Tabulated {
                return emitter.traced(&title, span, lambda);
            }
            let body = emitter.scoped(|emitter| emitter.result(&lambda.body));
            // What it captures may differ from one call to the next.
            if !emitter.frame.captures.is_empty() {
                return body;
            }
            let (table, argument) =
                (number(emitter.tables), emitter.variable(lambda.parameters[0]));
            emitter.tables += 1;
            quote!(run.table(#table, #argument, &mut || { #body }))
        })
    }

    /// The result of `lambda`, whose parameters are declared. A trace shows it under `title`.
    pub(super) fn traced(&mut self, title: &str, span: Span, lambda: &Lambda) -> TokenStream {
        if !self.context.trace {
            return self.result(&lambda.body);
        }
        let title = format!("{} {title}", self.context.sources.place(span));
        let arguments = lambda.parameters.iter().map(|&id| match self.program.variables[id].ty {
            Type::Text(_) => {
                let value = self.variable(id);
                quote!(Some(#value))
            }
            Type::Function(_) => quote!(None),
        });
        let arguments: Vec<_> = arguments.collect();
        let body = self.block(|emitter| emitter.result(&lambda.body));
        quote!(run.traced(#title, &[#(#arguments),*], &|| #body))
    }

    /// The form of the function `id` that writes its result to a builder.
    pub(super) fn writer(&mut self, id: VariableId, lambda: &Lambda) {
        let (name, output) =
            (format!("write {}", self.name_of(id, "function")), self.names.snake("output"));
        let (span, ending) = (self.program.variables[id].span, Ending::Written(output.clone()));
        let writer = self.lift(&name, span, &lambda.parameters, ending, |emitter| {
            emitter.push(quote!(run.step()?;));
            emitter.write(&lambda.body, &output);
            quote!(Ok(()))
        });
        self.writers.insert(id, writer);
    }

    pub(super) fn call_writer(
        &mut self,
        callee: VariableId,
        arguments: &[Argument],
        output: &Ident,
    ) {
        let arguments = [self.arguments(callee, arguments), vec![quote!(#output)]].concat();
        let call = self.call_lifted(&self.writers[&callee].clone(), &arguments);
        self.push(quote!(#call?;));
    }

    fn arguments(&mut self, callee: VariableId, arguments: &[Argument]) -> Vec<TokenStream> {
        let types = self.program.variables[callee].ty.parameters();
        let arguments = arguments.iter().zip(types).map(|(argument, ty)| match argument {
            Argument::Text(value) => self.view(value),
            Argument::Function(lambda) => match forwarded(lambda) {
                Some(id) => self.variable(id),
                None => {
                    let function = self.function("lambda", lambda, None);
                    self.closure(&function, ty)
                }
            },
        });
        arguments.collect()
    }

    pub(super) fn call(&mut self, callee: VariableId, arguments: &[Argument]) -> TokenStream {
        let arguments = self.arguments(callee, arguments);
        if let Binding::Function(function) = self.bindings[&callee].clone() {
            return self.call_lifted(&function, &arguments);
        }
        // Functions of functions can nest calls far deeper than the program is long.
        let callee = self.variable(callee);
        quote!(run.deep(&mut || (#callee.0)(#(#arguments),*)))
    }
}

/// The function that `lambda` only passes its parameters on to.
fn forwarded(lambda: &Lambda) -> Option<VariableId> {
    let Kind::Call(callee, arguments) = &lambda.body.kind else { return None };
    let passed = arguments.iter().map(|argument| match argument {
        Argument::Text(value) => {
            if let Kind::Variable(id) = value.kind {
                Some(id)
            } else {
                None
            }
        }
        Argument::Function(lambda) => forwarded(lambda),
    });
    let is_own = lambda.parameters.contains(callee);
    (!is_own && passed.eq(lambda.parameters.iter().copied().map(Some))).then_some(*callee)
}
