//! The trampoline of parsers that end in calls of each other.

use super::Emitter;
use super::signature::{Out, stack_check};
use crate::bug::OrBug;
use crate::languages::redivider::ir::{ParserId, Program, TrampolineId};
use crate::rust::doc;
use index_vec::IndexVec;
use proc_macro2::TokenStream;
use quote::quote;

/// Whether any call that goes through each trampoline has arguments.
pub(super) fn have_arguments(program: &Program) -> IndexVec<TrampolineId, bool> {
    let has_parameters = |&member: &ParserId| !program.parsers[member].parameters.is_empty();
    program.trampolines.iter().map(|members| members.iter().any(has_parameters)).collect()
}

impl Emitter<'_> {
    pub(super) fn trampolines(&self) -> TokenStream {
        let mut items = TokenStream::new();
        for id in self.program.trampolines.indices() {
            items.extend(self.call_enum(id));
            items.extend(self.trampoline(id));
        }
        items
    }

    /// The type of the calls that go through `trampoline`.
    pub(super) fn call_type(&self, trampoline: TrampolineId) -> TokenStream {
        let name = &self.names.call_types[trampoline];
        if self.trampoline_has_arguments[trampoline] { quote!(#name<'i>) } else { quote!(#name) }
    }

    /// A call of `member` as a value of that type, or as a pattern.
    pub(super) fn call_value(&self, member: ParserId, arguments: &[TokenStream]) -> TokenStream {
        let trampoline = self.program.parsers[member].trampoline();
        let name = &self.names.call_types[trampoline.or_bug("a jump stays in its trampoline")];
        let variant = self.variant(member, arguments);
        quote!(#name::#variant)
    }

    fn variant(&self, member: ParserId, fields: &[TokenStream]) -> TokenStream {
        let name = &self.names.parsers[member];
        if fields.is_empty() { quote!(#name) } else { quote!(#name(#(#fields),*)) }
    }

    fn call_enum(&self, trampoline: TrampolineId) -> TokenStream {
        let mut variants = Vec::new();
        for &member in &self.program.trampolines[trampoline] {
            let arity = self.program.parsers[member].parameters.len();
            variants.push(self.variant(member, &vec![quote!(Text<'i>); arity]));
        }
        let call_type = self.call_type(trampoline);
        quote!(enum #call_type { #(#variants),* })
    }

    fn trampoline(&self, id: TrampolineId) -> TokenStream {
        let members = &self.program.trampolines[id];
        // They all build a result or none does, since each ends in the others.
        let Out { parameter: out_parameter, argument: out } =
            Out::new(self.program.parsers[members[0]].builds_result);
        let mut arms = TokenStream::new();
        let mut calls_to_next_check = None;
        for &member in members {
            arms.extend(self.arm(member, &out));
            calls_to_next_check =
                calls_to_next_check.max(self.program.parsers[member].calls_to_next_check);
        }
        let name = &self.names.trampolines[id];
        let call_type = self.call_type(id);
        let check = stack_check(calls_to_next_check, quote!(#name(run, text, at, #out call)));
        let comment = doc("Runs `call`, and each call that it ends in, in one loop.");
        quote! {
            #comment
            fn #name<'i>(
                run: &mut Run<'i>, text: &[u8], at: usize, #out_parameter call: #call_type
            ) -> Outcome {
                #check
                trampoline(run, text, at, call, |run, text, at, tail, call| match call { #arms })
            }
        }
    }

    /// Runs the body of `member`, for a call of it.
    fn arm(&self, member: ParserId, out: &TokenStream) -> TokenStream {
        let parser = &self.program.parsers[member];
        let mut locals = self.names.locals();
        let mut arguments = Vec::new();
        for &parameter in &parser.parameters {
            let name = locals.add(&parser.variables[parameter].name);
            arguments.push(quote!(#name));
        }
        let pattern = self.call_value(member, &arguments);
        let body = &self.names.bodies[member];
        let inside = self.inside(parser);
        quote!(#pattern => #body(run, text, at, #out tail, #(#arguments),*) #inside,)
    }
}
