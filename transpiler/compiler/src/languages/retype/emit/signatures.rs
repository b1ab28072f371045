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
    items: Vec<TokenStream>,
}

impl Signatures {
    /// The struct for the values of `ty`. It has one lifetime.
    pub(super) fn name(&mut self, ty: &Type) -> Ident {
        if let Type::Text(_) = ty {
            return format_ident!("Str");
        }
        let parameters: Vec<Ident> = ty.parameters().iter().map(|each| self.name(each)).collect();
        if let Some(name) = self.names.get(&parameters) {
            return name.clone();
        }
        let name = match (ty.order(), ty.arity()) {
            (1, 1) => format_ident!("FunctionOfString"),
            (1, arity) => format_ident!("FunctionOf{arity}Strings"),
            _ => format_ident!("HigherOrderFunction{}", self.items.len()),
        };
        self.items.push(quote! {
            #[derive(Clone, Copy)]
            struct #name<'a>(&'a dyn Fn(#(#parameters<'_>),*) -> Result);
        });
        self.names.insert(parameters, name.clone());
        name
    }

    pub(super) fn into_items(self) -> TokenStream {
        self.items.into_iter().collect()
    }
}
