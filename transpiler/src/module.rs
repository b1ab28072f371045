use crate::Diagnostic;
use crate::transpiler::with_large_stack;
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
        let items = with_large_stack(|| match syn::parse2(self.tokens()) {
            Ok(file) => crate::rust::print(&file),
            // Only a fault in an emitter gets here. rustc's message about it is the most useful.
            Err(_) => self.items.to_string(),
        });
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
