//! The items that every generated module has.

use super::doc;
use crate::Language;
use proc_macro2::TokenStream;
use quote::quote;

/// What a language's emitter makes of a program.
#[derive(Default)]
pub(crate) struct Code {
    /// The items of the private module `compiled_program`, which sees none of the host's names.
    /// They reach the runtime's hidden items only through `runtime`, and call a macro only by its path.
    pub(crate) private: TokenStream,
    /// The body of a function among those, with the parameters and the result of `run_with`.
    pub(crate) execute: TokenStream,
    /// The body of `run`, if the language has a shorter way than through `run_with`.
    pub(crate) run: Option<TokenStream>,
    /// What the host gets beside `run` and `run_with`. It stands among the host's own items, so it
    /// spells every path in full, and allows `dead_code`.
    pub(crate) public: TokenStream,
    /// The lints that a program's own shape can set off in `private`, such as
    /// `clippy::too_many_arguments`.
    pub(crate) allowed_lints: TokenStream,
    pub(crate) runtime_features: Vec<&'static str>,
}

pub(crate) fn frame(code: Code, language: Language, file_name: &str, trace: bool) -> TokenStream {
    let Code { private, execute, run, public, allowed_lints, .. } = code;
    let run_doc = doc(&format!(
        "Runs the {language} program `{file_name}` on `input`, and gives its output.\n\n\
         # Errors\n\nIf the program fails, or needs more memory than the default limit."
    ));
    let run_with_doc = doc(&format!(
        "Runs the {language} program `{file_name}` from a reader to a writer.\n\n\
         # Errors\n\nIf the program fails, reaches a limit of `options`, or cannot read or write."
    ));
    let run =
        run.unwrap_or_else(|| quote!(compiled_program::host::collect_output(run_with, input)));
    let allow = (!allowed_lints.is_empty()).then(|| quote!(#[allow(#allowed_lints)]));
    let enter = entering(trace, quote!(compiled_program::execute));
    // Beside another runtime, the failed glob import silences the errors that would follow from it.
    // That is why a language shadows a name of the prelude by an item, and not by an import.
    let version = env!("CARGO_PKG_VERSION");
    quote! {
        #run_doc
        #[allow(dead_code)]
        pub fn run(
            input: &::core::primitive::str,
        ) -> ::core::result::Result<::std::string::String, ::esoforge_runtime::Error> {
            #run
        }

        #run_with_doc
        #[allow(dead_code)]
        pub fn run_with(
            input: &mut dyn ::std::io::BufRead,
            output: &mut dyn ::std::io::Write,
            options: &::esoforge_runtime::Options,
        ) -> ::core::result::Result<(), ::esoforge_runtime::Error> {
            #enter
        }

        #public

        #allow
        mod compiled_program {
            #[allow(unused_imports)]
            use ::std::prelude::rust_2021::*;
            pub(super) use ::esoforge_runtime::interface_1_or_transpile_again::{self as runtime, *};

            const _: () = version::require(#version);

            #private

            pub(super) fn execute(
                input: &mut dyn ::std::io::BufRead,
                output: &mut dyn ::std::io::Write,
                options: &::esoforge_runtime::Options,
            ) -> ::core::result::Result<(), ::esoforge_runtime::Error> {
                #execute
            }
        }
    }
}

/// The body of a public function with the parameters of `run_with`, which `program` takes too.
pub(crate) fn entering(trace: bool, program: TokenStream) -> TokenStream {
    quote!(compiled_program::host::enter_with(input, output, options, #trace, #program))
}
