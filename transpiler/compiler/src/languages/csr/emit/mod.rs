//! Rust for a checked program: a function for each of its own, and the items that a host sees.

mod calls;
mod control;
mod emitter;
mod entries;
mod expression;
mod fragment;
mod function;
mod globals;
mod host;
mod names;
mod operands;
mod primitives;
mod signature;
mod thunks;
mod tracing;
mod variables;

use super::ir::{MAIN, Program};
use crate::context::Context;
use crate::rust::{Code, number};
use emitter::Emitter;
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn emit(program: &Program, context: &Context) -> Code {
    let mut emitter = Emitter::new(program, context);
    let mut order = program.reachable.clone();
    order.sort_by_key(|&id| (id != MAIN, program.functions[id].span, id));
    let functions: TokenStream = order.into_iter().map(|id| emitter.function(id)).collect();
    let overloads = emitter.overloads();
    let constants = emitter.globals.constants();
    let main = emitter.names.function(MAIN);
    let inputs = emitter.globals.inputs(program);
    let variables = number(emitter.globals.variables);
    let lines = emitter.marks.into_item(&context.sources);
    let private = quote! {
        use runtime::csr::generated::{self as rt, Object, Run};

        type Result<T> = rt::Result<T>;

        pub(super) const PROGRAM: rt::Program =
            rt::Program { main: #main, variables: #variables, inputs: &[#(#inputs),*] };

        #constants
        #functions
        #overloads
        #lines
    };
    Code {
        private,
        execute: quote!(PROGRAM.execute(input, output, options)),
        public: host::items(context.trace),
        allowed_lints: allowed_lints(),
        ..Code::default()
    }
}

/// What a program can say as well as Rust can, such as `x == x` or `c ? 1 : 1`.
fn allowed_lints() -> TokenStream {
    quote! {
        unused_assignments, unused_comparisons, unused_variables, clippy::absurd_extreme_comparisons,
        clippy::blocks_in_conditions, clippy::collapsible_else_if, clippy::collapsible_if,
        clippy::double_comparisons, clippy::eq_op, clippy::if_same_then_else,
        clippy::ifs_same_cond, clippy::impossible_comparisons, clippy::let_and_return,
        clippy::manual_clamp, clippy::manual_range_contains, clippy::manual_swap, clippy::min_max,
        clippy::needless_bool, clippy::needless_question_mark,
        clippy::nonminimal_bool, clippy::only_used_in_recursion,
        clippy::overly_complex_bool_expr, clippy::redundant_comparisons, clippy::redundant_locals,
        clippy::almost_swapped, clippy::self_assignment, clippy::too_many_arguments,
        clippy::unnecessary_min_or_max, clippy::while_immutable_condition
    }
}
