//! The rows of a table, and the lookup that tells them apart.

use super::Emitter;
use super::rule::{Entry, rule_bits};
use crate::languages::grammar::ir::{Class, ColumnId, Key, Row, Rule, SymbolId};
use crate::rust::{doc, number, source_doc};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashSet;

/// The symbol in `column` of the variable `row`.
pub(super) fn in_row(column: ColumnId) -> TokenStream {
    let column = number(column.index());
    quote!(row[#column])
}

pub(super) fn lookup_function(table: &Rule) -> Ident {
    format_ident!("rule_in_table_{}", table.turn.ordinal())
}

impl Emitter<'_> {
    /// Adds a constant for each row of `rule`, and gives their entries. They all have `shared`.
    pub(super) fn rows(&mut self, rule: &Rule, shared: &TokenStream) -> Vec<Entry> {
        let table = self.constants.names.constant(&format!("table {}", rule.turn.ordinal()));
        self.functions.push(quote!(const #table: Rule<Symbol> = #shared;));
        let mut entries = Vec::new();
        for Row { turn, span, symbols } in rule.rows() {
            let name = self.constants.names.constant(&format!("row {}", turn.ordinal()));
            let doc = source_doc(self.sources, *span);
            let symbols = self.constants.list(&symbols.raw);
            self.functions.push(quote! {
                #doc
                const #name: Rule<Symbol> = Rule { row: #symbols, ..#table };
            });
            entries.push(Entry { turn: *turn, value: quote!(#name) });
        }
        entries
    }

    /// Adds the lookup of `rule`, and gives the expression for it. There is none for a plain rule,
    /// nor where the symbols that a search finds first can belong to several rows.
    pub(super) fn lookup(&mut self, rule: &Rule) -> Option<TokenStream> {
        let (classes, keys) = found_first(rule)?;
        let symbols_of = |row: &Row| keys.iter().map(|key| row.symbols[key.column]).collect();
        let all_symbols: Vec<Vec<SymbolId>> = rule.rows().iter().map(symbols_of).collect();
        if keys.is_empty() || all_symbols.iter().collect::<HashSet<_>>().len() < all_symbols.len() {
            return None;
        }
        let mut arms = Vec::new();
        for (row, symbols) in rule.rows().iter().zip(all_symbols) {
            let symbols = symbols.into_iter().map(|symbol| self.constants.symbol(symbol));
            let turn = number(row.turn.index());
            arms.push(quote!([#(#symbols),*] => Some(RuleId(#turn)),));
        }
        let name = lookup_function(rule);
        let doc = doc("The rule of the table whose match can have `symbols`.");
        let offsets = keys.iter().map(|key| number(key.offset));
        self.functions.push(quote! {
            #doc
            fn #name(symbols: &[Symbol]) -> Option<RuleId> {
                match [#(symbols[#offsets]),*] { #(#arms)* _ => None }
            }
        });
        let first = number(rule.turn.index());
        let rules = rule_bits([rule]);
        let key = self.needle(rule.turn, "key", &classes);
        Some(quote!(&Table { first: RuleId(#first), rules: #rules, key: #key, rule_at: #name }))
    }
}

/// The symbols of a match that a search looks for first, and the keys among them.
fn found_first(rule: &Rule) -> Option<(Vec<Class>, Vec<Key>)> {
    let table = rule.table.as_ref()?;
    let Some(shape) = rule.long_shape() else {
        return Some((rule.only_shape()?.classes.clone(), table.keys.clone()));
    };
    let classes = shape.needle(shape.anchor);
    let start = shape.symbols_before(shape.anchor);
    let length = classes.len().min(shape.parts[shape.anchor].len());
    Some((classes, table.keys_in(start..start + length)))
}
