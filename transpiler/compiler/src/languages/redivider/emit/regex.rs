//! A function for each regex, or the static of its fallback.

use super::names::ItemNames;
use crate::automata::Matchers;
use crate::languages::redivider::ir::Program;
use crate::languages::redivider::regex::{Fallback, LookAround, Rounds, State};
use crate::rust::{number, source_doc};
use crate::source::Sources;
use proc_macro2::{Literal, TokenStream};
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
            let name = format_ident!("{}", name.to_string().to_uppercase());
            let place = sources.place(regex.span);
            matching.items.extend(match regex.fallback() {
                Fallback::Large(pattern) => {
                    matching.features.insert("regex");
                    quote!(static #name: LargeRegex = LargeRegex::new(#pattern).at(#place);)
                }
                Fallback::Fancy(pattern) => {
                    matching.features.insert("fancy-regex");
                    quote!(static #name: FancyRegex = FancyRegex::new(#pattern).at(#place);)
                }
                Fallback::Walked(states) => {
                    let states = states.iter().map(|each| state(each, &mut matchers));
                    quote!(static #name: WalkedRegex = WalkedRegex(&[#(#states),*]);)
                }
            });
            matching.calls.push(quote!(#name.find_end(text, at)?));
        }
        let (features, shared) = (matching.features.iter(), matchers.into_items());
        matching.items.extend(quote!(#(runtime::require_feature!(#features);)* #shared));
        matching
    }
}

fn state(state: &State, matchers: &mut Matchers) -> TokenStream {
    match state {
        State::Accept => quote!(State::Accept),
        State::Take(set, next) => {
            let class = matchers.class(set);
            let next = number(*next);
            quote!(State::Take(&#class, #next))
        }
        State::Choose(ways) => {
            let ways = ways.iter().copied().map(number);
            quote!(State::Choose(&[#(#ways),*]))
        }
        State::Peek(kind, set, next) => {
            let kind = look(*kind);
            let class = matchers.class(set);
            let next = number(*next);
            quote!(State::Peek(#kind, &#class, #next))
        }
        &State::Assert(kind, start, next) => {
            let kind = look(kind);
            let [start, next] = [start, next].map(number);
            quote!(State::Assert(#kind, #start, #next))
        }
        &State::Count(counts, first) => {
            let counts = rounds(counts);
            let first = number(first);
            quote!(State::Count(#counts, #first))
        }
        &State::Counted { rounds: counts, greedy, again, next } => {
            let counts = rounds(counts);
            let [again, next] = [again, next].map(number);
            quote!(State::Counted { rounds: #counts, greedy: #greedy, again: #again, next: #next })
        }
    }
}

fn look(look: LookAround) -> TokenStream {
    match (look.behind, look.negated) {
        (false, false) => quote!(Look::Ahead),
        (false, true) => quote!(Look::NotAhead),
        (true, false) => quote!(Look::Behind),
        (true, true) => quote!(Look::NotBehind),
    }
}

fn rounds(rounds: Rounds) -> TokenStream {
    let least = Literal::u32_unsuffixed(rounds.least);
    match rounds.most.map(Literal::u32_unsuffixed) {
        Some(most) => quote!(Rounds(#least, Some(#most))),
        None => quote!(Rounds(#least, None)),
    }
}
