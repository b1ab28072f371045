//! Primitives: machine arithmetic where the operands are known to be integers.

use super::fragment::{Fragment, Precedence, Repr};
use super::{Emitter, Want};
use crate::languages::csr::ir::Expr;
use crate::languages::csr::primitive::{Gives, OnIntegers, Primitive};
use proc_macro2::{Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    pub(super) fn primitive(&mut self, primitive: &Primitive, expr: &Expr) -> Fragment {
        if let Gives::Stream(name) = primitive.gives {
            let name = format_ident!("{name}");
            return Fragment::inert(quote!(Object::#name), Repr::Object);
        }
        let (name, site) = (format_ident!("{}", primitive.name), self.site(expr.span));
        if primitive.on_integers == OnIntegers::Nothing || !expr.has_int_operands() {
            let operands = self.objects(&expr.operands);
            let repr = match primitive.gives {
                Gives::Int => Repr::Int,
                Gives::Truth => Repr::Bool,
                _ => Repr::Object,
            };
            return Fragment::fallible(quote!(rt::#name(#(#operands,)* #site, run)), repr);
        }
        let int = |operand| self.expression(operand, Want::Value(Repr::Int));
        let operands: Vec<Fragment> = expr.operands.iter().map(int).collect();
        infallible(primitive, operands).unwrap_or_else(|operands| {
            Fragment::fallible(quote!(rt::int::#name(#(#operands,)* #site)), Repr::Int)
        })
    }
}

/// The primitive on integers if it cannot fail, or else the arguments for its function.
pub(super) fn infallible(
    primitive: &Primitive,
    operands: Vec<Fragment>,
) -> Result<Fragment, Vec<TokenStream>> {
    let operands = operands.into_iter();
    match primitive.on_integers {
        OnIntegers::Comparison(operator) => {
            let sides: Vec<_> = operands.map(|side| side.operand(Precedence::Call)).collect();
            let (left, operator, right) = (&sides[0], punctuation(operator), &sides[1]);
            Ok(Fragment::condition(quote!(#left #operator #right), Precedence::Comparison))
        }
        OnIntegers::Choice(method) => {
            let (method, operands) =
                (format_ident!("{method}"), operands.map(Fragment::expression));
            Ok(Fragment::plain(quote!(i64::#method(#(#operands),*)), Repr::Int))
        }
        _ => Err(operands.map(Fragment::expression).collect()),
    }
}

fn punctuation(operator: &str) -> TokenStream {
    let spacing = |at| if at + 1 < operator.len() { Spacing::Joint } else { Spacing::Alone };
    let signs = operator.char_indices().map(|(at, sign)| Punct::new(sign, spacing(at)));
    quote!(#(#signs)*)
}
