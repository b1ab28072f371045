//! The trampoline of parsers that end in calls of each other.

use super::Emitter;
use super::parser::{out, stack_check};
use crate::languages::redivider::ir::{Parser, Shape};
use crate::rust::doc;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Emitter<'_> {
    pub(super) fn cycle(&self, index: usize) -> TokenStream {
        let (members, name) = (&self.program.cycles[index], &self.names.cycles[index]);
        let first = &self.program.parsers[members[0]];
        let ((out_parameter, out), calls) = (out(first), self.cycle_type(first));
        let (mut variants, mut arms) = (Vec::new(), Vec::new());
        for &member in members {
            let count = self.program.parsers[member].parameters.len();
            let arguments: Vec<_> =
                (1..=count).map(|number| format_ident!("argument{number}_")).collect();
            let (variant, body) = (&self.names.parsers[member], &self.names.bodies[member]);
            let types = arguments.iter().map(|_| quote!(Text<'i>));
            variants.push(quote!(#variant(#(#types),*)));
            let pattern = self.cycle_call(member, quote!(#(#arguments),*));
            arms.push(quote!(#pattern => #body(run, text, at, #out tail, #(#arguments),*),));
        }
        let parsers = members.iter().map(|&member| &self.program.parsers[member]);
        let calls_to_next_check = parsers.filter_map(|parser| parser.calls_to_next_check).max();
        let check = stack_check(calls_to_next_check, quote!(#name(run, text, at, #out call)));
        let comment = doc("Runs `call`, and each call that it ends in, in one loop.");
        quote! {
            enum #calls { #(#variants),* }

            #comment
            fn #name<'i>(run: &mut Run<'i>, text: &[u8], at: usize, #out_parameter call: #calls) -> Outcome {
                #check
                trampoline(run, text, at, call, |run, text, at, tail, call| match call { #(#arms)* })
            }
        }
    }

    /// The type of the calls in the cycle of `member`.
    pub(super) fn cycle_type(&self, member: &Parser) -> TokenStream {
        let Shape::Cycle(cycle) = member.shape else { return TokenStream::new() };
        let name = format_ident!("Call{cycle}");
        if self.cycle_has_arguments[cycle] { quote!(#name<'i>) } else { quote!(#name) }
    }

    /// A call of the parser `member` as a value.
    pub(super) fn cycle_call(&self, member: usize, arguments: TokenStream) -> TokenStream {
        let Shape::Cycle(cycle) = self.program.parsers[member].shape else {
            return TokenStream::new();
        };
        let (name, variant) = (format_ident!("Call{cycle}"), &self.names.parsers[member]);
        quote!(#name::#variant(#arguments))
    }
}
