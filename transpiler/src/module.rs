use crate::stack::with_large_stack;
use crate::{Diagnostic, rust};
use proc_macro2::TokenStream;
use std::path::PathBuf;

/// A compiled program: the items of a Rust module, without the `mod name { }` around them.
#[derive(Clone, Debug)]
pub struct Module {
    pub(crate) items: TokenStream,
    /// The comment at the top of the text.
    pub(crate) heading: String,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) files: Vec<PathBuf>,
    pub(crate) runtime_features: Vec<&'static str>,
}

impl Module {
    /// The items as tokens, for a procedural macro.
    pub fn tokens(&self) -> TokenStream {
        self.items.clone()
    }

    /// The items as formatted source text.
    pub fn text(&self) -> String {
        let printed = with_large_stack(|| syn::parse2(self.tokens()).and_then(rust::print_module));
        // Only a fault in an emitter gives an error. rustc's message about it is the most useful.
        let items = printed.unwrap_or_else(|_| self.items.to_string());
        format!("// {}\n\n{items}", self.heading)
    }

    /// What is legal in the program, and probably not what its author meant.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The files that were read: the source, if it was a file, and all that it includes.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The features of `esoforge-runtime` that the code needs. Most programs need none.
    pub fn runtime_features(&self) -> &[&str] {
        &self.runtime_features
    }
}
