//! The rows of a table.

use super::Emitter;
use super::rule::Entry;
use crate::languages::grammar::ir::{ColumnId, Row, Rule};
use crate::rust::{number, source_doc};
use proc_macro2::TokenStream;
use quote::quote;

/// The symbol in `column` of the variable `row`.
pub(super) fn in_row(column: ColumnId) -> TokenStream {
    let column = number(column.index());
    quote!(row[#column])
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
}
