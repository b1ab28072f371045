//! Thunks, and the attempt to do without one.

use super::entries::unpack;
use super::fragment::{Fragment, Precedence, Repr};
use super::globals::Storage;
use super::operators::infallible;
use super::{Emitter, Want};
use crate::languages::csr::ir::{Expr, LocalId, Op};
use crate::languages::csr::primitive::{Gives, OnIntegers};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    pub(super) fn delay(&mut self, expr: &Expr, is_afresh: bool, is_speculative: bool) -> Fragment {
        let (shares, body) = expr.operands.split_at(expr.operands.len() - 1);
        let locals: Vec<LocalId> = shares.iter().filter_map(Expr::local).collect();
        let (captures, code) = (self.objects(shares), self.code(&locals, &body[0]));
        if is_afresh {
            let thunk = quote!(rt::afresh(rt::delay([#(#captures),*], #code)?));
            return Fragment::plain(thunk, Repr::Object);
        }
        if !is_speculative {
            return Fragment::fallible(quote!(rt::delay([#(#captures),*], #code)), Repr::Object);
        }
        let names: Vec<Ident> = locals.iter().map(|&local| self.local_name(local)).collect();
        let attempt = match self.peek(&body[0]) {
            Peek::Half(half) => half,
            known => {
                let value = known.into_int().convert(Repr::Object).expression();
                quote!(Some(#value))
            }
        };
        let thunk = quote!(rt::speculate([#(#captures),*], |[#(#names),*]| #attempt, #code));
        Fragment::fallible(thunk, Repr::Object)
    }

    /// The static with a thunk's code, which is written after the function.
    fn code(&mut self, captures: &[LocalId], body: &Expr) -> TokenStream {
        let outer = std::mem::take(&mut self.frame.mutated);
        let (site, body) = (self.site(body.span), self.expression(body, Want::Yield).contents());
        let (mut patterns, mut integers) = (Vec::new(), TokenStream::new());
        for &local in captures {
            let (mutability, name) = (self.mutability(local), self.local_name(local));
            patterns.push(quote!(#mutability #name));
            if self.program.locals[local].is_int() {
                integers.extend(quote!(let #name = #name.int();));
            }
        }
        self.frame.mutated = outer;
        let unpack = unpack(quote!(captures), &patterns);
        let wanted = format!("{} thunk", self.function_names[&self.frame.function]);
        let (name, function) = (self.names.constant(&wanted), self.names.snake(&wanted));
        // A closure here would be optimized twice, once more inside the shim for its pointer.
        self.frame.thunks.extend(quote! {
            static #name: rt::Code = rt::Code { site: #site, body: #function };
            fn #function(captures: rt::Bundle, run: &mut Run<'_>) -> Result<Object> {
                #unpack
                #integers
                #body
            }
        });
        quote!(&#name)
    }

    /// Code for a closure that gives `None` as soon as something is not known or would fail.
    fn peek(&mut self, expr: &Expr) -> Peek {
        let primitive = match expr.op {
            Op::Primitive(primitive) => primitive,
            Op::Int(value) => return Peek::Int(Fragment::int(value)),
            Op::Global(global) => {
                let value = self.read_global(global, Want::Value(Repr::Object));
                return match self.globals.places[&global] {
                    (_, Storage::Integer(_)) => Peek::Int(value),
                    _ => Peek::Object(value.operand(Precedence::Call)),
                };
            }
            _ => {
                let name = expr.local().map(|local| self.local_name(local));
                return Peek::Object(quote!(#name));
            }
        };
        if let Gives::Half(index) = primitive.gives {
            let (pair, index) = (self.peek(&expr.operands[0]).into_object(), number(index));
            return Peek::Half(quote!(#pair.peek_half(#index)));
        }
        let int = |operand| self.peek(operand).into_int().convert(Repr::Int);
        let operands = expr.operands.iter().map(int).collect();
        Peek::Int(infallible(primitive, operands).unwrap_or_else(|operands| {
            let (home, name) = match primitive.on_integers {
                OnIntegers::Division(name) => (quote!(rt::int), name),
                OnIntegers::Arithmetic(name) => (quote!(i64), name),
                _ => unreachable!("only these are speculated on, and can fail"),
            };
            let name = format_ident!("{name}");
            Fragment::fallible(quote!(#home::#name(#(#operands),*)), Repr::Int)
        }))
    }
}

enum Peek {
    Int(Fragment),
    /// An object that may be a thunk.
    Object(TokenStream),
    /// An `Option` of one.
    Half(TokenStream),
}

impl Peek {
    fn into_object(self) -> TokenStream {
        match self {
            Peek::Int(int) => int.convert(Repr::Object).operand(Precedence::Call),
            Peek::Object(object) => object,
            Peek::Half(half) => quote!(#half?),
        }
    }

    fn into_int(self) -> Fragment {
        match self {
            Peek::Int(int) => int,
            other => {
                let object = other.into_object();
                Fragment::fallible(quote!(#object.peek_int()), Repr::Int)
            }
        }
    }
}
