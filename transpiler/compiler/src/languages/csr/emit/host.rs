//! What a host gets beside `run` and `run_with`.

use crate::rust::{doc, entering};
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn items(is_traced: bool) -> TokenStream {
    [variables(), eval(), eval_with(is_traced)].into_iter().collect()
}

fn variables() -> TokenStream {
    let doc = doc("The variables that the program may read before it assigns to them.");
    quote! {
        #doc
        #[allow(dead_code)]
        pub const VARIABLES: &[&::core::primitive::str] = compiled_program::PROGRAM.inputs;
    }
}

fn eval() -> TokenStream {
    let doc = doc(
        "Evaluates the program with `variables`, and gives its value. Its input is empty, and its\n\
         output is dropped.\n\n\
         # Errors\n\nIf the program fails, or needs more memory than the default limit.",
    );
    let result = result_type();
    quote! {
        #doc
        #[allow(dead_code)]
        pub fn eval(variables: &::esoforge_runtime::csr::Variables) -> #result {
            let options = ::esoforge_runtime::Options::new();
            eval_with(variables, &mut ::std::io::empty(), &mut ::std::io::sink(), &options)
        }
    }
}

fn eval_with(is_traced: bool) -> TokenStream {
    let doc = doc(
        "Evaluates the program with `variables`, a reader and a writer, and gives its value.\n\n\
         # Errors\n\nIf the program fails, reaches a limit of `options`, or cannot read or write.",
    );
    let result = result_type();
    let evaluate = quote!(compiled_program::PROGRAM.evaluate(variables, input, output, options));
    let body = entering(is_traced, quote!(|input, output, options| #evaluate));
    quote! {
        #doc
        #[allow(dead_code)]
        pub fn eval_with(
            variables: &::esoforge_runtime::csr::Variables,
            input: &mut dyn ::std::io::BufRead,
            output: &mut dyn ::std::io::Write,
            options: &::esoforge_runtime::Options,
        ) -> #result {
            #body
        }
    }
}

fn result_type() -> TokenStream {
    quote!(::core::result::Result<::esoforge_runtime::csr::Value, ::esoforge_runtime::Error>)
}
