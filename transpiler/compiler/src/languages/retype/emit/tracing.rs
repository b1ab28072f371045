//! The calls with which a traced program reports its events.

use super::Emitter;
use super::scope::LocalId;
use super::value::Value;
use crate::languages::retype::ir::{Arm, Expr, Lambda, Loop, Subject, VariableId};
use crate::languages::retype::types::{Type, show_name};
use crate::rust::{Label, Spot};
use crate::source::Span;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The title of a round of a loop.
pub(super) const ROUND: &str = "round";

impl Emitter<'_> {
    /// The result of `lambda`, whose parameters are declared. A trace shows it under `title`.
    pub(super) fn traced(&mut self, title: &str, span: Span, lambda: &Lambda) -> TokenStream {
        if !self.context.trace {
            return self.result(&lambda.body);
        }
        let role = if title == ROUND { "round" } else { "function" };
        let spot = self.context.spots.add(Spot {
            ty: self.types.show(lambda.body.ty),
            labels: self.labels(lambda),
            place: span,
            ..Spot::new(role, self.with_quotes(span)).named(title)
        });
        let mut arguments = Vec::new();
        for &parameter in &lambda.parameters {
            arguments.push(match self.program.variables[parameter].ty {
                Type::Text(_) => {
                    let value = self.variable(parameter);
                    quote!(Some(#value))
                }
                Type::Function(_) => quote!(None),
            });
        }
        let body = self.block(|emitter| emitter.result(&lambda.body));
        quote!(run.traced(#spot, &[#(#arguments),*], &|| #body))
    }

    /// Follows a let.
    pub(super) fn trace_let(&mut self, id: VariableId) {
        let variable = &self.program.variables[id];
        if !self.context.explore || variable.name.is_none() {
            return;
        }
        let Label { name, ty } = self.label(id);
        let spot = Spot { name, ty, ..Spot::new("local", self.with_quotes(variable.span)) };
        let spot = self.context.spots.add(spot);
        let value = self.variable(id);
        self.push(quote!(run.trace_let(#spot, #value);));
    }

    /// Follows the cut of a sequence into the parameters of `lambda`.
    pub(super) fn trace_split(&mut self, subject: &Subject, text: LocalId, lambda: &Lambda) {
        if !self.context.explore {
            return;
        }
        let spot = self.cut_spot("sequence", subject, subject.value.span, self.labels(lambda));
        let text = self.local(text);
        let pieces: Vec<_> = lambda.parameters.iter().map(|&id| self.variable(id)).collect();
        self.push(quote!(run.trace_cut(#spot, #text, &[#(#pieces),*]);));
    }

    /// Stands at the start of `arm`.
    pub(super) fn trace_arm(&mut self, subject: &Subject, text: LocalId, arm: &Arm) {
        if !self.context.explore {
            return;
        }
        let name = self.labels(&arm.lambda).pop().unwrap_or_default().name;
        let label = Label { name, ty: self.types.show(arm.option) };
        let spot = self.cut_spot("choice", subject, arm.lambda.span, vec![label]);
        let text = self.local(text);
        self.push(quote!(run.trace_cut(#spot, #text, &[#text]);));
    }

    /// Stands before a loop over the index of a character.
    pub(super) fn trace_digits(&mut self, Loop { subject, .. }: &Loop, text: &Ident) {
        if self.context.explore {
            let spot = self.cut_spot("class", subject, subject.value.span, Vec::new());
            self.push(quote!(run.trace_cut(#spot, #text, &[]);));
        }
    }

    /// Stands before a loop. `rounds` is the `Result` of its iterator.
    pub(super) fn trace_rounds(
        &mut self,
        Loop { subject, .. }: &Loop,
        text: &Ident,
        rounds: &TokenStream,
    ) {
        if !self.context.explore {
            return;
        }
        let repetition = self.types.rounds(subject.ty);
        // The loop's start takes the first round, if one is required.
        let role = if repetition.min > 0 { "plus" } else { "star" };
        let label = Label { name: String::new(), ty: self.types.show(repetition.body) };
        let spot = self.cut_spot(role, subject, subject.value.span, vec![label]);
        self.push(quote!(run.trace_rounds(#spot, #text, || #rounds)?;));
    }

    /// `value`, which ends the colon `expr`.
    pub(super) fn traced_colon(&mut self, expr: &Expr, value: Value) -> Value {
        if !self.context.explore {
            return value;
        }
        let spot = Spot::new("colon", self.with_quotes(expr.span));
        let spot = self.context.spots.add(Spot { ty: self.types.show(expr.ty), ..spot });
        let value = self.borrow(value);
        self.push(quote!(run.trace_result(#spot, #value);));
        Value::View(value)
    }

    fn cut_spot(
        &self,
        role: &'static str,
        subject: &Subject,
        span: Span,
        labels: Vec<Label>,
    ) -> TokenStream {
        let ty = self.types.show(subject.ty);
        self.context.spots.add(Spot { ty, labels, ..Spot::new(role, self.with_quotes(span)) })
    }

    fn labels(&self, lambda: &Lambda) -> Vec<Label> {
        lambda.parameters.iter().map(|&id| self.label(id)).collect()
    }

    fn label(&self, id: VariableId) -> Label {
        let variable = &self.program.variables[id];
        let name = variable.name.map(|name| format!("${}", show_name(name)));
        Label { name: name.unwrap_or_default(), ty: self.types.show_type(&variable.ty) }
    }
}
