//! Writing Rust: names, literals, doc comments, and the frame that every module has.

mod doc;
mod frame;
mod lints;
mod names;
mod print;

pub(crate) use doc::{doc, source_doc};
pub(crate) use frame::{Code, entering, frame};
pub(crate) use names::{Names, is_keyword};
pub(crate) use print::print_module;

use proc_macro2::{Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

/// A number without a type suffix, which `quote!` would add.
pub(crate) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// The label `'name`, for a loop or a block. `name` has to be an identifier.
pub(crate) fn label(name: &str) -> TokenStream {
    let (mark, name) = (Punct::new('\'', Spacing::Joint), format_ident!("{name}"));
    quote!(#mark #name)
}
