//! Where an expression's result goes.

use crate::bug::bug;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub(super) enum Target {
    /// The parameter `out`.
    Out,
    Local(Ident),
    /// The expression has no result.
    Nothing,
}

impl Target {
    /// For a call of one of its methods.
    pub(super) fn receiver(&self) -> TokenStream {
        match self {
            Target::Out => quote!(out),
            Target::Local(name) => quote!(#name),
            Target::Nothing => bug("an expression without a result appends nothing"),
        }
    }

    /// For passing it to a function.
    pub(super) fn reference(&self) -> TokenStream {
        match self {
            Target::Local(name) => quote!(&mut #name),
            Target::Out | Target::Nothing => self.receiver(),
        }
    }
}
