//! What the functions of parsers, parts and trampolines all start with.

use crate::rust::number;
use proc_macro2::TokenStream;
use quote::quote;

/// The parameter for a function's result, if it has one, and that parameter as an argument. Each has
/// its comma.
#[derive(Default)]
pub(super) struct Out {
    pub(super) parameter: TokenStream,
    pub(super) argument: TokenStream,
}

impl Out {
    pub(super) fn new(builds_result: bool) -> Self {
        if builds_result {
            Out { parameter: quote!(out: &mut Text<'i>,), argument: quote!(out,) }
        } else {
            Out::default()
        }
    }

    /// The first parameters of a function that advances through the input.
    pub(super) fn parameters(&self) -> TokenStream {
        let out = &self.parameter;
        quote!(run: &mut Run<'i>, text: &[u8], mut at: usize, #out)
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
