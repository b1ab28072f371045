//! A function for each regex, or the static of its fallback.

use super::names::ItemNames;
use crate::automata::Matchers;
use crate::languages::redivider::ir::{Program, Regex, RegexId, ScanId};
use crate::languages::redivider::regex::{Fallback, LookAround, Rounds, State, StateId};
use crate::rust::{number, source_doc};
use crate::sort::sort;
use crate::source::Sources;
use index_vec::IndexVec;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

#[derive(Default)]
pub(super) struct Matching {
    pub(super) items: TokenStream,
    /// For each regex, an expression for the end of its match at `at`, as an `Option`.
    pub(super) calls: IndexVec<RegexId, TokenStream>,
    /// For each scan, an expression for the place that it finds from `at` on, as an `Option`.
    pub(super) searches: IndexVec<ScanId, TokenStream>,
    /// Of the runtime.
    pub(super) features: Vec<&'static str>,
}

impl Matching {
    pub(super) fn new(program: &Program, names: &ItemNames, sources: &Sources) -> Self {
        let mut matching = Matching::default();
        let mut matchers = Matchers::default();
        for (id, regex) in program.regexes.iter_enumerated() {
            let name = &names.regexes[id];
            matching.items.extend(source_doc(sources, regex.span));
            if let Some(automaton) = &regex.compiled.automaton
                && let Ok(function) = matchers.function(name, &automaton.dfa)
            {
                matching.items.extend(function);
                matching.calls.push(quote!(#name(text, at)));
            } else {
                matching.add_fallback(regex, name, sources, &mut matchers);
            }
        }
        for id in program.scans.indices() {
            matching.add_search(id, program, names, &mut matchers);
        }
        sort(&mut matching.features);
        matching.features.dedup();
        for feature in &matching.features {
            matching.items.extend(quote!(runtime::require_feature!(#feature);));
        }
        matching.features.append(&mut matchers.runtime_features());
        matching.items.extend(matchers.into_items());
        matching
    }

    fn add_fallback(
        &mut self,
        regex: &Regex,
        name: &Ident,
        sources: &Sources,
        matchers: &mut Matchers,
    ) {
        let name = static_name(name);
        let place = sources.place(regex.span);
        self.items.extend(match regex.compiled.fallback() {
            Fallback::Large(pattern) => {
                self.features.push("regex");
                quote!(static #name: LargeRegex = LargeRegex::new(#pattern).at(#place);)
            }
            Fallback::Fancy(pattern) => {
                self.features.push("fancy-regex");
                quote!(static #name: FancyRegex = FancyRegex::new(#pattern).at(#place);)
            }
            Fallback::Walked(states) => {
                let mut rows = Vec::new();
                for each in &states {
                    rows.push(state(each, matchers));
                }
                quote!(static #name: WalkedRegex = WalkedRegex(&[#(#rows),*]);)
            }
        });
        self.calls.push(quote!(#name.find_end(text, at)?));
    }
}

/// That of the fallback for the regex `name`.
pub(super) fn static_name(name: &Ident) -> Ident {
    format_ident!("{}", name.to_string().to_uppercase())
}

fn state(state: &State, matchers: &mut Matchers) -> TokenStream {
    match state {
        State::Accept => quote!(State::Accept),
        State::Take { class, next } => {
            let class = matchers.class(class);
            quote!(State::Take { class: &#class, next: #next })
        }
        State::Choose(ways) => quote!(State::Choose(&[#(#ways),*])),
        State::Peek { look, class, next } => {
            let class = matchers.class(class);
            quote!(State::Peek { look: #look, class: &#class, next: #next })
        }
        State::Assert { look, start, next } => {
            quote!(State::Assert { look: #look, start: #start, next: #next })
        }
        State::Count { rounds, first } => quote!(State::Count { rounds: #rounds, first: #first }),
        State::Counted { rounds, greedy, again, next } => {
            quote!(State::Counted { rounds: #rounds, greedy: #greedy, again: #again, next: #next })
        }
    }
}

impl ToTokens for StateId {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let index = number(self.index());
        tokens.extend(quote!(StateId(#index)));
    }
}

impl ToTokens for LookAround {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match (self.behind, self.negated) {
            (false, false) => quote!(Look::Ahead),
            (false, true) => quote!(Look::NotAhead),
            (true, false) => quote!(Look::Behind),
            (true, true) => quote!(Look::NotBehind),
        });
    }
}

impl ToTokens for Rounds {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let least = Literal::u32_unsuffixed(self.least);
        tokens.extend(match self.most.map(Literal::u32_unsuffixed) {
            Some(most) => quote!(Rounds { least: #least, most: Some(#most) }),
            None => quote!(Rounds { least: #least, most: None }),
        });
    }
}
