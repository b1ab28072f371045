//! A function for each regex.

use super::names::ItemNames;
use crate::automata::Matchers;
use crate::redivider::ir::Program;
use crate::rust::source_doc;
use crate::source::Sources;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::collections::BTreeSet;

pub(super) struct Matching {
    pub(super) items: TokenStream,
    /// For each regex, an expression for the end of its match at `at`, as an `Option`.
    pub(super) calls: Vec<TokenStream>,
    pub(super) features: BTreeSet<&'static str>,
}

impl Matching {
    pub(super) fn new(program: &Program, names: &ItemNames, sources: &Sources) -> Self {
        let mut matching =
            Matching { items: TokenStream::new(), calls: Vec::new(), features: BTreeSet::new() };
        let mut matchers = Matchers::default();
        for (regex, name) in program.regexes.iter().zip(&names.regexes) {
            matching.items.extend(source_doc(sources, regex.span));
            if let Some(function) =
                regex.automaton.as_ref().and_then(|(_, dfa)| matchers.function(name, dfa).ok())
            {
                matching.items.extend(function);
                matching.calls.push(quote!(#name(text, at)));
                continue;
            }
            let (feature, engine) = if regex.is_fancy {
                ("fancy-regex", quote!(FancyRegex))
            } else {
                ("regex", quote!(LargeRegex))
            };
            let (name, pattern) =
                (format_ident!("{}", name.to_string().to_uppercase()), &regex.translated);
            matching.items.extend(quote!(static #name: #engine = #engine::new(#pattern);));
            matching.calls.push(quote!(#name.find_end(text, at)?));
            matching.features.insert(feature);
        }
        let (features, shared) = (matching.features.iter(), matchers.into_items());
        matching.items.extend(quote!(#(::esoforge_runtime::require_feature!(#features);)* #shared));
        matching
    }
}
