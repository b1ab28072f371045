//! Functions as values, and the entries through which the runtime calls them.

use super::fragment::{Fragment, Precedence, Repr};
use super::function::{Slot, result_repr};
use super::globals::Storage;
use super::{Emitter, takes_site};
use crate::languages::csr::ir::{Expr, FunctionId, GlobalId, Origin, Passing};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Emitter<'_> {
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
                let (entries, bodies): (Vec<_>, TokenStream) =
                    functions.iter().map(|&id| self.entry(id)).unzip();
                let count = number(entries.len());
                statics
                    .extend(quote!(static #name: [rt::Entry; #count] = [#(#entries),*]; #bodies));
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
        let (entry, body) = self.entry(id);
        Some(quote!(static #name: rt::Entry = #entry; #body))
    }

    /// A closure that calls `id` with a bundle of its Rust parameters.
    pub(super) fn body_on_bundle(&mut self, id: FunctionId) -> TokenStream {
        let slots = self.slots(id);
        let names: Vec<Ident> = slots.iter().map(|slot| self.local_name(slot.local)).collect();
        let (unpack, call) = (unpack(quote!(arguments), &names), self.call_on_objects(id, &slots));
        quote!(|arguments, run| { #unpack #call })
    }

    /// The entry, and the function that it points to.
    fn entry(&mut self, id: FunctionId) -> (TokenStream, TokenStream) {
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
        let name = self.names.snake(&format!("{} entry", self.function_names[&id]));
        let body = quote! {
            fn #name(
                captures: rt::Bundle, arguments: rt::Bundle, site: rt::Site, run: &mut Run<'_>,
            ) -> Result<Object> {
                #statements
                #call
            }
        };
        (quote!(rt::Entry { arity: #arity, body: #name }), body)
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
