//! The value that tells a search which starts to try.

use super::Emitter;
use crate::automata::byte_pattern;
use crate::languages::xereg::ir::{GroupNeedle, Lookahead, Needle, Probe, Search, Segment};
use crate::rust::number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// Statements that declare `starts`.
    pub(super) fn declare_starts(&mut self, search: &Search) -> TokenStream {
        let needle = needle(search.prefilter.needle.as_ref());
        let lead = lead(search.prefilter.lead);
        let leading_run = match search.prefilter.leading_run {
            Some(dfa) => {
                let automaton = self.dfa_function(dfa);
                quote!(Some(#automaton))
            }
            None => quote!(None),
        };
        let or_text = search.group_needle.as_ref().map(|needle| self.or_text(needle));
        quote! {
            let starts = xereg::Prefilter { needle: #needle, lead: #lead, leading_run: #leading_run };
            #or_text
        }
    }

    fn or_text(&mut self, needle: &GroupNeedle) -> TokenStream {
        let text = self.text(&needle.text).bind();
        let lead = lead(needle.lead);
        quote!(#text let starts = starts.or_text(&text, #lead);)
    }
}

fn needle(needle: Option<&Needle>) -> TokenStream {
    match needle {
        None => quote!(xereg::Needle::Unknown),
        Some(Needle::Literal(bytes)) => {
            let bytes = Literal::byte_string(bytes);
            quote!(xereg::Needle::Literal(#bytes))
        }
        Some(Needle::Probes { options, row }) => {
            let options = options.iter().map(|option| probes(option));
            let confirm = confirm(row);
            let find = quote!(xereg::find_probes(text, at, [#(#options),*], #confirm));
            quote!(xereg::Needle::Probes(|text, at| #find))
        }
    }
}

fn probes(probes: &[Probe]) -> TokenStream {
    let probes = probes.iter().map(|probe| {
        let offset = number(probe.offset);
        let ranges = probe.ranges.map(byte_range);
        quote!(Probe(#offset, [#(#ranges),*]))
    });
    quote!([#(#probes),*])
}

fn byte_range((first, last): (u8, u8)) -> TokenStream {
    let first = Literal::byte_character(first);
    let last = Literal::byte_character(last);
    quote!((#first, #last))
}

/// A test of whether a text starts with `row`.
fn confirm(row: &[Lookahead]) -> TokenStream {
    if row.is_empty() {
        return quote!(|_| true);
    }
    let bytes = row.iter().map(|bytes| byte_pattern(&bytes.byte_set()));
    quote!(|text| ::core::matches!(text, [#(#bytes,)* ..]))
}

fn lead(lead: Segment) -> TokenStream {
    let least = number(lead.least);
    let bytes = lead.bytes.byte_set();
    // A repetition of nothing, as in `$*`, has no bound and yet no bytes.
    if lead.is_fixed() || bytes.is_empty() {
        return quote!(xereg::Lead::Fixed(#least));
    }
    let bound = number(lead.most);
    let most = if lead.is_unbounded() { quote!(usize::MAX) } else { quote!(#bound) };
    let admits = if lead.bytes.has_every_byte() {
        quote!(|_| true)
    } else {
        let bytes = byte_pattern(&bytes);
        quote!(|byte| ::core::matches!(byte, #bytes))
    };
    quote!(xereg::Lead::Varying { least: #least, most: #most, admits: #admits })
}
