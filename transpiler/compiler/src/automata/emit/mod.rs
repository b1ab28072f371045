//! Rust code for automata over characters.

mod branches;
mod byte_run;
mod flow;
mod node;
mod prefilter;
mod table;

pub(crate) use byte_run::ByteRun;
pub(crate) use prefilter::lead_value;
pub(crate) use table::fits_a_table;

use super::set::character;
use super::{Dfa, SymbolSet, TooBig};
use crate::rust::number;
use branches::Branches;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::HashMap;

/// An automaton with more branching states than this becomes a table.
const MOST_NODES: usize = 100;
/// So does one with more states than this in all, whose branches would take long to work out.
const MOST_STATES: usize = 4 * MOST_NODES;
/// A class with more ranges than this is searched in a static, and not written out in a pattern.
const MOST_INLINE_RANGES: usize = 4;

/// The matchers of one module, and the statics that they share. It takes the names `CLASS_n`,
/// `NEEDLE_n` and `TABLE_n`.
#[derive(Default)]
pub(crate) struct Matchers {
    classes: HashMap<SymbolSet, Ident>,
    statics: Vec<TokenStream>,
    vector_scans: usize,
    looks_for_words: bool,
}

impl Matchers {
    /// `fn name(text: &[u8], at: usize) -> Option<usize>`: the last end that `dfa` reports, when it
    /// starts at `at` in the UTF-8 `text`.
    pub(crate) fn function(&mut self, name: &Ident, dfa: &Dfa) -> Result<TokenStream, TooBig> {
        let branches = (dfa.rows.len() <= MOST_STATES).then(|| Branches::new(dfa));
        let Some(branches) = branches.filter(|branches| branches.nodes.len() <= MOST_NODES) else {
            return Ok(table_function(name, &self.table(dfa)?));
        };
        let body = flow::body(&branches, self);
        let text = if branches.reads() { quote!(text) } else { quote!(_text) };
        let at = match (branches.moves(), branches.can_match()) {
            (true, _) => quote!(mut at),
            (false, true) => quote!(at),
            (false, false) => quote!(_at),
        };
        let matched = branches.remembers().then(|| quote!(let mut matched = None;));
        let allowed = branches.remembers().then(|| quote!(, unused_assignments));
        Ok(quote! {
            #[inline]
            #[allow(clippy::needless_return #allowed)]
            fn #name(#text: &[u8], #at: usize) -> Option<usize> {
                #matched
                #body
            }
        })
    }

    /// The name of a new static `matching::Table` for `dfa`.
    pub(crate) fn table(&mut self, dfa: &Dfa) -> Result<Ident, TooBig> {
        let name = format_ident!("TABLE_{}", self.statics.len());
        let table = table::table(dfa)?;
        self.statics.push(quote!(static #name: matching::Table = #table;));
        Ok(name)
    }

    /// A test of the character at `at` in `text`, which has to be there, against a set that is not
    /// empty.
    pub(crate) fn class_test(&mut self, set: &SymbolSet) -> TokenStream {
        if set.ranges().len() <= MOST_INLINE_RANGES {
            let pattern = range_pattern(set, |code| Literal::character(character(code)));
            return quote!(::core::matches!(matching::char_at(text, at), #pattern));
        }
        let class = self.class(set);
        quote!(#class.has(text, at))
    }

    /// A `matching::Class`: a small one as it is, and a large one by the name of its static.
    pub(crate) fn class(&mut self, set: &SymbolSet) -> TokenStream {
        if set.ranges().len() <= MOST_INLINE_RANGES {
            return class_value(set);
        }
        let name = self.classes.entry(set.clone()).or_insert_with(|| {
            let name = format_ident!("CLASS_{}", self.statics.len());
            let value = class_value(set);
            self.statics.push(quote!(static #name: matching::Class = #value;));
            name
        });
        name.to_token_stream()
    }

    /// The features of the runtime that make them faster.
    pub(crate) fn runtime_features(&self) -> Vec<&'static str> {
        if self.looks_for_words { vec!["aho-corasick"] } else { Vec::new() }
    }

    /// What the matchers refer to. It goes once into the module that holds them.
    pub(crate) fn into_items(self) -> TokenStream {
        self.statics.into_iter().collect()
    }
}

/// What [`Matchers::function`] gives, from the static `table`. It is slower, and quicker to build.
pub(crate) fn table_function(name: &Ident, table: &Ident) -> TokenStream {
    quote!(fn #name(text: &[u8], at: usize) -> Option<usize> { #table.find_end(text, at) })
}

/// A `matching::Class`, written out.
pub(crate) fn class_value(set: &SymbolSet) -> TokenStream {
    let bounds = set.ranges().iter().flat_map(|&(first, last)| [first, last]).map(character);
    quote!(matching::Class(&[#(#bounds),*]))
}

/// A Rust pattern for a set of bytes that is not empty.
pub(crate) fn byte_pattern(bytes: &SymbolSet) -> TokenStream {
    range_pattern(bytes, byte)
}

fn range_pattern(set: &SymbolSet, literal: impl Fn(u32) -> Literal) -> TokenStream {
    let ranges = set.ranges().iter().map(|&(first, last)| match (literal(first), literal(last)) {
        (only, _) if first == last => only.into_token_stream(),
        (low, high) if first + 1 == last => quote!(#low | #high),
        (low, high) => quote!(#low..=#high),
    });
    quote!(#(#ranges)|*)
}

fn byte(code: u32) -> Literal {
    u8::try_from(code).map_or_else(|_| number(code as usize), Literal::byte_character)
}
