//! Expressions, in the form that their context needs: borrowed, owned, or written to a builder.

use super::Emitter;
use crate::languages::retype::ir::{Expr, Kind};
use crate::languages::retype::types::TypeId;
use crate::rust::number;
use crate::source::Span;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// A Rust expression for a string.
pub(super) enum Value {
    /// A `Str`, from an expression that is cheap and has no effect.
    View(TokenStream),
    /// A variable that holds a `Text`.
    Owned(Ident),
    /// A `Result<Text>`, with a `name` for the variable that it may need.
    Fallible { result: TokenStream, name: String },
}

impl Value {
    pub(super) fn literal(text: &str) -> Self {
        Value::View(quote!(Str::new(#text)))
    }

    pub(super) fn fallible(name: impl Into<String>, result: TokenStream) -> Self {
        Value::Fallible { result, name: name.into() }
    }

    /// The concatenation of `parts`, which are `Str`s.
    pub(super) fn joined(parts: &[TokenStream]) -> Self {
        Value::fallible("joined", quote!(join(&[#(#parts),*])))
    }

    pub(super) fn into_result(self) -> TokenStream {
        match self {
            Value::View(view) => quote!(#view.to_text()),
            Value::Owned(text) => quote!(Ok(#text)),
            Value::Fallible { result, .. } => result,
        }
    }

    pub(super) fn into_text(self) -> TokenStream {
        match self {
            Value::View(view) => quote!(#view.to_text()?),
            Value::Owned(text) => text.into_token_stream(),
            Value::Fallible { result, .. } => quote!(#result?),
        }
    }
}

impl Emitter<'_> {
    pub(super) fn value(&mut self, expr: &Expr) -> Value {
        self.context.in_line(expr.span, |spot| {
            if let Some(spot) = spot {
                self.push(quote!(run.trace_line(#spot);));
            }
            self.operation(expr)
        })
    }

    fn operation(&mut self, expr: &Expr) -> Value {
        match &expr.kind {
            Kind::Literal(text) => Value::literal(text),
            &Kind::Variable(id) => Value::View(self.variable(id)),
            Kind::Block(statements, result) => {
                self.statements(statements);
                self.value(result)
            }
            Kind::Check(flow, value) => {
                let value = self.view(value);
                self.check(*flow, &value);
                Value::View(value)
            }
            Kind::Concat(parts) => Value::joined(&self.views(parts)),
            Kind::Repeat(value, count) => {
                let value = self.view(value);
                let count = number(*count as usize);
                Value::fallible("repeated", quote!(#value.repeat(#count)))
            }
            Kind::Call(callee, arguments) => {
                let name = format!("from {}", self.name_of(*callee, "call"));
                Value::fallible(name, self.call(*callee, arguments))
            }
            Kind::Split(subject, lambda) => {
                self.split(subject, lambda);
                let value = self.value(&lambda.body);
                self.traced_colon(expr, value)
            }
            Kind::Select(subject, arms) => {
                let value = self.select(subject, arms);
                self.traced_colon(expr, value)
            }
            Kind::Loop(fold) => {
                let value = self.fold(fold);
                self.traced_colon(expr, value)
            }
            Kind::Nth(ty, digits) => Value::fallible("nth", self.nth(*ty, digits, expr.span)),
            Kind::Whole(_, inner) => self.value(inner),
            Kind::Outlined(inner) => {
                let header = self.header_of_part("part", inner.span);
                let part = self.lift(header, |emitter| emitter.result(inner));
                Value::fallible("part", self.call_lifted(&part, &[]))
            }
        }
    }

    /// A `Result<Text>`.
    pub(super) fn result(&mut self, expr: &Expr) -> TokenStream {
        self.value(expr).into_result()
    }

    /// A `Str`.
    pub(super) fn view(&mut self, expr: &Expr) -> TokenStream {
        let value = self.value(expr);
        self.borrow(value)
    }

    fn views(&mut self, exprs: &[Expr]) -> Vec<TokenStream> {
        exprs.iter().map(|expr| self.view(expr)).collect()
    }

    /// A `Str` of `value`, which is kept to the end of the block.
    pub(super) fn borrow(&mut self, value: Value) -> TokenStream {
        match value {
            Value::View(view) => view,
            Value::Owned(text) => quote!(#text.view()),
            Value::Fallible { result, name } => {
                let text = self.names.local(&name);
                self.push(quote!(let #text = #result?;));
                quote!(#text.view())
            }
        }
    }

    /// Declares the variable `name` as a `Str` of `value`.
    pub(super) fn let_view(&mut self, name: &Ident, value: Value) {
        self.push(match value {
            Value::View(view) => quote!(let #name = #view;),
            Value::Owned(text) => quote!(let #name = #text.view();),
            Value::Fallible { result, .. } => quote! {
                let #name = #result?;
                let #name = #name.view();
            },
        });
    }

    /// Appends the value of `expr` to the builder `output`.
    pub(super) fn write(&mut self, expr: &Expr, output: &Ident) {
        match &expr.kind {
            _ if expr.is_empty_literal() => {}
            Kind::Concat(parts) => {
                for part in parts {
                    self.write(part, output);
                }
            }
            Kind::Block(statements, result) => {
                self.statements(statements);
                self.write(result, output);
            }
            Kind::Split(subject, lambda) => {
                self.split(subject, lambda);
                self.write(&lambda.body, output);
            }
            Kind::Select(subject, arms) if !arms.is_empty() => {
                self.write_select(subject, arms, output);
            }
            Kind::Call(callee, arguments) => match self.writer(*callee, arguments) {
                Some(writer) => self.call_writer(&writer, *callee, arguments, output),
                None => self.write_value(expr, output),
            },
            &Kind::Variable(id) if self.may_have_gaps(id) => {
                let spread = self.variable(id);
                self.push(quote!(#spread.write_to(#output)?;));
            }
            Kind::Whole(id, inner) => self.write_with_whole(*id, inner, output),
            Kind::Outlined(inner) => {
                let header = self.header_of_part("part", inner.span);
                self.lift_writing(header, output, |emitter| emitter.write(inner, output));
            }
            _ => self.write_value(expr, output),
        }
    }

    fn write_value(&mut self, expr: &Expr, output: &Ident) {
        let value = self.view(expr);
        self.push(quote!(#output.push(#value)?;));
    }

    fn nth(&mut self, ty: TypeId, digits: &[Expr], span: Span) -> TokenStream {
        let digits = self.views(digits);
        let id = self.type_table.id(ty, self.types);
        if self.types.facts(ty).longest.is_none() {
            return quote!(TYPES.nth_by_length(run, #id, #(#digits)*));
        }
        let mark = self.marks.at(span, &self.context.sources);
        let name = self.types.show(ty);
        quote!(TYPES.nth(run, #id, &[#(#digits),*], #mark, #name))
    }
}
