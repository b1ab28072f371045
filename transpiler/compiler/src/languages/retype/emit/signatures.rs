//! The Rust types of functions that are passed as arguments.
//!
//! Each is a struct of its own. Written out, a function of a function of a function costs rustc
//! time that doubles with each level.

use crate::languages::retype::types::Type;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Signatures {
    /// By the structs of their parameters. All string types are one Rust type.
    names: HashMap<Vec<Ident>, Ident>,
    pub(super) items: Vec<TokenStream>,
}

impl Signatures {
    /// The struct for the values of `ty`. It has one lifetime.
    pub(super) fn name(&mut self, ty: &Type) -> Ident {
        if let Type::Text(_) = ty {
            return format_ident!("Str");
        }
        let parameters = ty.parameters().iter().map(|parameter| self.name(parameter)).collect();
        let name = self.names.entry(parameters).or_insert_with_key(|parameters| {
            let name = format_ident!("Function{}", self.items.len() + 1);
            self.items.push(quote! {
                #[derive(Clone, Copy)]
                struct #name<'a>(&'a dyn Fn(#(#parameters<'_>),*) -> Result);
            });
            name
        });
        name.clone()
    }
}
