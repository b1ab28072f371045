//! Automata as the runtime's `Scanner`s, which can read backward and across gaps.

use super::{Emitter, MOST_TUNED};
use crate::automata::{ByteRun, Dfa, DfaStateId, SymbolSet, TooBig};
use crate::languages::retype::analysis::{Run, has_winding_runs, runs};
use crate::languages::retype::types::TypeId;
use crate::rust::number;
use crate::source::Span;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashMap;

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

/// The items so far. What the runtime knows of a run goes by the function that has crossed it, so
/// each class has only one.
#[derive(Default)]
pub(super) struct Scanners {
    statics: HashMap<(Dfa, Direction), Ident>,
    long_matchers: HashMap<Dfa, Ident>,
    counters: HashMap<(SymbolSet, Direction), Ident>,
}

impl Emitter<'_> {
    /// The static for `dfa`, which helps to match `ty`.
    pub(super) fn scanner(
        &mut self,
        dfa: &Dfa,
        direction: Direction,
        ty: TypeId,
        span: Span,
    ) -> Result<Ident, TooBig> {
        let key = (dfa.clone(), direction);
        if let Some(name) = self.helpers.scanners.statics.get(&key) {
            return Ok(name.clone());
        }
        let table = self.helpers.matchers.table(dfa)?;
        let runs: Vec<_> =
            dfa.rows.indices().map(|state| self.runs_in(dfa, state, direction, span)).collect();
        let name = self.static_name("scanner for", ty, span);
        let doc = self.type_doc("The tables that scan for", ty);
        self.helpers.items.push(quote! {
            #doc
            static #name: retype::Scanner = retype::Scanner { table: &#table, runs: &[#(#runs),*] };
        });
        self.helpers.scanners.statics.insert(key, name.clone());
        Ok(name)
    }

    /// The function that matches with `dfa`, in a text that may be long.
    pub(super) fn long_matcher(
        &mut self,
        dfa: &Dfa,
        action: &str,
        ty: TypeId,
        span: Span,
    ) -> Result<Ident, TooBig> {
        if let Some(name) = self.helpers.scanners.long_matchers.get(dfa) {
            return Ok(name.clone());
        }
        let mut name = self.matcher(dfa, action, ty, span)?;
        if self.helpers.items.len() < MOST_TUNED && has_winding_runs(dfa) {
            let matcher = name;
            let scanner = self.scanner(dfa, Direction::Forward, ty, span)?;
            name = self.helper_name(&format!("{action} long"), ty, span);
            self.helpers.items.push(quote! {
                fn #name(text: &[u8], at: usize) -> Option<usize> { #scanner.or_if_short(#matcher, text, at) }
            });
        }
        self.helpers.scanners.long_matchers.insert(dfa.clone(), name.clone());
        Ok(name)
    }

    /// The `retype::Runs` of `state`.
    fn runs_in(
        &mut self,
        dfa: &Dfa,
        state: DfaStateId,
        direction: Direction,
        span: Span,
    ) -> TokenStream {
        let mut skips = Vec::new();
        for Run { characters, decisive } in runs(dfa, state) {
            if decisive == 0 && characters == SymbolSet::any_char() {
                return quote!(retype::Runs::Rest);
            }
            let decisive = number(decisive);
            if let Some(count) = self.counter(characters, direction, span) {
                skips.push(quote!(retype::Skip { count: #count, decisive: #decisive }));
            }
        }
        if skips.is_empty() {
            quote!(retype::Runs::None)
        } else {
            quote!(retype::Runs::Of(&[#(#skips),*]))
        }
    }

    /// The function that measures a run of `characters`, unless their bytes alone never tell.
    fn counter(
        &mut self,
        characters: SymbolSet,
        direction: Direction,
        span: Span,
    ) -> Option<Ident> {
        let key = (characters, direction);
        if let Some(name) = self.helpers.scanners.counters.get(&key) {
            return Some(name.clone());
        }
        let is_leading = matches!(direction, Direction::Forward);
        let body = ByteRun::of_characters(&key.0).length(is_leading)?;
        let end = if is_leading { "leading" } else { "trailing" };
        let name = self.names.item(&format!("{end} run"), self.context.sources.line(span));
        self.helpers.items.push(quote!(fn #name(text: &[u8]) -> usize { #body }));
        self.helpers.scanners.counters.insert(key, name.clone());
        Some(name)
    }
}
