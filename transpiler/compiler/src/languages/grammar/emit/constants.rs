//! Symbols as constants, and classes as Rust patterns.

use crate::languages::grammar::ir::{Class, Spelling, SymbolId, SymbolRange, Symbols};
use crate::rust::{Names, number};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

/// A longer list is written as plain numbers. Nobody reads it, and rustc is slow to resolve names.
const LONGEST_NAMED_LIST: usize = 512;

/// The constants that the code has used so far. One that it does not use would be a warning.
pub(super) struct Constants<'a> {
    symbols: &'a Symbols,
    /// The scope of all constants and statics.
    pub(super) names: Names,
    used: BTreeMap<SymbolId, Ident>,
}

impl<'a> Constants<'a> {
    pub(super) fn new(symbols: &'a Symbols) -> Self {
        let names = Names::reserving(&["PROGRAM", "RULES", "LINKS", "MATCHED"]);
        Constants { symbols, names, used: BTreeMap::new() }
    }

    pub(super) fn symbol(&mut self, symbol: SymbolId) -> Ident {
        let new_name = || self.names.constant(&describe(symbol, self.symbols));
        self.used.entry(symbol).or_insert_with(new_name).clone()
    }

    /// A slice expression.
    pub(super) fn list(&mut self, symbols: &[SymbolId]) -> TokenStream {
        if symbols.len() > LONGEST_NAMED_LIST {
            let codes = symbols.iter().map(|symbol| number(symbol.index()));
            return quote!(&[#(#codes),*]);
        }
        let names = symbols.iter().map(|&symbol| self.symbol(symbol));
        quote!(&[#(#names),*])
    }

    /// Whether the expression `symbol` is in `class`.
    pub(super) fn is_in(&mut self, symbol: TokenStream, class: &Class) -> TokenStream {
        let pattern = self.pattern(class);
        quote!(::core::matches!(#symbol, #pattern))
    }

    pub(super) fn pattern(&mut self, class: &Class) -> TokenStream {
        let patterns = class.ranges().map(|range| self.range_pattern(range));
        quote!(#(#patterns)|*)
    }

    fn range_pattern(&mut self, range: SymbolRange) -> TokenStream {
        let first = self.symbol(range.first);
        let last = self.symbol(range.last);
        match range.count() {
            1 => quote!(#first),
            2 => quote!(#first | #last),
            _ => quote!(#first..=#last),
        }
    }

    /// The first and the last symbol of `range`, with a comma between.
    pub(super) fn bounds(&mut self, range: SymbolRange) -> TokenStream {
        let first = self.symbol(range.first);
        let last = self.symbol(range.last);
        quote!(#first, #last)
    }

    /// Words for `class`, of which a name can be made.
    pub(super) fn describe_class(&self, class: &Class) -> String {
        if *class == self.symbols.all() {
            return "any".into();
        }
        let ranges = class.ranges().map(|range| {
            let first = describe(range.first, self.symbols);
            let last = describe(range.last, self.symbols);
            match range.count() {
                _ if self.symbols.is_all_literals(range) => "char".into(),
                1 => first,
                2 => format!("{first} or {last}"),
                _ => format!("{first} to {last}"),
            }
        });
        ranges.collect::<Vec<_>>().join(" or ")
    }

    pub(super) fn definitions(&self) -> TokenStream {
        let codes = self.used.keys().map(|symbol| number(symbol.index()));
        let names = self.used.values();
        quote!(#(const #names: Symbol = #codes;)*)
    }
}

/// Words for `symbol`, of which a name can be made.
fn describe(symbol: SymbolId, symbols: &Symbols) -> String {
    match symbols.spelling(symbol) {
        Spelling::Name(name) => name.to_owned(),
        Spelling::Literal(b' ') => "char space".into(),
        Spelling::Literal(b'\n') => "char newline".into(),
        Spelling::Literal(b'_') => "char underscore".into(),
        Spelling::Literal(byte @ b'A'..=b'Z') => format!("char capital {}", char::from(byte)),
        Spelling::Literal(byte) if byte.is_ascii_graphic() => format!("char {}", char::from(byte)),
        Spelling::Literal(byte) => format!("byte {byte}"),
    }
}
