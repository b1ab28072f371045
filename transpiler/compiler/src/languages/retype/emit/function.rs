//! Functions and calls.

use super::Emitter;
use super::lift::{Ending, Header, Lifted};
use super::scope::Binding;
use crate::languages::retype::ir::{Argument, Function, Lambda, Step, Strategy, VariableId};
use crate::languages::retype::types::show_name;
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::mem::replace;

impl Emitter<'_> {
    pub(super) fn main(&mut self) -> Lifted {
        let main = self.anonymous("program".into(), "program", &self.program.main);
        self.functions[main.id].is_optional = false;
        main
    }

    /// A trace shows it under `title`.
    fn anonymous(&mut self, name: String, title: &str, lambda: &Lambda) -> Lifted {
        let Lambda { ref parameters, span, .. } = *lambda;
        self.lift(Header { name, span, parameters, ending: Ending::Text }, |emitter| {
            emitter.push(quote!(run.step()?;));
            emitter.traced(title, span, lambda)
        })
    }

    pub(super) fn define(&mut self, function: &Function) {
        let name = self.name_of(function.variable, "function");
        let outer = replace(&mut self.owner, name);
        let span = self.program.variables[function.variable].span;
        let title = self.context.sources.name_and_place(&self.shown_name(function.variable), span);
        let outer_title = self.title.replace(title.into());
        let plain = self.plain_form(function);
        if function.strategy == Strategy::WrittenThrough {
            let writer = self.writing_form(function, None);
            self.writers.insert(function.variable, writer);
        }
        if function.edited.is_some() {
            let editor = self.writing_form(function, function.edited);
            self.editors.insert(function.variable, editor);
        }
        if function.strategy != Strategy::WrittenThrough && function.edited.is_none() {
            // A reader looks for it, even if nothing calls it.
            self.functions[plain.id].is_optional = false;
        }
        self.bindings.insert(function.variable, Binding::Function(plain));
        self.owner = outer;
        self.title = outer_title;
    }

    fn shown_name(&self, function: VariableId) -> String {
        match self.program.variables[function].name {
            Some(name) => format!("${}", show_name(name)),
            None => "function".into(),
        }
    }

    /// A function that is given as an argument of `callee`.
    fn lambda(&mut self, callee: VariableId, lambda: &Lambda) -> Lifted {
        let name = format!("lambda for {}", self.name_of(callee, "argument"));
        let title = format!("a lambda ({})", self.context.sources.place(lambda.span));
        let outer_title = self.title.replace(title.into());
        let function = self.anonymous(name, "lambda", lambda);
        self.title = outer_title;
        function
    }

    /// Counts a round of a loop. In the main program, a limit has no function to name, so it names the
    /// loop.
    pub(super) fn count_round(&mut self, step: &Step) {
        if self.title.is_some() {
            return self.push(quote!(run.step()?;));
        }
        let title = format!("a loop ({})", self.context.sources.place(step.lambda.span));
        self.push(quote!(run.step().inside(#title)?;));
    }

    fn plain_form(&mut self, Function { variable, lambda, strategy, .. }: &Function) -> Lifted {
        let span = self.program.variables[*variable].span;
        let title = self.shown_name(*variable);
        let name = self.owner.clone();
        let header = Header { name, span, parameters: &lambda.parameters, ending: Ending::Text };
        self.lift(header, |emitter| {
            emitter.push(quote!(run.step()?;));
            match strategy {
                Strategy::Tabulated => emitter.tabulated(lambda),
                Strategy::Plain | Strategy::WrittenThrough => emitter.traced(&title, span, lambda),
            }
        })
    }

    fn tabulated(&mut self, lambda: &Lambda) -> TokenStream {
        let body = self.scoped(|emitter| emitter.result(&lambda.body));
        // What it captures may differ from one call to the next.
        if !self.frame.captures.is_empty() {
            return body;
        }
        let table = number(self.tables);
        self.tables += 1;
        let argument = self.variable(lambda.parameters[0]);
        quote!(run.table(#table, #argument, &mut || { #body }))
    }

    /// The form of `function` that writes its result to a builder. An `edited` parameter is a `State`.
    fn writing_form(
        &mut self,
        Function { variable, lambda, .. }: &Function,
        edited: Option<VariableId>,
    ) -> Lifted {
        let scope = self.names.open();
        let output = self.names.local("output");
        let header = Header {
            name: format!(
                "{} {}",
                if edited.is_some() { "edit with" } else { "write" },
                self.owner
            ),
            span: self.program.variables[*variable].span,
            parameters: &lambda.parameters,
            ending: Ending::Written(output.clone()),
        };
        let writer = self.lift(header, |emitter| {
            if let Some(parameter) = edited {
                emitter.make_state(parameter);
            }
            emitter.push(quote!(run.step()?;));
            emitter.write(&lambda.body, &output);
            quote!(Ok(()))
        });
        self.names.close(scope);
        writer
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

    /// The form of `callee` that can write its result for these `arguments`, if it has one.
    pub(super) fn writer(&self, callee: VariableId, arguments: &[Argument]) -> Option<Lifted> {
        let is_state = |argument: &Argument| {
            let Argument::Text(value) = argument else { return false };
            value.as_variable().is_some_and(|id| self.state_of(id).is_some())
        };
        let forms = if arguments.iter().any(is_state) { &self.editors } else { &self.writers };
        forms.get(&callee).cloned()
    }

    pub(super) fn call_writer(
        &mut self,
        writer: &Lifted,
        callee: VariableId,
        arguments: &[Argument],
        output: &Ident,
    ) {
        let mut arguments = self.arguments(callee, arguments);
        arguments.push(quote!(#output));
        let call = self.call_lifted(writer, &arguments);
        self.push(quote!(#call?;));
    }

    fn arguments(&mut self, callee: VariableId, arguments: &[Argument]) -> Vec<TokenStream> {
        let parameters = self.program.variables[callee].ty.parameters();
        let mut values = Vec::new();
        for (argument, ty) in arguments.iter().zip(parameters) {
            values.push(match argument {
                Argument::Text(value) => self.view(value),
                Argument::Forwarded(function) => self.variable(*function),
                Argument::Lambda(lambda) => {
                    let function = self.lambda(callee, lambda);
                    self.closure(&function, ty)
                }
            });
        }
        values
    }
}
