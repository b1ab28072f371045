//! The ways into the parsers: `execute` for `run_with`, and the public module `parsers`.

use super::Emitter;
use crate::languages::redivider::ir::{Declaration, Site};
use crate::rust::{Names, doc, number, source_doc};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn execute(&self) -> TokenStream {
        let declarations = &self.program.declarations;
        let others = (0..declarations.len()).filter(|&index| {
            declarations[index].parameters.is_empty() && Some(index) != self.program.entry
        });
        let entries = self.program.entry.into_iter().chain(others).map(|index| {
            let Declaration { name, site, .. } = &declarations[index];
            let (function, site) = (&self.names.parsers[index], number(*site));
            quote!((#name, #function, #site))
        });
        quote! {
            pub(super) fn execute(
                input: &mut dyn ::std::io::BufRead,
                output: &mut dyn ::std::io::Write,
                options: &::esoforge_runtime::Options,
            ) -> Result<(), ::esoforge_runtime::Error> {
                static ENTRIES: &[Entry] = &[#(#entries),*];
                PROGRAM.execute(ENTRIES, input, output, options)
            }
        }
    }

    pub(super) fn sites(&self) -> TokenStream {
        let place = |declaration: usize, span| {
            format!(
                "`{}` ({})",
                self.program.declarations[declaration].name,
                self.sources.place(span)
            )
        };
        let sites =
            self.program.sites.iter().map(|Site { declaration, span, callee, expected }| {
                let (expected, mut shown) = (expected.join("\n"), place(*declaration, *span));
                if let &Some(callee) = callee {
                    shown += &format!(
                        ", calling {}",
                        place(callee, self.program.declarations[callee].span)
                    );
                }
                quote!(Site { expected: #expected, place: #shown })
            });
        let comment = doc("What a failure can be blamed on. The parsers give a site by its index.");
        quote!(#comment pub(super) static PROGRAM: Program = Program { sites: &[#(#sites),*] };)
    }

    pub(super) fn public_parsers(&self) -> TokenStream {
        let names: Vec<&str> =
            self.program.declarations.iter().map(|declaration| &*declaration.name).collect();
        let functions = Names::public(&names)
            .into_iter()
            .enumerate()
            .map(|(index, name)| self.public_parser(index, &name));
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
                #(#functions)*
            }
        }
    }

    fn public_parser(&self, index: usize, name: &Ident) -> TokenStream {
        let (declaration, parser) =
            (&self.program.declarations[index], &self.program.parsers[index]);
        let mut names = Names::reserving(&["input"]);
        let mut parameters: Vec<Ident> =
            declaration.parameters.iter().map(|name| names.snake(name)).collect();
        let arguments: Vec<Ident> =
            parser.parameters.iter().map(|&read| parameters[read].clone()).collect();
        for (_, unread) in parameters
            .iter_mut()
            .enumerate()
            .filter(|(at, _)| parser.parameters.binary_search(at).is_err())
        {
            *unread = quote::format_ident!("_{unread}");
        }
        let (function, site) = (&self.names.parsers[index], number(declaration.site));
        let start = match arguments.is_empty() {
            true => quote!(&compiled::#function),
            false => {
                quote!(&|run_, text_, at_, out_| compiled::#function(run_, text_, at_, out_, #(::core::convert::From::from(#arguments)),*))
            }
        };
        let comment = source_doc(self.sources, declaration.span);
        let signature = match parameters.is_empty() {
            true => quote!((input: &str) -> Result<Parsed<'_>, Error>),
            false => {
                quote!(<'i>(input: &'i str, #(#parameters: &str),*) -> Result<Parsed<'i>, Error>)
            }
        };
        quote! {
            #comment
            pub fn #name #signature {
                compiled::PROGRAM.parse(input, #site, #start)
            }
        }
    }
}
