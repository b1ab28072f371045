//! The ways into the parsers: `run`, `execute` for `run_with`, and the public module `parsers`.

use super::Emitter;
use super::sites::SiteTable;
use crate::languages::redivider::ir::{DeclarationId, VariableId};
use crate::rust::{Names, doc, source_doc};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

impl Emitter<'_> {
    pub(super) fn execute(&self, sites: &mut SiteTable) -> TokenStream {
        let mut entries = Vec::new();
        for (id, declaration) in self.program.declarations.iter_enumerated() {
            if !declaration.parameters.is_empty() {
                continue;
            }
            let name = &declaration.name;
            let function = &self.names.parsers[id.parser()];
            let site = sites.row(declaration.site);
            // The first is the default.
            let position = if Some(id) == self.program.entry { 0 } else { entries.len() };
            entries.insert(position, quote!((#name, #function, #site)));
        }
        quote! {
            static ENTRIES: &[Entry] = &[#(#entries),*];
            PROGRAM.execute(ENTRIES, input, output, options)
        }
    }

    /// The body of `run`, if there is an entry.
    pub(super) fn run(&self) -> Option<TokenStream> {
        let entry = &self.names.public[self.program.entry?];
        Some(quote!(compiled_program::runtime::redivider::Program::convert(input, parsers::#entry)))
    }

    pub(super) fn public_parsers(&self, sites: &mut SiteTable) -> TokenStream {
        let mut functions = TokenStream::new();
        for id in self.program.declarations.indices() {
            functions.extend(self.public_parser(id, sites));
        }
        let comment = doc(
            "Each parser as a function of its input and its arguments. It gives the result and the rest of the\n\
             input, or an error that says whether the failure was soft or hard, and where.",
        );
        quote! {
            #comment
            #[allow(dead_code, non_snake_case, clippy::disallowed_names, clippy::too_many_arguments)]
            pub mod parsers {
                use super::compiled_program as compiled;
                use ::core::result::Result;
                use ::esoforge_runtime::{Error, Parsed};
                #functions
            }
        }
    }

    fn public_parser(&self, id: DeclarationId, sites: &mut SiteTable) -> TokenStream {
        let name = &self.names.public[id];
        let declaration = &self.program.declarations[id];
        let passed = &self.program.parsers[id.parser()].parameters;
        let mut names = Names::reserving(&["input"]);
        let mut parameters = Vec::new();
        let mut arguments = Vec::new();
        for (position, parameter) in declaration.parameters.iter().enumerate() {
            let parameter = names.snake(parameter);
            if passed.binary_search(&VariableId::new(position)).is_ok() {
                arguments.push(quote!(::core::convert::From::from(#parameter)));
                parameters.push(parameter);
            } else {
                parameters.push(format_ident!("_{parameter}"));
            }
        }
        let signature = if parameters.is_empty() {
            quote!((input: &str) -> Result<Parsed<'_>, Error>)
        } else {
            quote!(<'i>(input: &'i str, #(#parameters: &str),*) -> Result<Parsed<'i>, Error>)
        };
        let function = &self.names.parsers[id.parser()];
        let start = if arguments.is_empty() {
            quote!(&compiled::#function)
        } else {
            // A parameter `run_` is spelled `run`, so these hide none.
            quote!(&|run_, text_, at_, out_| compiled::#function(run_, text_, at_, out_, #(#arguments),*))
        };
        let comment = source_doc(&self.context.sources, declaration.span);
        let site = sites.row(declaration.site);
        let is_shallow = self.program.parsers[id.parser()].is_shallow;
        let parse = if is_shallow { quote!(parse_shallow) } else { quote!(parse) };
        quote! {
            #comment
            pub fn #name #signature {
                compiled::PROGRAM.#parse(input, #site, #start)
            }
        }
    }
}
