//! The names of groups. A generation gets a slot only if the program can read it by name, or if it
//! decides which name a later one gets: for `_a''`, that is `a`, `a'` and `a''`.

use crate::languages::xereg::ir::{Group, Program};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
struct Generation {
    letter: char,
    primes: u32,
}

pub(super) struct GroupNames {
    /// For each letter that is read, how many of its generations have a slot.
    slot_counts: BTreeMap<char, usize>,
    used: BTreeSet<Generation>,
}

impl GroupNames {
    pub(super) fn new(program: &Program) -> Self {
        let mut slot_counts = BTreeMap::new();
        for node in program.nodes() {
            if let Some(Group::Named { letter, primes }) = node.group_read() {
                let count = slot_counts.entry(letter).or_insert(0);
                *count = (primes as usize + 1).max(*count);
            }
        }
        GroupNames { slot_counts, used: BTreeSet::new() }
    }

    /// An expression of the type `Name`.
    pub(super) fn name(&mut self, group: Group) -> TokenStream {
        let Group::Named { letter, primes } = group else { return quote!(run.latest_name()) };
        let generation = Generation { letter, primes };
        self.used.insert(generation);
        constant(generation).into_token_stream()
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
        self.used.iter().map(|&generation| self.item(generation)).collect()
    }

    fn item(&self, generation: Generation) -> TokenStream {
        let name = constant(generation);
        let letter = generation.letter;
        let primes = number(generation.primes as usize);
        let first = number(self.slot_counts.range(..letter).map(|(_, count)| count).sum());
        let end = number(self.slot_counts.range(..=letter).map(|(_, count)| count).sum());
        quote!(const #name: Name = Name::new(#letter, #primes, #first..#end);)
    }
}

fn constant(Generation { letter, primes }: Generation) -> Ident {
    let case = if letter.is_ascii_uppercase() { "CAPITAL_" } else { "" };
    let primes = if primes > 0 { format!("_{primes}") } else { String::new() };
    format_ident!("GROUP_{case}{}{primes}", letter.to_ascii_uppercase())
}

/// How `group` is called in the name of a function.
pub(super) fn word(group: Group) -> String {
    match group {
        Group::Named { letter, .. } => letter.to_string(),
        Group::Latest => "latest".into(),
    }
}
