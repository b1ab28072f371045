//! A prefilter as the runtime's `matching::Prefilter`.

use super::branches::split_off_ascii;
use super::{ByteRun, Matchers, byte, byte_pattern};
use crate::automata::prefilter::Probe;
use crate::automata::{Lookahead, Needle, Prefilter, Segment, SymbolSet};
use crate::rust::number;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// Each is code of its own, which takes rustc long to optimize. Further searches have no needle.
const MOST_VECTOR_SCANS: usize = 32;

impl Matchers {
    pub(crate) fn prefilter(&mut self, prefilter: &Prefilter) -> TokenStream {
        let needle = self.needle(prefilter.needle.as_ref());
        let finds_starts = needle.is_some() && prefilter.lead.is_fixed();
        let lead = lead_value(if needle.is_some() { prefilter.lead } else { Segment::default() });
        let needle = needle.unwrap_or_else(|| quote!(Unknown));
        let first = if finds_starts { Lookahead::ALL } else { prefilter.first };
        let skip_to_first = skip_to(first);
        let skip_leading_run = self.skip_run(&prefilter.leading_run);
        quote! {
            matching::Prefilter {
                needle: matching::Needle::#needle,
                lead: #lead,
                skip_to_first: #skip_to_first,
                skip_leading_run: #skip_leading_run,
            }
        }
    }

    /// A variant of the runtime's `Needle`.
    fn needle(&mut self, needle: Option<&Needle>) -> Option<TokenStream> {
        match needle? {
            Needle::Literal(bytes) => {
                let bytes = Literal::byte_string(bytes);
                let name = self.needle_static(quote!(Literal), quote!(#bytes));
                Some(quote!(Literal(&#name)))
            }
            Needle::Words { words, ignores_ascii_case } => {
                self.looks_for_words = true;
                let arguments = quote!(&[#(#words),*], #ignores_ascii_case);
                let name = self.needle_static(quote!(Words), arguments);
                Some(quote!(FoundBy(|text, at| #name.find(text, at))))
            }
            Needle::Probes { .. } if self.vector_scans == MOST_VECTOR_SCANS => None,
            Needle::Probes { options, confirmed } => {
                self.vector_scans += 1;
                let mut arrays = Vec::new();
                for option in options {
                    arrays.push(probes(option));
                }
                let confirm = confirm(confirmed);
                let find = quote!(matching::find_probes(text, at, [#(#arrays),*], #confirm));
                Some(quote!(FoundBy(|text, at| #find)))
            }
        }
    }

    fn needle_static(&mut self, kind: TokenStream, arguments: TokenStream) -> Ident {
        let name = format_ident!("NEEDLE_{}", self.statics.len());
        self.statics
            .push(quote!(static #name: matching::#kind = matching::#kind::new(#arguments);));
        name
    }

    /// An `Option` of a function that crosses `characters`.
    fn skip_run(&mut self, characters: &SymbolSet) -> TokenStream {
        if characters.is_empty() {
            return quote!(None);
        }
        let (bytes, others) = split_off_ascii(characters);
        let end = ByteRun::of(&bytes).end(false).unwrap_or_else(|| quote!(at));
        if others.is_empty() {
            return quote!(Some(|text, at| #end));
        }
        let class = self.class(&others);
        quote!(Some(|text, at| #class.skip(text, at, |at| #end)))
    }
}

/// An `Option` of a function that goes to the next of the `first` bytes.
fn skip_to(first: Lookahead) -> TokenStream {
    let others = SymbolSet::new([(0, 0xff)]).without(&first.byte_set());
    match ByteRun::of(&others).end(false) {
        Some(end) => quote!(Some(|text, at| #end)),
        None => quote!(None),
    }
}

fn probes(probes: &[Probe]) -> TokenStream {
    let mut values = Vec::new();
    for probe in probes {
        let offset = number(probe.offset);
        let ranges = probe.bytes.ranges();
        let low = byte_range(ranges[0]);
        let high = byte_range(ranges[ranges.len() - 1]);
        values.push(quote!(matching::Probe(#offset, [#low, #high])));
    }
    quote!([#(#values),*])
}

fn byte_range((first, last): (u32, u32)) -> TokenStream {
    let first = byte(first);
    let last = byte(last);
    quote!((#first, #last))
}

/// A test of whether a text starts with `row`.
fn confirm(row: &[Lookahead]) -> TokenStream {
    if row.is_empty() {
        return quote!(|_| true);
    }
    let mut patterns = Vec::new();
    for bytes in row {
        patterns.push(byte_pattern(&bytes.byte_set()));
    }
    quote!(|text| ::core::matches!(text, [#(#patterns),*, ..]))
}

/// A `matching::Lead`.
pub(crate) fn lead_value(lead: Segment) -> TokenStream {
    let least = number(lead.least);
    if lead.is_fixed() {
        return quote!(matching::Lead::Fixed(#least));
    }
    let bound = number(lead.most);
    let most = if lead.is_unbounded() { quote!(usize::MAX) } else { quote!(#bound) };
    let count = match ByteRun::of(&lead.bytes.byte_set()).length(false) {
        Some(length) => quote!(|text| #length),
        None => quote!(|_| 0),
    };
    quote!(matching::Lead::Varying { least: #least, most: #most, count_trailing: #count })
}
