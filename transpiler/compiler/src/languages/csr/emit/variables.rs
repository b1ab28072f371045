//! Reading, sharing and assigning variables.

use super::fragment::{Fragment, Precedence, Repr};
use super::globals::Storage;
use super::{Emitter, Want};
use crate::languages::csr::ir::{Assignment, Expr, GlobalId, LocalId, Variable};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn local_name(&mut self, local: LocalId) -> Ident {
        if let Some(name) = self.frame.locals.get(&local) {
            return name.clone();
        }
        let name = self.fresh_name(&self.program.locals[local].name);
        self.frame.locals.insert(local, name.clone());
        name
    }

    pub(super) fn fresh_name(&mut self, wanted: &str) -> Ident {
        loop {
            let name = self.frame.names.snake(wanted);
            if !self.item_names.contains(&name) {
                return name;
            }
        }
    }

    /// Call it after all uses of `local` have been written.
    pub(super) fn mutability(&self, local: LocalId) -> Option<TokenStream> {
        self.frame.mutated.contains(&local).then(|| quote!(mut))
    }

    pub(super) fn share(&mut self, local: LocalId, is_last: bool) -> Fragment {
        let (name, is_int) = (self.local_name(local), self.program.locals[local].is_int());
        let value = if is_int || is_last { quote!(#name) } else { quote!(#name.clone()) };
        Fragment::inert(value, Repr::of(is_int))
    }

    pub(super) fn release(&mut self, local: LocalId) -> Fragment {
        let name = self.local_name(local);
        Fragment::nil().after(quote!(drop(#name);))
    }

    pub(super) fn read_local(&mut self, id: LocalId, is_last: bool, want: Want) -> Fragment {
        let (local, name) = (&self.program.locals[id], self.local_name(id));
        let may_bounce = local.may_be_unevaluated() && matches!(want, Want::Return | Want::Yield);
        if local.is_cell {
            forced(quote!(#name.load()), may_bounce)
        } else if !local.may_be_unevaluated() {
            self.share(id, is_last)
        } else if is_last {
            forced(quote!(#name), may_bounce)
        } else {
            self.frame.mutated.insert(id);
            Fragment::fallible(quote!(#name.value(run)), Repr::Object)
        }
    }

    pub(super) fn read_global(&self, global: GlobalId, want: Want) -> Fragment {
        match &self.globals.places[&global] {
            (name, Storage::Integer(_)) => Fragment::plain(quote!(run.integers[#name]), Repr::Int),
            (name, _) if self.program.globals[global].is_bound => {
                forced(quote!(run.load(#name)), matches!(want, Want::Return | Want::Yield))
            }
            (name, _) => Fragment::plain(quote!(run.load(#name)), Repr::Object),
        }
    }

    pub(super) fn assign(
        &mut self,
        variable: Variable,
        assignment: Assignment,
        expr: &Expr,
    ) -> Fragment {
        let (source_name, name, is_int) = match variable {
            Variable::Local(id) => {
                let local = &self.program.locals[id];
                (&local.name, self.local_name(id), local.is_int())
            }
            Variable::Global(id) => {
                let (name, storage) = self.globals.places[&id].clone();
                (&self.program.globals[id].name, name, matches!(storage, Storage::Integer(_)))
            }
        };
        let mut value = self.expression(&expr.operands[0], Want::Value(Repr::of(is_int)));
        if self.context.trace && assignment == Assignment::Set {
            let (source_name, place) = (&**source_name, self.context.sources.place(expr.span));
            let trace = |value| quote!(rt::trace_set(#source_name, #value, #place, run));
            value = (value.convert(Repr::Object))
                .map(Precedence::Block, |value| Fragment::plain(trace(value), Repr::Object))
                .convert(Repr::of(is_int));
        }
        let is_definition = assignment == Assignment::Define;
        value.map(Precedence::Block, |value| {
            Fragment::int(0).after(match variable {
                Variable::Global(_) if is_int => quote!(run.integers[#name] = #value;),
                Variable::Global(_) if is_definition => quote!(rt::define(#value, #name, run)?;),
                Variable::Global(_) => quote!(rt::store(#value, #name, run);),
                Variable::Local(_) if is_definition => {
                    quote!(rt::define_cell(#value, &#name, run)?;)
                }
                Variable::Local(id) if self.program.locals[id].is_cell => {
                    quote!(rt::store_cell(#value, &#name, run)?;)
                }
                // rustc warns of `x = x`.
                Variable::Local(_) if name == value.to_string() => TokenStream::new(),
                Variable::Local(id) => {
                    self.frame.mutated.insert(id);
                    quote!(#name = #value;)
                }
            })
        })
    }
}

fn forced(object: TokenStream, may_bounce: bool) -> Fragment {
    let method = if may_bounce { quote!(enter) } else { quote!(force) };
    Fragment::fallible(quote!(#object.#method(run)), Repr::Object)
}
