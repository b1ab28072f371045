//! Lets, checks and logs.

use super::Emitter;
use super::scope::{Binding, Ending, LocalId};
use crate::languages::retype::ast::{FlowId, Statement, Strategy};
use crate::languages::retype::passes::LONGEST_LIST;
use crate::rust::number;
use crate::source::Span;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement], span: Span) {
        let count = statements
            .iter()
            .filter(|statement| !matches!(statement, Statement::Function(..)))
            .count();
        if count <= LONGEST_LIST {
            return statements.iter().for_each(|statement| self.statement(statement, None));
        }
        let ((slots, name), length) =
            (self.new_local("slots", quote!(&retype::Slots)), number(statements.len()));
        self.push(quote!(let #name = &retype::Slots::new(#length)?;));
        self.sections(statements, slots, 0, span);
    }

    /// Statements whose variables are in `slots`, from `first` on, as a tree of Rust functions.
    fn sections(&mut self, statements: &[Statement], slots: LocalId, first: usize, span: Span) {
        if statements.len() <= LONGEST_LIST {
            for (index, statement) in statements.iter().enumerate() {
                self.statement(statement, Some((slots, first + index)));
            }
            return;
        }
        let length = LONGEST_LIST.pow((statements.len() - 1).ilog(LONGEST_LIST));
        for (index, section) in statements.chunks(length).enumerate() {
            let span = section
                .iter()
                .map(|statement| self.span_of(statement))
                .reduce(Span::to)
                .unwrap_or(span);
            let section = self.lift("section", span, &[], Ending::Nothing, |emitter| {
                emitter.sections(section, slots, first + index * length, span);
                quote!(Ok(()))
            });
            let call = self.call_lifted(&section, &[]);
            self.push(quote!(#call?;));
        }
    }

    fn span_of(&self, statement: &Statement) -> Span {
        match *statement {
            Statement::Let(id, _) | Statement::Function(id, _) | Statement::Check(_, id) => {
                self.program.variables[id].span
            }
            Statement::Log(span, _) | Statement::LogValue(span, _) => span,
        }
    }

    fn statement(&mut self, statement: &Statement, slot: Option<(LocalId, usize)>) {
        match (statement, slot) {
            (&Statement::Let(id, ref value), Some((slots, index))) => {
                let value = self.value(value).into_text();
                let (name, position) = (self.local(slots), number(index));
                self.push(quote!(#name.set(#position, #value);));
                self.bindings.insert(id, Binding::Slot(slots, index));
            }
            (&Statement::Let(id, ref value), None) => {
                let value = self.view(value);
                let name = self.declare(id, "value");
                self.push(quote!(let #name = #value;));
            }
            (&Statement::Function(id, ref lambda), _) => {
                let function = self.function(&self.name_of(id, "function"), lambda, Some(id));
                self.bindings.insert(id, Binding::Function(function));
                if lambda.strategy == Strategy::WrittenThrough {
                    self.writer(id, lambda);
                }
            }
            (&Statement::Check(flow, id), _) => {
                let value = self.variable(id);
                self.check(flow, &value);
            }
            (Statement::Log(span, text), _) => {
                let line = format!("{}: {text}", self.context.sources.place(*span));
                self.push(quote!(run.log(#line);));
            }
            (&Statement::LogValue(span, id), _) => {
                let (place, value) = (self.context.sources.place(span), self.variable(id));
                self.push(quote!(run.log_value(#place, #value);));
            }
        }
    }

    /// Ends the run unless `value` is of the type that `flow` leads to.
    pub(super) fn check(&mut self, flow: FlowId, value: &TokenStream) {
        let flow = &self.program.flows[flow];
        let what = format!("{}: {}", self.context.sources.place(flow.span), flow.what);
        let (test, expected) = (self.test(flow.to, value), self.types.show(flow.to));
        self.push(quote! {
            if !#test {
                return Err(run.mismatch(#what, #value, #expected));
            }
        });
    }
}
