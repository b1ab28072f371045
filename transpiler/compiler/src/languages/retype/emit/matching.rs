//! Testing whether a string is of a type.

use super::{Emitter, Job, MOST_TUNED, inlining};
use crate::automata::{Dfa, byte_pattern};
use crate::languages::retype::split::Membership;
use crate::languages::retype::types::TypeId;
use crate::rust::{self, number};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// The largest constant type that is written as a literal.
const LARGEST_CONSTANT: u64 = 1024;

impl Emitter<'_> {
    /// Whether the `Str` `value` is of the type `ty`.
    pub(super) fn test(&mut self, ty: TypeId, value: &TokenStream) -> TokenStream {
        if let Some(function) = self.compile(Job::Test, ty, Self::test_function) {
            return quote!(#function(#value));
        }
        let node = self.type_table.index(ty, self.types);
        quote!(TYPES.contains(run, #node, #value)?)
    }

    /// The pattern of a `match` on the bytes of `text` that holds for the type `ty`.
    pub(super) fn option_pattern(&mut self, ty: TypeId, text: &Ident) -> TokenStream {
        let facts = self.types.facts(ty);
        if facts.is_constant && facts.size <= LARGEST_CONSTANT {
            let literal = Literal::byte_string(self.types.constant(ty).as_bytes());
            return quote!(#literal);
        }
        if let (Some(1), Some(set)) = (facts.bytes(), self.types.class(ty)) {
            let byte = byte_pattern(&set);
            return quote!([#byte]);
        }
        let test = self.test(ty, &quote!(#text));
        quote!(_ if #test)
    }

    /// The function that does `job` for `ty`. `write` makes it from its name, once.
    pub(super) fn compile(
        &mut self,
        job: Job,
        ty: TypeId,
        write: fn(&mut Self, TypeId, &Ident) -> Option<TokenStream>,
    ) -> Option<Ident> {
        if let Some(known) = self.compiled.get(&(job, ty)) {
            return known.clone();
        }
        let (name, summary) = match job {
            Job::Test => ("is_type", "Whether `text` is of the type"),
            Job::TakeApart => ("pieces", "Takes `text` apart by the type"),
        };
        let name = self.names.snake(name);
        let function = write(self, ty, &name).map(|function| {
            // A backtick is always shown with a backslash before it, so none can close the fence.
            let doc = rust::doc(&format!("{summary}\n```text\n{}\n```", self.types.show(ty)));
            let inlining = inlining(self.helpers.len());
            self.helpers.push(quote!(#doc #inlining #function));
            name
        });
        self.compiled.insert((job, ty), function.clone());
        function
    }

    /// The function for `dfa`. Many types have parts in common, and so share it.
    pub(super) fn matcher(&mut self, dfa: &Dfa) -> Option<Ident> {
        let key = (dfa.alphabet.classes.clone(), dfa.rows.clone());
        if let Some(name) = self.matcher_names.get(&key) {
            return Some(name.clone());
        }
        let name = self.names.snake("matcher");
        self.helpers.push(if self.helpers.len() < MOST_TUNED {
            self.matchers.function(&name, dfa).ok()?
        } else {
            let table = self.matchers.table(dfa).ok()?;
            quote!(fn #name(text: &[u8], at: usize) -> Option<usize> { #table.find_end(text, at) })
        });
        self.matcher_names.insert(key, name.clone());
        Some(name)
    }

    fn test_function(&mut self, ty: TypeId, name: &Ident) -> Option<TokenStream> {
        let Membership { dfa, count } = self.planner.membership(ty)?;
        let matcher = self.matcher(&dfa)?;
        let count = count.map(|(min, max)| {
            let (min, max) = (number(min as usize), max.map(|max| number(max as usize)));
            let range = max.map_or(quote!(#min..), |max| quote!(#min..=#max));
            quote!((#range).contains(&text.characters()) &&)
        });
        Some(quote!(fn #name(text: Str<'_>) -> bool { #count #matcher(text.bytes(), 0).is_some() }))
    }
}
