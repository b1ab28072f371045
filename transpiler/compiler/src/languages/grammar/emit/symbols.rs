//! Symbols as constants, and classes as patterns and as tests of a whole block.

use crate::automata::SymbolSet;
use crate::languages::grammar::ir::Symbols;
use crate::rust::{Names, number};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::{BTreeMap, HashMap};

/// A longer list is written as plain numbers, which rustc reads much faster.
const LONGEST_NAMED_LIST: usize = 512;
/// A class with more ranges is tested symbol by symbol.
const MOST_VECTOR_RANGES: usize = 8;
/// Vector code is slow to build, so any further tests share theirs.
const MOST_INLINED_TESTS: usize = 200;

/// The constants and the tests that the code has used so far.
pub(super) struct Vocabulary<'a> {
    symbols: &'a Symbols,
    names: Names,
    constants: BTreeMap<u32, Ident>,
    tests: HashMap<Vec<SymbolSet>, Ident>,
    test_functions: Vec<TokenStream>,
}

impl<'a> Vocabulary<'a> {
    pub(super) fn new(symbols: &'a Symbols) -> Self {
        Vocabulary {
            symbols,
            names: Names::reserving(&["PROGRAM", "RULES", "SHAPES", "MATCHED"]),
            constants: BTreeMap::new(),
            tests: HashMap::new(),
            test_functions: Vec::new(),
        }
    }

    /// The narrowest type that leaves its highest value for the runtime's edge cells.
    pub(super) fn symbol_type(&self) -> TokenStream {
        match self.symbols.count() {
            ..=0xff => quote!(u8),
            0x100..=0xffff => quote!(u16),
            _ => quote!(u32),
        }
    }

    pub(super) fn symbol(&mut self, code: u32) -> Ident {
        let constant = self.constants.entry(code).or_insert_with(|| {
            self.names.constant(&match code.checked_sub(self.symbols.first_name) {
                Some(name) => self.symbols.names[name as usize].clone(),
                None => describe(code as u8),
            })
        });
        constant.clone()
    }

    /// A slice expression.
    pub(super) fn list(&mut self, codes: &[u32]) -> TokenStream {
        let items = codes.iter().map(|&code| match codes.len() {
            ..=LONGEST_NAMED_LIST => self.symbol(code).into_token_stream(),
            _ => number(code as usize).into_token_stream(),
        });
        quote!(&[#(#items),*])
    }

    /// Whether the expression `symbol` is in `class`.
    pub(super) fn is_in(&mut self, symbol: TokenStream, class: &SymbolSet) -> TokenStream {
        let ranges = class.ranges().iter().map(|&(low, high)| {
            let (first, last) = (self.symbol(low), self.symbol(high));
            match high - low {
                0 => quote!(#first),
                1 => quote!(#first | #last),
                _ => quote!(#first..=#last),
            }
        });
        quote!(::core::matches!(#symbol, #(#ranges)|*))
    }

    /// The name of a function that finds where in a block one symbol of each class follows.
    pub(super) fn test(&mut self, classes: &[SymbolSet]) -> Ident {
        if let Some(name) = self.tests.get(classes) {
            return name.clone();
        }
        let name = format_ident!("find_{}", self.tests.len());
        let masks = classes.iter().enumerate().map(|(offset, class)| {
            let masks = self.masks(offset, class);
            if masks.len() > 1 && classes.len() > 1 {
                quote!((#(#masks)|*))
            } else {
                quote!(#(#masks)|*)
            }
        });
        let body = quote!(#(#masks)&*);
        self.test_functions.push(quote!(fn #name(block: Block<'_, Symbol>) -> u64 { #body }));
        self.tests.insert(classes.to_vec(), name.clone());
        name
    }

    /// The one of `classes` that the fewest symbols could be taken for.
    pub(super) fn landmark(&mut self, classes: &[SymbolSet]) -> TokenStream {
        let hulls = classes
            .iter()
            .enumerate()
            .filter_map(|(offset, class)| Some((offset, class.first()?, class.ranges().last()?.1)));
        let (offset, first, last) =
            hulls.min_by_key(|(_, first, last)| last - first).expect("no match is empty");
        let (offset, first, last) = (number(offset), self.symbol(first), self.symbol(last));
        quote!(Landmark(#offset, #first, #last))
    }

    fn masks(&mut self, offset: usize, class: &SymbolSet) -> Vec<TokenStream> {
        let offset = number(offset);
        if class.ranges().len() > MOST_VECTOR_RANGES {
            let is_member = self.is_in(quote!(symbol), class);
            return vec![quote!(block.each(#offset, |symbol| #is_member))];
        }
        if self.tests.len() >= MOST_INLINED_TESTS {
            let ranges = class.ranges().iter().map(|&(low, high)| {
                let (first, last) = (self.symbol(low), self.symbol(high));
                quote!((#first, #last))
            });
            return vec![quote!(block.among(#offset, &[#(#ranges),*]))];
        }
        let mask = |&(low, high): &(u32, u32)| match (self.symbol(low), self.symbol(high)) {
            (only, _) if low == high => quote!(block.is(#offset, #only)),
            (first, last) => quote!(block.within(#offset, #first, #last)),
        };
        class.ranges().iter().map(mask).collect()
    }

    pub(super) fn constants(&self) -> TokenStream {
        let codes = self.constants.keys().map(|&code| number(code as usize));
        let names = self.constants.values();
        quote!(#(const #names: Symbol = #codes;)*)
    }

    pub(super) fn test_functions(&self) -> &[TokenStream] {
        &self.test_functions
    }
}

fn describe(literal: u8) -> String {
    match literal {
        b' ' => "char space".into(),
        b'\n' => "char newline".into(),
        b'_' => "char underscore".into(),
        b'A'..=b'Z' => format!("char capital {}", char::from(literal)),
        _ if literal.is_ascii_graphic() => format!("char {}", char::from(literal)),
        _ => format!("byte {literal}"),
    }
}
