//! The function that tells the rules of a table apart.

use super::Emitter;
use super::rule::rule_bits;
use crate::languages::grammar::ir::{Class, Key, Row, Rule, SymbolId, SymbolRange};
use crate::rust::{doc, number};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashSet;

/// An array takes no branch, and is twice as fast as a `match`. It may have so many items for each row.
const MOST_ITEMS_FOR_A_ROW: usize = 8;

pub(super) fn lookup_function(table: &Rule) -> Ident {
    format_ident!("rule_in_table_{}", table.turn.ordinal())
}

impl Emitter<'_> {
    /// The expression for the table of `rule`, as an `Option`.
    pub(super) fn table(&mut self, rule: &Rule) -> TokenStream {
        if rule.table.is_none() {
            return quote!(None);
        }
        let first = number(rule.turn.index());
        let rules = rule_bits([rule]);
        let lookup = self.lookup(rule).map_or(quote!(None), |lookup| quote!(Some(#lookup)));
        quote!(Some(&Table { first: RuleId(#first), rules: #rules, lookup: #lookup }))
    }

    /// Adds the function, unless the symbols that a search finds first can belong to several rows.
    fn lookup(&mut self, rule: &Rule) -> Option<TokenStream> {
        let (classes, keys) = found_first(rule)?;
        let different: HashSet<Vec<SymbolId>> =
            rule.rows().iter().map(|row| symbols_at(&keys, row).collect()).collect();
        if different.len() < rule.rows().len() {
            return None;
        }
        let name = lookup_function(rule);
        let doc = doc("The rule of the table whose match can have `symbols`.");
        let body = self.by_array(rule, &keys).unwrap_or_else(|| self.by_match(rule, &keys));
        self.functions.push(quote! {
            #doc
            fn #name(symbols: &[Symbol]) -> Option<RuleId> { #body }
        });
        let key = self.needle(rule.turn, "key", &classes);
        Some(quote!(Lookup { key: #key, rule_at: #name }))
    }

    /// `None` if the array would be mostly empty.
    fn by_array(&mut self, rule: &Rule, keys: &[Key]) -> Option<TokenStream> {
        let ranges: Vec<SymbolRange> =
            keys.iter().filter_map(|key| rule.column(key.column).hull()).collect();
        let length =
            ranges.iter().try_fold(1_usize, |length, range| length.checked_mul(range.count()))?;
        if length > MOST_ITEMS_FOR_A_ROW * rule.rows().len() {
            return None;
        }
        let mut ordinals = vec![0; length];
        for row in rule.rows() {
            let mut index = 0;
            for (symbol, range) in symbols_at(keys, row).zip(&ranges) {
                index = index * range.count() + symbol.index() - range.first.index();
            }
            ordinals[index] = row.turn.ordinal();
        }
        let ordinals = ordinals.into_iter().map(number);
        let digits = keys.iter().zip(ranges).map(|(key, range)| {
            let offset = number(key.offset);
            let bounds = self.constants.bounds(range);
            quote!((symbols[#offset], #bounds))
        });
        Some(quote!(look_up([#(#digits),*], &[#(#ordinals),*])))
    }

    fn by_match(&mut self, rule: &Rule, keys: &[Key]) -> TokenStream {
        let mut arms = Vec::new();
        for row in rule.rows() {
            let symbols = symbols_at(keys, row).map(|symbol| self.constants.symbol(symbol));
            let turn = number(row.turn.index());
            arms.push(quote!([#(#symbols),*] => Some(RuleId(#turn)),));
        }
        let offsets = keys.iter().map(|key| number(key.offset));
        quote!(match [#(symbols[#offsets]),*] { #(#arms)* _ => None })
    }
}

fn symbols_at(keys: &[Key], row: &Row) -> impl Iterator<Item = SymbolId> {
    keys.iter().map(|key| row.symbols[key.column])
}

/// The symbols of a match that a search looks for first, and the keys among them.
fn found_first(rule: &Rule) -> Option<(Vec<Class>, Vec<Key>)> {
    let table = rule.table.as_ref()?;
    let Some(shape) = rule.long_shape() else {
        // A range is quicker to test than a scattered class, and the lookup is exact.
        let hulls = rule.only_shape()?.classes.iter().filter_map(Class::hull);
        return Some((hulls.map(Class::of_range).collect(), table.keys.clone()));
    };
    let classes = shape.needle(shape.anchor);
    let start = shape.symbols_before(shape.anchor);
    let length = classes.len().min(shape.parts[shape.anchor].len());
    Some((classes, table.keys_in(start..start + length)))
}
