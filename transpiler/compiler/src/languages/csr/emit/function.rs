//! The Rust function of a function, a binding or a part.

use super::emitter::{Emitter, Frame, Want};
use super::fragment::{Fragment, Repr};
use super::signature::{Parameter, parameters, result_repr, takes_site};
use crate::languages::csr::ir::{FunctionId, Origin};
use crate::rust::{doc, source_doc};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::mem::take;

impl Emitter<'_> {
    /// With its thunks and its entry.
    pub(super) fn function(&mut self, id: FunctionId) -> TokenStream {
        self.frame = Frame::new(id);
        let function = self.current_function();
        let parameters = parameters(function, self.program);
        let names: Vec<Ident> =
            parameters.iter().map(|parameter| self.parameter_name(parameter.local)).collect();
        let guard = function.is_guarded.then(|| self.guard(&names));
        let body = self.body(&parameters);

        let attributes = self.attributes();
        let name = self.names.function(id);
        let declarations = parameters.iter().zip(&names).map(|(parameter, name)| {
            let mutability = self.mutability(parameter.local);
            let repr = parameter.repr.tokens();
            quote!(#mutability #name: #repr)
        });
        let site = takes_site(function).then(|| quote!(site: rt::Site,));
        let result = result_repr(function).tokens();
        let mut items = quote! {
            #attributes
            fn #name(#(#declarations,)* #site run: &mut Run<'_>) -> Result<#result> {
                #guard
                #body
            }
        };
        items.extend(take(&mut self.frame.thunks));
        items.extend(self.later_call(id));
        items.extend(self.closure_entry(id));
        items
    }

    fn body(&mut self, parameters: &[Parameter]) -> TokenStream {
        let function = self.current_function();
        let spot = self.function_spot();
        let mut body =
            TokenStream::from_iter(spot.as_ref().map(|spot| self.trace_call(spot, parameters)));
        for parameter in parameters {
            if self.is_put_into_cell(parameter.local) {
                let name = self.local_name(parameter.local);
                let argument = self.boxed(parameter);
                body.extend(quote!(let #name = rt::cell(#argument)?;));
            }
        }
        body.extend(self.expression(&function.body, Want::Return).contents());
        if function.loops {
            body = quote!(loop { run.step()?; #body });
        }
        match spot {
            Some(spot) => self.traced_result(&spot, body),
            None => body,
        }
    }

    /// Starts the function again on a new stack, if this one is nearly used up.
    fn guard(&self, parameters: &[Ident]) -> TokenStream {
        let name = self.names.function(self.frame.function);
        let inside = self.inside(self.frame.function);
        // A loop counts a step in each round.
        let step = (!self.current_function().loops).then(|| quote!(run.step() #inside?;));
        let site = takes_site(self.current_function()).then(|| quote!(site,));
        quote! {
            if rt::is_low() {
                return rt::grow(move || #name(#(#parameters,)* #site run)) #inside?;
            }
            #step
        }
    }

    fn attributes(&self) -> TokenStream {
        let function = self.current_function();
        if function.origin == Origin::Main {
            return doc("The program's own expression.");
        }
        let source = source_doc(&self.context.sources, function.span);
        if function.origin == Origin::Part {
            // Inlining it would bring back the large function.
            quote!(#source #[inline(never)])
        } else if function.has_only_base_cases {
            quote!(#source #[inline(always)])
        } else {
            source
        }
    }

    pub(super) fn boxed(&mut self, parameter: &Parameter) -> TokenStream {
        let name = self.parameter_name(parameter.local);
        Fragment::inert(quote!(#name), parameter.repr).convert(Repr::Object).expression()
    }
}
