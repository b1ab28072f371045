//! The value that tells a search which starts to try.

use super::Emitter;
use crate::automata::lead_value;
use crate::languages::xereg::ir::{GroupNeedle, Search};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// Statements that declare `starts`.
    pub(super) fn declare_starts(&mut self, search: &Search) -> TokenStream {
        let prefilter = self.automata.matchers.prefilter(&search.prefilter);
        let or_text = search.group_needle.as_ref().map(|needle| self.or_text(needle));
        quote!(let starts = #prefilter; #or_text)
    }

    fn or_text(&mut self, needle: &GroupNeedle) -> TokenStream {
        let text = self.text(&needle.text).bind();
        let lead = lead_value(needle.lead);
        quote!(#text let starts = starts.or_text(text.bytes(), #lead);)
    }
}
