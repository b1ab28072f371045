//! Primitives: machine arithmetic where the operands are known to be integers.

use super::emitter::Emitter;
use super::fragment::{Fragment, Precedence, Repr};
use crate::languages::csr::ir::{Cost, Expr, Gives, OnIntegers, Primitive, Takes, Types};
use proc_macro2::{Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    pub(super) fn primitive(&mut self, primitive: &Primitive, expr: &Expr) -> Fragment {
        if let Gives::Stream(name) = primitive.gives {
            let name = format_ident!("{name}");
            return Fragment::inert(quote!(Object::#name), Repr::Object);
        }
        match primitive.on_integers {
            _ if !expr.has_int_operands() => self.on_objects(primitive, expr),
            OnIntegers::Nothing => self.on_objects(primitive, expr),
            OnIntegers::Equality(operator) | OnIntegers::Comparison(operator) => {
                comparison(operator, self.integers(expr))
            }
            OnIntegers::Choice(method) => choice(method, self.integers(expr)),
            OnIntegers::Arithmetic | OnIntegers::Division => {
                let name = format_ident!("{}", primitive.name);
                let operands = self.integers(expr).into_iter().map(Fragment::expression);
                let site = self.site(expr.mark);
                Fragment::fallible(quote!(rt::int::#name(#(#operands,)* #site)), Repr::Int)
            }
        }
    }

    fn integers(&mut self, expr: &Expr) -> Vec<Fragment> {
        expr.operands.iter().map(|operand| self.value(operand, Repr::Int)).collect()
    }

    fn on_objects(&mut self, primitive: &Primitive, expr: &Expr) -> Fragment {
        let name = format_ident!("{}", primitive.name);
        let mut arguments = self.operands(&expr.operands, primitive.takes == Takes::SiteAndRun);
        match primitive.takes {
            Takes::Nothing => {}
            Takes::Site => arguments.push(self.site(expr.mark)),
            Takes::SiteAndRun => arguments.extend([self.site(expr.mark), quote!(run)]),
        }
        let repr = match primitive.gives {
            Gives::Int | Gives::Peeked(Types::INT) => Repr::Int,
            Gives::Truth => Repr::Bool,
            _ => Repr::Object,
        };
        let value = Fragment::fallible(quote!(rt::#name(#(#arguments),*)), repr);
        if primitive.cost == Cost::Effect { self.traced_effect(expr, value) } else { value }
    }
}

/// Whether the code for `expr`, which applies `primitive`, is given the run.
pub(super) fn uses_run(primitive: &Primitive, expr: &Expr) -> bool {
    let is_machine_code = primitive.on_integers != OnIntegers::Nothing && expr.has_int_operands();
    primitive.takes == Takes::SiteAndRun && !is_machine_code
}

/// Rust's `operator` between two integers.
fn comparison(operator: &str, operands: Vec<Fragment>) -> Fragment {
    let sides: Vec<TokenStream> =
        operands.into_iter().map(|side| side.operand(Precedence::Call)).collect();
    let left = &sides[0];
    let operator = punctuation(operator);
    let right = &sides[1];
    Fragment::condition(quote!(#left #operator #right), Precedence::Comparison)
}

/// `min` or `max` of two integers.
fn choice(method: &str, operands: Vec<Fragment>) -> Fragment {
    let method = format_ident!("{method}");
    let operands = operands.into_iter().map(Fragment::expression);
    Fragment::plain(quote!(i64::#method(#(#operands),*)), Repr::Int)
}

fn punctuation(operator: &str) -> TokenStream {
    let spacing = |at| if at + 1 < operator.len() { Spacing::Joint } else { Spacing::Alone };
    let signs = operator.char_indices().map(|(at, sign)| Punct::new(sign, spacing(at)));
    quote!(#(#signs)*)
}
