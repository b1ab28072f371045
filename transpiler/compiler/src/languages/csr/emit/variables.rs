//! Reading, sharing and assigning variables.

use super::emitter::{Emitter, Want};
use super::fragment::{Fragment, Precedence, Repr};
use crate::languages::csr::ir::{Assignment, Expr, GlobalId, LocalId, Passing, Variable};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn share(&mut self, local: LocalId, is_last: bool) -> Fragment {
        let name = self.local_name(local);
        let is_int = self.program.locals[local].is_int();
        let value = if is_int || is_last { quote!(#name) } else { quote!(#name.clone()) };
        Fragment::inert(value, Repr::of(is_int))
    }

    pub(super) fn release(&mut self, local: LocalId) -> Fragment {
        let name = self.local_name(local);
        Fragment::nil().after(quote!(drop(#name);))
    }

    pub(super) fn read_local(&mut self, id: LocalId, is_last: bool, want: Want) -> Fragment {
        let local = &self.program.locals[id];
        let name = self.local_name(id);
        if local.is_cell {
            forced(quote!(#name.load()?), local.may_be_unevaluated() && want.is_tail())
        } else if !local.may_be_unevaluated() {
            self.share(id, is_last)
        } else if is_last {
            forced(quote!(#name), want.is_tail())
        } else if local.passing == Passing::Afresh {
            forced(quote!(#name.clone()), false)
        } else {
            let copy = |value| Fragment::plain(quote!(#value.clone()), Repr::Object);
            self.forced_in_place(id).map(Precedence::Call, copy)
        }
    }

    /// A reference to the value of a variable that may be a thunk.
    pub(super) fn forced_in_place(&mut self, local: LocalId) -> Fragment {
        let name = self.local_name(local);
        self.frame.mutated.insert(local);
        Fragment::object(quote!(#name.forced(run)))
    }

    pub(super) fn read_global(&self, global: GlobalId, want: Want) -> Fragment {
        let place = self.globals.place(global);
        let name = &place.name;
        if place.is_int() {
            Fragment::plain(quote!(run.integers[#name]), Repr::Int)
        } else if self.program.globals[global].is_bound {
            forced(quote!(run.variable(#name).clone()), want.is_tail())
        } else {
            Fragment::plain(quote!(run.variable(#name).clone()), Repr::Object)
        }
    }

    pub(super) fn assign(&mut self, variable: Variable, how: Assignment, expr: &Expr) -> Fragment {
        let is_int = match variable {
            Variable::Local(local) => self.program.locals[local].is_int(),
            Variable::Global(global) => self.globals.place(global).is_int(),
        };
        let [value] = expr.operands();
        let mut value = self.value(value, Repr::of(is_int));
        if how == Assignment::Set {
            value = self.traced_set(variable, expr, value);
        }
        value.map(Precedence::Block, |value| {
            let statement = match variable {
                Variable::Local(local) => self.store_local(local, how, value),
                Variable::Global(global) => self.store_global(global, how, value),
            };
            Fragment::int(0).after(statement)
        })
    }

    fn store_global(&self, global: GlobalId, how: Assignment, value: TokenStream) -> TokenStream {
        let place = self.globals.place(global);
        let name = &place.name;
        if place.is_int() {
            quote!(run.integers[#name] = #value;)
        } else if how == Assignment::Define {
            quote!(rt::define(#value, #name, run)?;)
        } else {
            quote!(rt::store(#value, #name, run);)
        }
    }

    fn store_local(&mut self, local: LocalId, how: Assignment, value: TokenStream) -> TokenStream {
        let name = self.local_name(local);
        if how == Assignment::Define {
            quote!(rt::define_cell(#value, &#name, run)?;)
        } else if self.program.locals[local].is_cell {
            quote!(rt::store_cell(#value, &#name, run)?;)
        } else if name == value.to_string() {
            // rustc warns of `x = x`.
            TokenStream::new()
        } else {
            self.frame.mutated.insert(local);
            quote!(#name = #value;)
        }
    }
}

/// The value of an `object` that may be a thunk. A function that may bounce leaves that to its caller.
fn forced(object: TokenStream, may_bounce: bool) -> Fragment {
    if may_bounce {
        return Fragment::plain(object, Repr::Object);
    }
    Fragment::object(quote!(#object.force(run)))
}
