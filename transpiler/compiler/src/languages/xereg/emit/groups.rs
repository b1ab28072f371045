//! The names of groups. A generation gets a slot only if the program can read it by name, or if it
//! decides which name a later one gets.

use crate::languages::xereg::ast::{Group, Program};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Groups {
    /// For each letter that is read, how many of its generations have a slot.
    slots: BTreeMap<char, usize>,
    used: BTreeSet<(char, u32)>,
}

impl Groups {
    pub(super) fn new(program: &Program) -> Self {
        let mut slots = BTreeMap::new();
        for root in program.roots() {
            root.walk(&mut |node| {
                if let Some(Group::Named { letter, primes }) = node.group_read() {
                    let count = slots.entry(letter).or_insert(0);
                    *count = (primes as usize + 1).max(*count);
                }
            });
        }
        Groups { slots, used: BTreeSet::new() }
    }

    /// An expression of the type `Name`.
    pub(super) fn name(&mut self, group: Group) -> TokenStream {
        let Group::Named { letter, primes } = group else { return quote!(run.latest_name()) };
        self.used.insert((letter, primes));
        let constant = constant(letter, primes);
        quote!(#constant)
    }

    /// An expression for the group's text.
    pub(super) fn text(&mut self, group: Group) -> TokenStream {
        if group == Group::Latest {
            return quote!(run.latest());
        }
        let name = self.name(group);
        quote!(run.group(#name))
    }

    pub(super) fn into_items(self) -> TokenStream {
        let constants = self.used.iter().map(|&(letter, primes)| {
            let first: usize = self.slots.range(..letter).map(|(_, count)| count).sum();
            let end = first + self.slots.get(&letter).unwrap_or(&0);
            let (name, [primes, first, end]) =
                (constant(letter, primes), [primes as usize, first, end].map(number));
            quote!(const #name: Name = Name::new(#letter, #primes, #first..#end);)
        });
        quote!(#(#constants)*)
    }
}

fn constant(letter: char, primes: u32) -> Ident {
    let case = if letter.is_ascii_uppercase() { "CAPITAL_" } else { "" };
    let primes = if primes > 0 { format!("_{primes}") } else { String::new() };
    format_ident!("GROUP_{case}{}{primes}", letter.to_ascii_uppercase())
}
