//! Places in a program, as the errors of a run show them.

use super::{doc, number};
use crate::source::{Sources, Span};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::BTreeMap;

/// The lines that a module's marks lie in. Each is written once, however many marks it has.
#[derive(Default)]
pub(crate) struct Marks {
    lines: BTreeMap<Span, Ident>,
}

impl Marks {
    /// A `&'static Mark` for `span`.
    pub(crate) fn at(&mut self, span: Span, sources: &Sources) -> TokenStream {
        let file = sources.file(span);
        let line = file.line_range(span.range().start);
        let start = number(span.range().start - line.start);
        let end = number(span.range().end - line.start);
        let line_number = sources.line(span);
        let name = self.lines.entry(file.span(line)).or_insert_with(|| match span.file_index() {
            0 => format_ident!("LINE_{line_number}"),
            included => format_ident!("LINE_{line_number}_OF_INCLUDE_{included}"),
        });
        quote!(&Mark(source::#name, #start..#end))
    }

    /// The module that the marks refer to.
    pub(crate) fn into_item(self, sources: &Sources) -> TokenStream {
        if self.lines.is_empty() {
            return TokenStream::new();
        }
        let mut constants = TokenStream::new();
        for (line, name) in self.lines {
            let file = sources.file(line).short_name();
            let number = number(sources.line(line));
            let text = sources.text(line);
            constants.extend(quote! {
                pub(super) const #name: &Line = &Line { file: #file, number: #number, text: #text };
            });
        }
        let comment = doc("The lines that the message of a failure can show.");
        quote!(#comment #[allow(dead_code)] mod source { use super::runtime::Line; #constants })
    }
}
