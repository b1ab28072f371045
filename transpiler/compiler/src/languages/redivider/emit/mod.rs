//! The program as Rust.

mod body;
mod interface;
mod names;
mod parser;
mod regex;
mod scan;
mod signature;
mod sites;
mod trampoline;

use super::ir::{Program, TrampolineId};
use crate::context::Context;
use crate::rust::Code;
use index_vec::IndexVec;
use names::ItemNames;
use proc_macro2::TokenStream;
use quote::quote;
use regex::Matching;
use sites::SiteTable;

/// What every part of the emitter looks things up in.
struct Emitter<'a> {
    program: &'a Program,
    context: &'a Context,
    names: &'a ItemNames,
    matching: &'a Matching,
    trampoline_has_arguments: IndexVec<TrampolineId, bool>,
}

pub(super) fn emit(program: &Program, context: &Context) -> Code {
    let sources = &context.sources;
    let names = ItemNames::new(program, context.trace);
    let matching = Matching::new(program, &names, sources);
    let emitter = Emitter {
        program,
        context,
        names: &names,
        matching: &matching,
        trampoline_has_arguments: trampoline::have_arguments(program),
    };

    let mut sites = SiteTable::new(program);
    let public = emitter.public_parsers(&mut sites);
    let execute = emitter.execute(&mut sites);
    let run = emitter.run();
    let parsers = emitter.parsers(&mut sites);
    let trampolines = emitter.trampolines();
    let sites = sites.into_items(program, sources);
    let matchers = matching.items;
    Code {
        private: quote! {
            use runtime::redivider::*;
            #parsers
            #trampolines
            #matchers
            #sites
        },
        public,
        execute,
        run,
        allowed_lints: allowed_lints(),
        runtime_features: matching.features,
    }
}

/// Every parser has the same signature, whatever it uses of it, and any may lack a way to succeed or
/// to fail. A trampoline's calls have the names of its parsers. A loop may hand a parameter back to
/// itself under another name.
fn allowed_lints() -> TokenStream {
    quote! {
        dead_code, non_camel_case_types, unconditional_recursion, unused_assignments, unused_mut,
        unused_variables, clippy::enum_variant_names, clippy::large_enum_variant,
        clippy::needless_lifetimes, clippy::needless_return, clippy::only_used_in_recursion,
        clippy::too_many_arguments, clippy::match_single_binding, clippy::single_match,
        clippy::almost_swapped
    }
}
