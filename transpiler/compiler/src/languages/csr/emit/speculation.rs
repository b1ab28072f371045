//! The attempt to do without a thunk. Its code gives `None` as soon as something is not evaluated
//! yet, or would fail.

use super::emitter::{Emitter, Want};
use super::fragment::{Fragment, Precedence, Repr};
use super::primitives::{choice, comparison};
use crate::bug::bug;
use crate::languages::csr::ir::{Expr, Gives, OnIntegers, Op, Primitive};
use crate::rust::number;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// Code that looks at a value without evaluating anything.
enum Peek {
    /// An `i64` or a `bool`.
    Number(Fragment),
    /// An object that may be a thunk.
    Object(TokenStream),
    /// An `Option` of such an object.
    Half(TokenStream),
}

impl Emitter<'_> {
    /// An `Option` of the value of `expr`, or of a half's own thunk.
    pub(super) fn attempt(&mut self, expr: &Expr) -> TokenStream {
        match self.peek(expr) {
            Peek::Half(half) => half,
            other => {
                let value = other.into_number().convert(Repr::Object).expression();
                quote!(Some(#value))
            }
        }
    }

    fn peek(&mut self, expr: &Expr) -> Peek {
        match expr.op {
            Op::Int(value) => Peek::Number(Fragment::int(value)),
            Op::Local { local, .. } => {
                let name = self.local_name(local);
                Peek::Object(quote!(#name))
            }
            Op::Global(global) => {
                let value = self.read_global(global, Want::Value(Repr::Object));
                if self.globals.place(global).is_int() {
                    Peek::Number(value)
                } else {
                    Peek::Object(value.operand(Precedence::Call))
                }
            }
            Op::Primitive(&Primitive { gives: Gives::Half(half), .. }) => {
                let [pair] = expr.operands();
                let pair = self.peek(pair).into_object();
                let half = number(half);
                Peek::Half(quote!(#pair.peek_half(#half)))
            }
            Op::Primitive(primitive) => Peek::Number(self.arithmetic(primitive, &expr.operands)),
            _ => bug("only variables, integers and primitives are speculated on"),
        }
    }

    fn arithmetic(&mut self, primitive: &Primitive, operands: &[Expr]) -> Fragment {
        let integer = |operand| self.peek(operand).into_number().convert(Repr::Int);
        let operands = operands.iter().map(integer).collect();
        match primitive.on_integers {
            OnIntegers::Equality(operator) | OnIntegers::Comparison(operator) => {
                comparison(operator, operands)
            }
            OnIntegers::Choice(method) => choice(method, operands),
            OnIntegers::Arithmetic(function) => checked(quote!(i64), function, operands),
            OnIntegers::Division(function) => checked(quote!(rt::int), function, operands),
            OnIntegers::Nothing => bug("only primitives on integers are speculated on"),
        }
    }
}

/// A call of a function that gives an `Option` of an integer.
fn checked(home: TokenStream, function: &str, operands: Vec<Fragment>) -> Fragment {
    let function = format_ident!("{function}");
    let operands = operands.into_iter().map(Fragment::expression);
    Fragment::fallible(quote!(#home::#function(#(#operands),*)), Repr::Int)
}

impl Peek {
    fn into_object(self) -> TokenStream {
        match self {
            Peek::Number(number) => number.convert(Repr::Object).operand(Precedence::Call),
            Peek::Object(object) => object,
            Peek::Half(half) => quote!(#half?),
        }
    }

    fn into_number(self) -> Fragment {
        if let Peek::Number(number) = self {
            return number;
        }
        let object = self.into_object();
        Fragment::fallible(quote!(#object.peek_int()), Repr::Int)
    }
}
