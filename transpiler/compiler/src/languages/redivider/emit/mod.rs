//! The program as Rust.

mod body;
mod control;
mod cycle;
mod interface;
mod names;
mod parser;
mod parts;
mod regex;

use super::first::Firsts;
use super::ir::Program;
use crate::context::Context;
use crate::rust::Code;
use crate::source::Sources;
use names::ItemNames;
use quote::quote;

/// In expressions of the whole program.
const LARGEST_INLINED: usize = 3000;

/// What every part of the emitter looks things up in.
struct Emitter<'a> {
    program: &'a Program,
    sources: &'a Sources,
    trace: bool,
    /// Whether build time matters more than the last bit of speed, so that nothing is inlined.
    is_large: bool,
    firsts: Firsts,
    names: ItemNames,
    regexes: regex::Matching,
    cycle_has_arguments: Vec<bool>,
}

pub(super) fn emit(program: &Program, context: &Context) -> Code {
    let names = ItemNames::new(program, context.trace);
    let regexes = regex::Matching::new(program, &names, &context.sources);
    let (firsts, trace) = (Firsts::new(program), context.trace);
    let has_arguments = |&member: &usize| !program.parsers[member].parameters.is_empty();
    let cycle_has_arguments =
        program.cycles.iter().map(|members| members.iter().any(has_arguments)).collect();
    let emitter = Emitter {
        program,
        sources: &context.sources,
        trace,
        is_large: program.parsers.iter().map(|parser| parser.body.size()).sum::<usize>()
            > LARGEST_INLINED,
        firsts,
        names,
        regexes,
        cycle_has_arguments,
    };

    let mut order: Vec<usize> = (0..program.parsers.len()).collect();
    order.sort_by_key(|&index| program.parsers[index].declaration);
    let parsers = order.into_iter().map(|index| emitter.parser(index));
    let cycles = (0..program.cycles.len()).map(|index| emitter.cycle(index));
    let (execute, sites, matchers) = (emitter.execute(), emitter.sites(), &emitter.regexes.items);
    Code {
        private: quote! {
            use runtime::redivider::*;
            #execute
            #(#parsers)*
            #(#cycles)*
            #matchers
            #sites
        },
        public: emitter.public_parsers(),
        // Every parser has the same signature, and any may lack a way to succeed, or to fail.
        allowed_lints: quote! {
            dead_code, non_camel_case_types, unconditional_recursion, unreachable_code, unused_assignments,
            unused_labels, unused_mut, unused_variables, clippy::enum_variant_names, clippy::large_enum_variant,
            clippy::needless_lifetimes, clippy::only_used_in_recursion, clippy::too_many_arguments,
            clippy::match_single_binding, clippy::single_match
        },
        runtime_features: emitter.regexes.features.clone(),
    }
}
