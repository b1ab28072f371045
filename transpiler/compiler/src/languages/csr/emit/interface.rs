//! What stands around every compiled program: the host's items, and the lints that are allowed.

use crate::rust::{doc, entering};
use proc_macro2::TokenStream;
use quote::quote;

/// What a program can say as well as Rust can, such as `x == x` or `c ? 1 : 1`.
pub(super) fn allowed_lints() -> TokenStream {
    quote! {
        unused_assignments, unused_comparisons, unused_variables, clippy::absurd_extreme_comparisons,
        clippy::blocks_in_conditions, clippy::collapsible_else_if, clippy::collapsible_if,
        clippy::double_comparisons, clippy::eq_op, clippy::if_same_then_else,
        clippy::ifs_same_cond, clippy::impossible_comparisons, clippy::let_and_return,
        clippy::manual_clamp, clippy::manual_range_contains, clippy::manual_swap, clippy::min_max,
        clippy::needless_bool, clippy::nonminimal_bool, clippy::only_used_in_recursion,
        clippy::overly_complex_bool_expr, clippy::redundant_comparisons, clippy::redundant_locals,
        clippy::almost_swapped, clippy::self_assignment, clippy::too_many_arguments,
        clippy::unnecessary_min_or_max, clippy::while_immutable_condition
    }
}

pub(super) fn host_items(is_traced: bool) -> TokenStream {
    let variables_doc = doc("The variables that the program may read before it assigns to them.");
    let eval_doc = doc(
        "Evaluates the program with `variables`, and gives its value. Its input is empty, and its\n\
         output is dropped.\n\n\
         # Errors\n\nIf the program fails, or needs more memory than the default limit.",
    );
    let eval_with_doc = doc(
        "Evaluates the program with `variables`, a reader and a writer, and gives its value.\n\n\
         # Errors\n\nIf the program fails, reaches a limit of `options`, or cannot read or write.",
    );
    let variables = quote!(variables: &::esoforge_runtime::csr::Variables);
    let result =
        quote!(::core::result::Result<::esoforge_runtime::csr::Value, ::esoforge_runtime::Error>);
    let program = quote! {
        |input, output, options| compiled_program::PROGRAM.evaluate(variables, input, output, options)
    };
    let evaluate = entering(is_traced, program);
    quote! {
        #variables_doc
        #[allow(dead_code)]
        pub const VARIABLES: &[&::core::primitive::str] = compiled_program::PROGRAM.inputs;

        #eval_doc
        #[allow(dead_code)]
        pub fn eval(#variables) -> #result {
            let options = ::esoforge_runtime::Options::new();
            eval_with(variables, &mut ::std::io::empty(), &mut ::std::io::sink(), &options)
        }

        #eval_with_doc
        #[allow(dead_code)]
        pub fn eval_with(
            #variables,
            input: &mut dyn ::std::io::BufRead,
            output: &mut dyn ::std::io::Write,
            options: &::esoforge_runtime::Options,
        ) -> #result {
            #evaluate
        }
    }
}
