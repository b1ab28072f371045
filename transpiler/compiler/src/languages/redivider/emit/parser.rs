//! The function of a parser.

use super::Emitter;
use super::body::Body;
use crate::languages::redivider::ir::{Parser, Shape};
use crate::rust::{doc, number, source_doc};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The parameter and the argument for the result, where there is one.
pub(super) fn out(parser: &Parser) -> (TokenStream, TokenStream) {
    if parser.builds_result {
        (quote!(out: &mut Text<'i>,), quote!(out,))
    } else {
        Default::default()
    }
}

/// Goes on with `call` on more stack, when this stack is nearly full.
pub(super) fn stack_check(calls_to_next_check: Option<usize>, call: TokenStream) -> TokenStream {
    let is_low = match calls_to_next_check {
        None | Some(1) => quote!(is_low),
        Some(calls) => {
            let calls = number(calls);
            quote!(is_low_for::<#calls>)
        }
    };
    quote! {
        if stack::#is_low() {
            return deeper(move || #call);
        }
    }
}

impl Emitter<'_> {
    pub(super) fn parser(&self, index: usize) -> TokenStream {
        let parser = &self.program.parsers[index];
        let declaration = &self.program.declarations[parser.declaration];
        let (name, body_name) = (&self.names.parsers[index], &self.names.bodies[index]);
        let mut body = Body::new(self, parser);
        let parameters: Vec<Ident> =
            parser.parameters.iter().map(|&variable| body.variable(variable)).collect();
        let statements = body.statements();
        let inline = match self.is_large {
            true => Some(quote!(#[inline(never)])),
            false => {
                parser.is_merged.then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))]))
            }
        };
        let (out_parameter, out) = out(parser);
        let head = quote!(run: &mut Run<'i>, text: &[u8], mut at: usize, #out_parameter);
        let signature = quote!((#head #(mut #parameters: Text<'i>),*) -> Outcome);
        let check = parser.checks_stack.then(|| {
            stack_check(
                parser.calls_to_next_check,
                quote!(#name(run, text, at, #out #(#parameters),*)),
            )
        });
        let comment = match parser.builds_result {
            true => source_doc(self.sources, declaration.span),
            false => {
                doc(&format!("`{}` without its result.", self.names.parsers[parser.declaration]))
            }
        };
        let visibility = parser.builds_result.then(|| quote!(pub(super)));
        let function = |statements| quote!(#comment #inline #visibility fn #name<'i> #signature { #statements });

        if let Shape::Cycle(cycle) = parser.shape {
            let (cycle, call) =
                (&self.names.cycles[cycle], self.cycle_call(index, quote!(#(#parameters),*)));
            let (entry, calls) =
                (function(quote!(#cycle(run, text, at, #out #call))), self.cycle_type(parser));
            quote! {
                #entry
                #inline
                fn #body_name<'i>(#head tail: &mut Tail<'i>, #(mut #parameters: Text<'i>),*) -> Result<Next<#calls>, Stop> {
                    #statements
                }
            }
        } else if self.trace {
            let title = &declaration.name;
            let entry = function(quote! {
                #check
                run.trace_call(#title, &[#(&#parameters),*], at);
                let mut result = Text::empty();
                let outcome = #body_name(run, text, at, &mut result, #(#parameters),*);
                run.trace_return(#title, outcome, &result);
                out.append(result)?;
                outcome
            });
            quote!(#entry fn #body_name<'i> #signature { #statements })
        } else {
            function(quote!(#check #statements))
        }
    }
}
