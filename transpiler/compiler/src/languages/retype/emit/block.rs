//! Lets, checks and logs.

use super::Emitter;
use super::lift::{Ending, Header};
use super::scope::{Binding, LocalId, SlotId};
use crate::languages::retype::ir::{Expr, FlowId, Statement, VariableId};
use crate::rust::number;
use crate::source::Span;
use proc_macro2::TokenStream;
use quote::quote;

/// Where the lets in a block's sections are kept.
struct Slots {
    local: LocalId,
    next: SlotId,
}

impl Emitter<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        let mut slots = self.slots_for(statements);
        for statement in statements {
            self.statement(statement, &mut slots);
        }
    }

    /// Declares them if the block has sections, and lets.
    fn slots_for(&mut self, statements: &[Statement]) -> Option<Slots> {
        if !statements.iter().any(|statement| matches!(statement, Statement::Section(_))) {
            return None;
        }
        let is_let = |statement: &&Statement| matches!(statement, Statement::Let(..));
        let count = Statement::flattened(statements).into_iter().filter(is_let).count();
        if count == 0 {
            return None;
        }
        let local = self.new_local("slots", quote!(&retype::Slots));
        let name = self.local(local);
        let count = number(count);
        self.push(quote!(let #name = &retype::Slots::new(#count)?;));
        Some(Slots { local, next: SlotId::new(0) })
    }

    fn statement(&mut self, statement: &Statement, slots: &mut Option<Slots>) {
        match *statement {
            Statement::Let(id, ref value) => {
                match slots {
                    Some(slots) => self.let_slot(id, value, slots),
                    None => self.let_local(id, value),
                }
                self.trace_let(id);
            }
            Statement::Function(ref function) => self.define(function),
            Statement::Check(flow, id) => {
                let value = self.variable(id);
                self.check(flow, &value);
            }
            Statement::Log(span, ref text) => {
                let line = format!("{}: {text}", self.context.sources.place(span));
                self.push(quote!(run.log(#line);));
            }
            Statement::LogValue(span, id) => {
                let place = self.context.sources.place(span);
                let value = self.variable(id);
                self.push(quote!(run.log_value(#place, #value)?;));
            }
            Statement::Section(ref inner) => {
                let part = self.header_of_part("section", self.span_of(statement));
                let section = self.lift(Header { ending: Ending::Nothing, ..part }, |emitter| {
                    for statement in inner {
                        emitter.statement(statement, slots);
                    }
                    quote!(Ok(()))
                });
                let call = self.call_lifted(&section, &[]);
                self.push(quote!(#call?;));
            }
        }
    }

    fn let_local(&mut self, id: VariableId, value: &Expr) {
        let value = self.value(value);
        let name = self.declare(id, "value");
        self.let_view(&name, value);
    }

    fn let_slot(&mut self, id: VariableId, value: &Expr, slots: &mut Slots) {
        let value = self.value(value).into_text();
        let name = self.local(slots.local);
        let slot = number(slots.next.index());
        self.push(quote!(#name.set(#slot, #value)?;));
        self.bindings.insert(id, Binding::Slot { slots: slots.local, slot: slots.next });
        slots.next += 1;
    }

    fn span_of(&self, statement: &Statement) -> Span {
        match statement {
            Statement::Let(id, _) | Statement::Check(_, id) => self.program.variables[*id].span,
            Statement::Function(function) => self.program.variables[function.variable].span,
            Statement::Log(span, _) | Statement::LogValue(span, _) => *span,
            Statement::Section(inner) => {
                self.span_of(&inner[0]).to(self.span_of(&inner[inner.len() - 1]))
            }
        }
    }

    /// Ends the run unless `value` is of the type that `flow` leads to.
    pub(super) fn check(&mut self, flow: FlowId, value: &TokenStream) {
        let flow = &self.program.flows[flow];
        let mark = self.marks.at(flow.span, &self.context.sources);
        let what = &flow.what;
        let test = self.test(flow.to, value, flow.span);
        let expected = self.types.show(flow.to);
        self.push(quote! {
            if !#test {
                return Err(run.mismatch(#mark, #what, #value, #expected));
            }
        });
    }
}
