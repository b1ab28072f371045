//! The calls with which a traced program reports its events. A library reports none.

use super::emitter::Emitter;
use super::fragment::{Fragment, Precedence, Repr};
use super::signature::{Parameter, result_repr};
use crate::languages::csr::ir::{Expr, LocalId, Origin, Variable};
use crate::rust::{Label, Spot};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn is_explored(&self) -> bool {
        self.context.explore && !self.current_function().is_library
    }

    /// That of the current function, if its calls are reported.
    pub(super) fn function_spot(&self) -> Option<TokenStream> {
        let function = self.current_function();
        if !self.context.trace || function.is_library {
            return None;
        }
        let (role, name) = match function.origin {
            Origin::Definition | Origin::Worker => ("function", &*function.name),
            Origin::Binding | Origin::Shared => ("binding", &*function.name),
            Origin::Closure => ("function", "fn"),
            Origin::Main | Origin::Part => return None,
        };
        let label = |&local: &LocalId| Label::untyped(&self.program.locals[local].name);
        let labels = function.parameters.iter().map(label).collect();
        Some(self.context.spots.add(Spot { labels, ..Spot::new(role, function.span).named(name) }))
    }

    /// The statement that starts a call, or a round of a function that loops.
    pub(super) fn trace_call(
        &mut self,
        spot: &TokenStream,
        parameters: &[Parameter],
    ) -> TokenStream {
        let function = self.current_function();
        let mut arguments = vec![quote!(None); function.arity()];
        for parameter in &parameters[function.captures.len()..] {
            let value = self.boxed(parameter);
            let copy = (parameter.repr == Repr::Object).then(|| quote!(.clone()));
            arguments[parameter.position - function.captures.len()] = quote!(Some(#value #copy));
        }
        quote!(let _frame = rt::trace_call(#spot, &[#(#arguments),*], run)?;)
    }

    /// The `body` of the current function, which reports its result.
    pub(super) fn traced_result(&self, spot: &TokenStream, body: TokenStream) -> TokenStream {
        if !self.is_explored() {
            return body;
        }
        returning(spot, &body, result_repr(self.current_function()))
    }

    /// The `statements` of the thunk for `expr`, which report when they run and what they give.
    pub(super) fn traced_thunk(&self, expr: &Expr, statements: TokenStream) -> TokenStream {
        if !self.is_explored() {
            return statements;
        }
        let spot = self.context.spots.add(Spot::new("delayed", expr.span));
        let body = quote!(let _frame = rt::trace_force(#spot, &captures, run)?; #statements);
        returning(&spot, &body, Repr::Object)
    }

    /// `thunk`, which is made for `expr`.
    pub(super) fn traced_delay(&self, expr: &Expr, thunk: Fragment) -> Fragment {
        if !self.is_explored() {
            return thunk;
        }
        self.passing_through(quote!(trace_delay), Spot::new("delayed", expr.span), thunk)
    }

    /// `value`, on its way into `variable` by the `:=` that is `expr`.
    pub(super) fn traced_set(&self, variable: Variable, expr: &Expr, value: Fragment) -> Fragment {
        if !self.context.trace {
            return value;
        }
        let role = if matches!(variable, Variable::Global(_)) { "global" } else { "local" };
        let spot = Spot::new(role, expr.span).named(self.program.name_of(variable));
        self.passing_through(quote!(trace_set), Spot { place: expr.mark, ..spot }, value)
    }

    /// `value`, which a `let` gives `local` from `expr`.
    pub(super) fn traced_let(&self, local: LocalId, expr: &Expr, value: Fragment) -> Fragment {
        if !self.is_explored() {
            return value;
        }
        let spot = Spot::new("local", expr.span).named(&self.program.locals[local].name);
        self.passing_through(quote!(trace_value), spot, value)
    }

    /// The `value` of `expr`, which reads, writes or rolls dice.
    pub(super) fn traced_effect(&self, expr: &Expr, value: Fragment) -> Fragment {
        if !self.is_explored() {
            return value;
        }
        self.passing_through(quote!(trace_value), Spot::new("effect", expr.span), value)
    }

    /// The statement that starts a round of `while`.
    pub(super) fn trace_round(&self, condition: &Expr) -> Option<TokenStream> {
        let spot = self.is_explored().then(|| Spot::new("while", condition.span))?;
        let spot = self.context.spots.add(spot);
        Some(quote!(rt::trace_round(#spot, run)?;))
    }

    /// `value`, after the runtime's `function` has seen it.
    fn passing_through(&self, function: TokenStream, spot: Spot, value: Fragment) -> Fragment {
        let spot = self.context.spots.add(spot);
        through(&function, &spot, value)
    }
}

/// A closure stops each `return` and `?` in `body`, which gives the `Result` of a `repr`.
fn returning(spot: &TokenStream, body: &TokenStream, repr: Repr) -> TokenStream {
    let ty = repr.tokens();
    let result = Fragment::inert(quote!(result), repr);
    let result = through(&quote!(trace_return), spot, result).into_result(repr).contents();
    quote!(let result = (|| -> Result<#ty> { #body })()?; #result)
}

fn through(function: &TokenStream, spot: &TokenStream, value: Fragment) -> Fragment {
    let repr = value.repr;
    let call = |value| Fragment::object(quote!(rt::#function(#spot, #value, run)));
    value.convert(Repr::Object).map(Precedence::Block, call).convert(repr)
}
