//! Functions as values, and the entries through which the runtime calls them.

use super::emitter::{Emitter, Frame};
use super::fragment::{Fragment, Repr};
use super::signature::{parameters, result_repr, takes_site};
use super::thunks::unpack;
use crate::bug::OrBug;
use crate::languages::csr::ir::{Expr, FunctionId, GlobalId, LocalId, Origin, Passing};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

struct Entry {
    /// An `rt::Entry`.
    value: TokenStream,
    /// The function that it points to.
    function: TokenStream,
}

impl Emitter<'_> {
    pub(super) fn closure(&mut self, id: FunctionId, captures: &[Expr]) -> Fragment {
        let captures = self.objects(captures);
        let origin = self.program.functions[id].origin;
        let name = if origin.is_binding() { self.names.code(id) } else { self.names.entry(id) };
        let name = name.or_bug("each closure has an entry, and each binding its code");
        Fragment::object(match origin {
            Origin::Binding => quote!(rt::afresh(rt::delay([#(#captures),*], &#name)?)),
            Origin::Shared => quote!(rt::delay([#(#captures),*], &#name)),
            _ => quote!(rt::function([#(#captures),*], &#name)),
        })
    }

    pub(super) fn known_functions(&self, global: GlobalId) -> Fragment {
        let name = &self.globals.place(global).name;
        Fragment::object(quote!(rt::functions(&#name)))
    }

    /// The statics of the known functions that are used as values.
    pub(super) fn overloads(&mut self) -> TokenStream {
        let mut items = TokenStream::new();
        for global in self.globals.kept_as_functions() {
            let functions = self.program.globals[global].functions();
            let entries: Vec<Entry> = functions.iter().map(|&id| self.entry(id)).collect();
            let name = &self.globals.place(global).name;
            let count = number(entries.len());
            let values = entries.iter().map(|entry| &entry.value);
            items.extend(quote!(static #name: [rt::Entry; #count] = [#(#values),*];));
            items.extend(entries.into_iter().map(|entry| entry.function));
        }
        items
    }

    /// The static of `id`, if it is made into a closure.
    pub(super) fn closure_entry(&mut self, id: FunctionId) -> TokenStream {
        let Some(name) = self.names.entry(id) else { return TokenStream::new() };
        let Entry { value, function } = self.entry(id);
        quote!(static #name: rt::Entry = #value; #function)
    }

    /// The static of `id`, if a thunk calls it with its captures for Rust parameters.
    pub(super) fn later_call(&mut self, id: FunctionId) -> TokenStream {
        let Some(name) = self.names.code(id) else { return TokenStream::new() };
        let function = &self.program.functions[id];
        let parameters = parameters(function, self.program);
        let names: Vec<Ident> = parameters.iter().map(|each| self.local_name(each.local)).collect();
        let receive_site = self.receive_site();
        let unpack = unpack(quote!(captures), &names);
        let call = self.call_on_objects(id, None);
        let body = quote!(|captures, run| { #receive_site #unpack #call });
        let code = self.thunk_code(function.span, body);
        quote!(static #name: rt::Code = #code;)
    }

    fn entry(&mut self, id: FunctionId) -> Entry {
        self.frame = Frame::new(id);
        let name = self.names.taken.snake(&format!("{} entry", self.names.function(id)));
        let arity = number(self.current_function().arity());
        let receive = self.receive_arguments();
        let call = self.call_on_objects(id, self.inside(id));
        let function = quote! {
            fn #name(
                captures: rt::Captures, arguments: rt::Arguments<'_>, site: rt::Site,
                run: &mut Run<'_>,
            ) -> Result<Object> {
                #receive
                #call
            }
        };
        Entry { value: quote!(rt::Entry { arity: #arity, body: #name }), function }
    }

    /// Does what a caller that knew the function would have done with the arguments.
    fn receive_arguments(&mut self) -> TokenStream {
        let function = self.current_function();
        let captures = self.local_names(&function.captures);
        let parameters = self.local_names(&function.parameters);
        let mut statements = unpack(quote!(captures), &captures);
        statements.extend(unpack(quote!(arguments), &parameters));
        for &position in &function.leading {
            let name = &parameters[position];
            statements.extend(quote!(let #name = #name.force(run)?;));
        }
        for (name, &local) in parameters.iter().zip(&function.parameters) {
            if self.program.locals[local].passing == Passing::Afresh {
                statements.extend(quote!(let #name = rt::afresh(#name)?;));
            }
        }
        statements
    }

    pub(super) fn local_names(&mut self, locals: &[LocalId]) -> Vec<Ident> {
        locals.iter().map(|&local| self.local_name(local)).collect()
    }

    /// Calls `id` with variables that are named after its parameters, and that all hold objects.
    /// `inside` follows the call.
    fn call_on_objects(&mut self, id: FunctionId, inside: Option<TokenStream>) -> TokenStream {
        let function = &self.program.functions[id];
        let mut arguments = Vec::new();
        for parameter in parameters(function, self.program) {
            let name = self.local_name(parameter.local);
            let object = Fragment::inert(quote!(#name), Repr::Object);
            arguments.push(object.convert(parameter.repr).expression());
        }
        let name = self.names.function(id);
        let site = takes_site(function).then(|| quote!(site,));
        let call = quote!(#name(#(#arguments,)* #site run) #inside);
        Fragment::fallible(call, result_repr(function)).into_result(Repr::Object).contents()
    }
}
