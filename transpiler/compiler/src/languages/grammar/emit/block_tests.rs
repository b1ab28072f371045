//! Functions that test 64 positions of the sequence at once.

use super::Emitter;
use super::constants::Constants;
use super::table::in_row;
use crate::languages::grammar::ir::{Class, Key, Turn};
use crate::rust::{Names, number};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashMap;

/// Each range is one more pass over the block, so a class with more is tested symbol by symbol.
const MOST_VECTOR_RANGES: usize = 8;
/// Vector code is slow to build, so any further tests share theirs.
const MOST_INLINED_TESTS: usize = 200;
/// A test is named for what it finds if that takes no more characters. It only keeps names readable.
const LONGEST_DESCRIPTION: usize = 40;

/// The tests that the code has used so far.
#[derive(Default)]
pub(super) struct BlockTests {
    scope: Names,
    names: HashMap<(Vec<Class>, Vec<Key>), Ident>,
    functions: Vec<TokenStream>,
}

impl Emitter<'_> {
    /// The function that finds where in a block one symbol of each of `classes` follows, but at
    /// `keys` that of the row. If they are too long for a name, it is called after its `role`.
    pub(super) fn block_test(
        &mut self,
        rule: Turn,
        role: &str,
        classes: &[Class],
        keys: &[Key],
    ) -> Ident {
        let wanted = (classes.to_vec(), keys.to_vec());
        if let Some(name) = self.block_tests.names.get(&wanted) {
            return name.clone();
        }
        let description = self.short_description(classes).filter(|_| keys.is_empty());
        let description =
            description.unwrap_or_else(|| format!("{role} of rule {}", rule.ordinal()));
        let name = self.block_tests.scope.snake(&format!("find {description}"));
        let body = self.block_tests.body(classes, keys, &mut self.constants);
        self.block_tests
            .functions
            .push(quote!(fn #name(block: Block<'_, Symbol>) -> u64 { #body }));
        self.block_tests.names.insert(wanted, name.clone());
        name
    }

    /// Words for `classes`, unless they would be too many for a name.
    fn short_description(&self, classes: &[Class]) -> Option<String> {
        let words: Vec<String> =
            classes.iter().map(|class| self.constants.describe_class(class)).collect();
        Some(words.join(" then ")).filter(|description| description.len() <= LONGEST_DESCRIPTION)
    }

    pub(super) fn class_test(&mut self, rule: Turn, role: &str, class: &Class) -> Ident {
        self.block_test(rule, role, std::slice::from_ref(class), &[])
    }

    /// An expression for the test of `classes`, with their number.
    pub(super) fn needle(&mut self, rule: Turn, role: &str, classes: &[Class]) -> TokenStream {
        let test = self.block_test(rule, role, classes, &[]);
        let width = number(classes.len());
        quote!(Needle { test: #test, width: #width })
    }
}

impl BlockTests {
    fn body(&self, classes: &[Class], keys: &[Key], constants: &mut Constants<'_>) -> TokenStream {
        let mut factors = Vec::new();
        for (offset, class) in classes.iter().enumerate() {
            if let Some(key) = keys.iter().find(|key| key.offset == offset) {
                let offset = number(offset);
                let symbol = in_row(key.column);
                factors.push(quote!(group.is(#offset, #symbol)));
                continue;
            }
            let masks = self.masks(offset, class, constants);
            let needs_brackets = masks.len() > 1 && classes.len() > 1;
            let union = quote!(#(#masks)|*);
            factors.push(if needs_brackets { quote!((#union)) } else { union });
        }
        let row = (!keys.is_empty()).then(|| quote!(let row = block.row();));
        quote!(#row block.find(|group| #(#factors)&*))
    }

    pub(super) fn functions(&self) -> &[TokenStream] {
        &self.functions
    }

    /// Expressions whose union is the positions that have a symbol of `class` at `offset`.
    fn masks(
        &self,
        offset: usize,
        class: &Class,
        constants: &mut Constants<'_>,
    ) -> Vec<TokenStream> {
        let offset = number(offset);
        if class.ranges().len() > MOST_VECTOR_RANGES {
            let is_member = constants.is_in(quote!(symbol), class);
            return vec![quote!(group.each(#offset, |symbol| #is_member))];
        }
        if self.functions.len() >= MOST_INLINED_TESTS {
            let ranges = class.ranges().map(|range| constants.bounds(range));
            return vec![quote!(group.among(#offset, &[#((#ranges)),*]))];
        }
        let mut masks = Vec::new();
        for range in class.ranges() {
            if range.count() == 1 {
                let symbol = constants.symbol(range.first);
                masks.push(quote!(group.is(#offset, #symbol)));
            } else {
                let bounds = constants.bounds(range);
                masks.push(quote!(group.within(#offset, #bounds)));
            }
        }
        masks
    }
}
