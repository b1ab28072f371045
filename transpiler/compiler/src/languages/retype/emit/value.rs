//! Expressions, in the form that their context needs: borrowed, owned, or written to a builder.

use super::Emitter;
use super::scope::Ending;
use crate::languages::retype::ast::{Expr, Kind};
use crate::languages::retype::types::TypeId;
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// A Rust expression for a string.
pub(super) enum Value {
    /// A `Str`, from an expression that is cheap and has no effect.
    View(TokenStream),
    /// A variable that holds a `Text`.
    Owned(Ident),
    /// A `Result<Text>`.
    Fallible(TokenStream),
}

impl Value {
    pub(super) fn literal(text: &str) -> Self {
        Value::View(quote!(Str::new(#text)))
    }

    pub(super) fn into_result(self) -> TokenStream {
        match self {
            Value::View(view) => quote!(#view.to_text()),
            Value::Owned(text) => quote!(Ok(#text)),
            Value::Fallible(result) => result,
        }
    }

    pub(super) fn into_text(self) -> TokenStream {
        let Value::Owned(text) = self else {
            let result = self.into_result();
            return quote!(#result?);
        };
        text.into_token_stream()
    }
}

impl Emitter<'_> {
    pub(super) fn value(&mut self, expr: &Expr) -> Value {
        Value::Fallible(match &expr.kind {
            Kind::Literal(text) => return Value::literal(text),
            &Kind::Variable(id) => return Value::View(self.variable(id)),
            Kind::Block(statements, result) => {
                self.statements(statements, expr.span);
                return self.value(result);
            }
            Kind::Check(flow, value) => {
                let value = self.view(value);
                self.check(*flow, &value);
                return Value::View(value);
            }
            Kind::Split(subject, lambda) => {
                self.split(subject, lambda);
                return self.value(&lambda.body);
            }
            Kind::Loop(subject, first, steps) => return self.fold(subject, first, steps),
            Kind::Concat(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.view(part)).collect();
                quote!(join(&[#(#parts),*]))
            }
            Kind::Repeat(value, count) => {
                let (value, count) = (self.view(value), number(*count as usize));
                quote!(#value.repeat(#count))
            }
            Kind::Call(callee, arguments) => self.call(*callee, arguments),
            Kind::Select(subject, arms) => self.select(subject, arms, None),
            Kind::Nth(ty, digits) => self.nth(*ty, digits, expr),
            Kind::Outlined(inner) => {
                let part = self
                    .lift("part", inner.span, &[], Ending::Text, |emitter| emitter.result(inner));
                self.call_lifted(&part, &[])
            }
        })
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

    /// A `Str` of `value`, which is kept to the end of the block.
    pub(super) fn borrow(&mut self, value: Value) -> TokenStream {
        let name = match value {
            Value::View(view) => return view,
            Value::Owned(name) => name,
            Value::Fallible(result) => {
                let name = self.names.snake("text");
                self.push(quote!(let #name = #result?;));
                name
            }
        };
        quote!(#name.view())
    }

    /// Appends the value of `expr` to the builder `output`.
    pub(super) fn write(&mut self, expr: &Expr, output: &Ident) {
        match &expr.kind {
            Kind::Literal(text) if text.is_empty() => {}
            Kind::Concat(parts) => parts.iter().for_each(|part| self.write(part, output)),
            Kind::Block(statements, result) => {
                self.statements(statements, expr.span);
                self.write(result, output);
            }
            Kind::Split(subject, lambda) => {
                self.split(subject, lambda);
                self.write(&lambda.body, output);
            }
            Kind::Select(subject, arms) if Self::can_write_options(arms) => {
                let select = self.select(subject, arms, Some(output));
                self.push(select);
            }
            Kind::Call(callee, arguments) if self.writers.contains_key(callee) => {
                self.call_writer(*callee, arguments, output)
            }
            _ => {
                let value = self.view(expr);
                self.push(quote!(#output.push(#value)?;));
            }
        }
    }

    fn nth(&mut self, ty: TypeId, digits: &[Expr], expr: &Expr) -> TokenStream {
        let digits: Vec<_> = digits.iter().map(|digit| self.view(digit)).collect();
        let node = self.type_table.index(ty, self.types);
        if self.types.facts(ty).longest.is_none() {
            return quote!(TYPES.nth_by_length(run, #node, #(#digits)*));
        }
        let (place, name) = (self.context.sources.place(expr.span), self.types.show(ty));
        quote!(TYPES.nth(run, #node, &[#(#digits),*], #place, #name))
    }
}
