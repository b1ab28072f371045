//! Writing Rust: names, literals, doc comments, and the frame that every module has.

mod doc;
mod frame;
mod marks;
mod names;
mod spots;

pub(crate) use doc::{doc, source_doc};
pub(crate) use frame::{Code, entering, frame};
pub(crate) use marks::Marks;
pub(crate) use names::Names;
pub use names::is_keyword;
pub(crate) use spots::Spots;
pub use spots::{Label, Spot};

use proc_macro2::{Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

/// A number without a type suffix, which `quote!` would add.
pub(crate) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// The label `'name`, for a loop or a block. `name` has to be an identifier.
pub(crate) fn label(name: &str) -> TokenStream {
    let mark = Punct::new('\'', Spacing::Joint);
    let name = format_ident!("{name}");
    quote!(#mark #name)
}
