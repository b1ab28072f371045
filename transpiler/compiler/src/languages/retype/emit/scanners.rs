//! Automata as the runtime's `Scanner`s, which can read backward and across gaps.

use super::Emitter;
use crate::automata::{ByteRun, Dfa, DfaStateId, Rows, SymbolSet, TooBig};
use crate::languages::retype::types::TypeId;
use crate::source::Span;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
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
    statics: HashMap<(Vec<SymbolSet>, Rows, Direction), Ident>,
    runs: HashMap<(SymbolSet, Direction), Ident>,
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
        let key = (dfa.alphabet.classes.clone(), dfa.rows.clone(), direction);
        if let Some(name) = self.helpers.scanners.statics.get(&key) {
            return Ok(name.clone());
        }
        let table = self.helpers.matchers.table(dfa)?;
        let loops: Vec<_> =
            dfa.rows.indices().map(|state| self.own_loop(dfa, state, direction, span)).collect();
        let name = self.static_name("scanner for", ty, span);
        let doc = self.type_doc("The tables that scan for", ty);
        self.helpers.items.push(quote! {
            #doc
            static #name: retype::Scanner = retype::Scanner { table: &#table, loops: &[#(#loops),*] };
        });
        self.helpers.scanners.statics.insert(key, name.clone());
        Ok(name)
    }

    /// The `retype::Loop` of `state`.
    fn own_loop(
        &mut self,
        dfa: &Dfa,
        state: DfaStateId,
        direction: Direction,
        span: Span,
    ) -> TokenStream {
        let own =
            dfa.edges(state).into_iter().find(|(_, transition)| transition.next == Some(state));
        let key = (own.map(|(characters, _)| characters).unwrap_or_default(), direction);
        if let Some(name) = self.helpers.scanners.runs.get(&key) {
            return quote!(retype::Loop::While(#name));
        }
        let (end, bytes) = match direction {
            Direction::Forward => ("leading", quote!(text.iter())),
            Direction::Backward => ("trailing", quote!(text.iter().rev())),
        };
        let count = format_ident!("count_{end}");
        let body = match ByteRun::of_characters(&key.0) {
            ByteRun::Empty => return quote!(retype::Loop::None),
            ByteRun::Everything => return quote!(retype::Loop::All),
            ByteRun::Scattered(pattern) => {
                quote!(#bytes.take_while(|byte| ::core::matches!(byte, #pattern)).count())
            }
            ByteRun::Inside(ranges) => quote!(matching::#count(text, #ranges, true)),
            ByteRun::Outside(ranges) => quote!(matching::#count(text, #ranges, false)),
        };
        let name = self.names.item(&format!("{end} run"), self.context.sources.line(span));
        self.helpers.items.push(quote!(fn #name(text: &[u8]) -> usize { #body }));
        self.helpers.scanners.runs.insert(key, name.clone());
        quote!(retype::Loop::While(#name))
    }
}
