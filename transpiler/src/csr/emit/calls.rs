//! Calls, and the entries through which the runtime calls a function that is a value.

use super::fragment::{Fragment, Precedence, Repr};
use super::function::{Slot, result_repr};
use super::globals::Storage;
use super::{Emitter, Want, takes_site};
use crate::csr::ir::{Expr, FunctionId, GlobalId, Op, Origin, Passing};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn call(&mut self, expr: &Expr, want: Want) -> Fragment {
        let (operands, site) = (self.objects(&expr.operands), self.site(expr.span));
        let (callee, arguments) = (&operands[0], &operands[1..]);
        let is_tail = matches!(want, Want::Return | Want::Yield);
        let call = if is_tail { quote!(tail_call) } else { quote!(call) };
        Fragment::fallible(quote!(rt::#call(#callee, [#(#arguments),*], #site, run)), Repr::Object)
    }

    pub(super) fn direct(&mut self, id: FunctionId, operands: &[Expr], want: Want) -> Fragment {
        let (callee, slots) = (&self.program.functions[id], self.slots(id));
        let caller = &self.program.functions[self.frame.function];
        if want == Want::Return && callee.tail_cycle == caller.tail_cycle {
            let argument = |slot: &Slot| self.argument(&operands[slot.position], Repr::Object);
            let arguments: Vec<TokenStream> = slots.iter().map(argument).collect();
            let body = self.body_on_bundle(id);
            return Fragment::fallible(
                quote!(rt::tail([#(#arguments),*], #body, run)),
                Repr::Object,
            );
        }
        let arguments = self.arguments(&slots, operands);
        let name = &self.function_names[&id];
        let call = quote!(#name(#(#arguments,)* run));
        let must_settle = callee.bounces && !matches!(want, Want::Return | Want::Yield);
        let call = if must_settle { quote!(#call?.settle(run)) } else { call };
        Fragment::fallible(call, result_repr(callee))
    }

    fn arguments(&mut self, slots: &[Slot], operands: &[Expr]) -> Vec<TokenStream> {
        slots.iter().map(|slot| self.argument(&operands[slot.position], slot.repr)).collect()
    }

    /// A function's call of itself in tail position, which ends a round of its loop.
    pub(super) fn next_round(&mut self, operands: &[Expr]) -> Fragment {
        let mut slots = self.slots(self.frame.function);
        let is_alone = slots.len() == 1;
        slots.retain(|slot| {
            let (local, argument) = (&self.program.locals[slot.local], &operands[slot.position]);
            let is_itself = match argument.op {
                Op::Share { local: passed, .. } => passed == slot.local,
                Op::Local { local: read, .. } => read == slot.local && !local.may_be_unevaluated(),
                _ => false,
            };
            // Another argument could assign to it after it has been read.
            !is_itself || local.is_cell || (local.is_assigned && !is_alone)
        });
        let values = self.arguments(&slots, operands);
        let names: Vec<Ident> = slots.iter().map(|slot| self.argument_name(slot.local)).collect();
        self.frame.mutated.extend(slots.iter().map(|slot| slot.local));
        Fragment::effect(match (&names[..], &values[..]) {
            ([], _) => quote!(continue;),
            ([name], [value]) => quote!(#name = #value;),
            _ => quote!((#(#names),*) = (#(#values),*);),
        })
    }

    pub(super) fn closure(&mut self, id: FunctionId, captures: &[Expr]) -> Fragment {
        let captures = self.objects(captures);
        let entry = &self.entry_names[&id];
        match self.program.functions[id].origin {
            Origin::Binding => Fragment::plain(
                quote!(rt::afresh(rt::delay([#(#captures),*], &#entry)?)),
                Repr::Object,
            ),
            _ => Fragment::fallible(quote!(rt::function([#(#captures),*], &#entry)), Repr::Object),
        }
    }

    pub(super) fn known_functions(&self, global: GlobalId) -> Fragment {
        let (name, _) = &self.globals.places[&global];
        Fragment::fallible(quote!(rt::functions(&#name)), Repr::Object)
    }

    /// The statics of the known functions that are used as values.
    pub(super) fn overloads(&mut self) -> TokenStream {
        let mut statics = TokenStream::new();
        for (global, (name, storage)) in self.globals.places.clone() {
            if storage == Storage::Functions {
                let functions = self.program.globals[global].functions();
                let entries: Vec<_> = functions.iter().map(|&id| self.entry(id)).collect();
                let count = number(entries.len());
                statics.extend(quote!(static #name: [rt::Entry; #count] = [#(#entries),*];));
            }
        }
        statics
    }

    /// The static of `id`, if it is made into a closure.
    pub(super) fn closure_entry(&mut self, id: FunctionId) -> Option<TokenStream> {
        let (name, function) = (self.entry_names.get(&id)?.clone(), &self.program.functions[id]);
        if function.origin == Origin::Binding {
            let (site, body) = (self.site(function.span), self.body_on_bundle(id));
            return Some(quote!(static #name: rt::Code = rt::Code { site: #site, body: #body };));
        }
        let entry = self.entry(id);
        Some(quote!(static #name: rt::Entry = #entry;))
    }

    /// A closure that calls `id` with a bundle of its Rust parameters.
    fn body_on_bundle(&mut self, id: FunctionId) -> TokenStream {
        let slots = self.slots(id);
        let names: Vec<Ident> = slots.iter().map(|slot| self.local_name(slot.local)).collect();
        let (unpack, call) = (unpack(quote!(arguments), &names), self.call_on_objects(id, &slots));
        quote!(|arguments, run| { #unpack #call })
    }

    fn entry(&mut self, id: FunctionId) -> TokenStream {
        self.enter_frame(id);
        let function = &self.program.functions[id];
        let [captures, parameters] = [&function.captures, &function.parameters]
            .map(|locals| Vec::from_iter(locals.iter().map(|&local| self.local_name(local))));
        let mut statements = unpack(quote!(captures), &captures);
        statements.extend(unpack(quote!(arguments), &parameters));
        for name in function.leading.iter().map(|&position| &parameters[position]) {
            statements.extend(quote!(let #name = #name.force(run)?;));
        }
        for (name, &local) in parameters.iter().zip(&function.parameters) {
            if self.program.locals[local].passing == Passing::Afresh {
                statements.extend(quote!(let #name = rt::afresh(#name);));
            }
        }
        let (arity, call) = (number(function.arity()), self.call_on_objects(id, &self.slots(id)));
        quote!(rt::Entry { arity: #arity, body: |captures, arguments, site, run| { #statements #call } })
    }

    /// Calls `id` with variables that are named after its slots, and that all hold objects.
    fn call_on_objects(&mut self, id: FunctionId, slots: &[Slot]) -> TokenStream {
        let argument = |slot: &Slot| {
            let name = self.local_name(slot.local);
            Fragment::inert(quote!(#name), Repr::Object)
                .convert(slot.repr)
                .operand(Precedence::Block)
        };
        let arguments: Vec<TokenStream> = slots.iter().map(argument).collect();
        let (function, name) = (&self.program.functions[id], &self.function_names[&id]);
        let site = takes_site(function).then(|| quote!(site,));
        let call =
            Fragment::fallible(quote!(#name(#(#arguments,)* #site run)), result_repr(function));
        call.into_result(Repr::Object).contents()
    }
}

pub(super) fn unpack(bundle: TokenStream, patterns: &[impl quote::ToTokens]) -> TokenStream {
    match patterns {
        [] => TokenStream::new(),
        _ => quote!(let [#(#patterns),*] = #bundle.unpack();),
    }
}
