//! Functions that test 64 positions of the sequence at once.

use super::constants::Constants;
use crate::languages::grammar::ir::{Class, RuleId};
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
    names: HashMap<Vec<Class>, Ident>,
    functions: Vec<TokenStream>,
}

impl BlockTests {
    /// The function that finds where in a block one symbol of each of `classes` follows. If they
    /// are too long for a name, it is called after its `role` in `rule`.
    pub(super) fn find(
        &mut self,
        classes: &[Class],
        role: &str,
        rule: RuleId,
        constants: &mut Constants<'_>,
    ) -> Ident {
        if let Some(name) = self.names.get(classes) {
            return name.clone();
        }
        let words: Vec<String> =
            classes.iter().map(|class| constants.describe_class(class)).collect();
        let mut description = words.join(" then ");
        if description.len() > LONGEST_DESCRIPTION {
            description = format!("{role} of rule {}", rule.ordinal());
        }
        let name = self.scope.snake(&format!("find {description}"));

        let mut factors = Vec::new();
        for (offset, class) in classes.iter().enumerate() {
            let masks = self.masks(offset, class, constants);
            let needs_brackets = masks.len() > 1 && classes.len() > 1;
            let union = quote!(#(#masks)|*);
            factors.push(if needs_brackets { quote!((#union)) } else { union });
        }
        self.functions.push(quote!(fn #name(block: Block<'_, Symbol>) -> u64 { #(#factors)&* }));
        self.names.insert(classes.to_vec(), name.clone());
        name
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
            return vec![quote!(block.each(#offset, |symbol| #is_member))];
        }
        if self.functions.len() >= MOST_INLINED_TESTS {
            let ranges = class.ranges().map(|range| constants.bounds(range));
            return vec![quote!(block.among(#offset, &[#((#ranges)),*]))];
        }
        let mut masks = Vec::new();
        for range in class.ranges() {
            if range.count() == 1 {
                let symbol = constants.symbol(range.first);
                masks.push(quote!(block.is(#offset, #symbol)));
            } else {
                let bounds = constants.bounds(range);
                masks.push(quote!(block.within(#offset, #bounds)));
            }
        }
        masks
    }
}
