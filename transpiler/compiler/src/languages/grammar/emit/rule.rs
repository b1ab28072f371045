//! A rule's loop over its matches, and its entry in the list of all rules.

use super::Emitter;
use crate::bug::OrBug;
use crate::languages::grammar::ir::{Piece, Rule, Turn, Wakes};
use crate::rust::{doc, number, source_doc};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// What the list of all rules has for one written rule.
pub(super) struct Entry {
    pub(super) turn: Turn,
    pub(super) value: TokenStream,
}

pub(super) fn rule_function(rule: &Rule) -> Ident {
    let kind = if rule.table.is_some() { "table" } else { "rule" };
    format_ident!("{kind}_{}", rule.turn.ordinal())
}

impl Emitter<'_> {
    /// Adds the functions of a rule, and gives its entry, or one for each row of a table.
    pub(super) fn rule(&mut self, rule: &Rule) -> Vec<Entry> {
        let apply = self.apply(rule);
        let action = match rule.long_shape() {
            Some(shape) => {
                let pattern = self.long_pattern(rule, shape);
                quote!(Action::Parts { apply: #apply, pattern: #pattern })
            }
            None => {
                let pattern = self.pattern(rule);
                quote!(Action::Whole { apply: #apply, pattern: #pattern })
            }
        };
        let needs = self.constants.list(&rule.census.needs);
        let wakes = self.wakes(&rule.wakes);
        let table = self.table(rule);
        let value = quote! {
            Rule { action: #action, needs: #needs, wakes: #wakes, row: &[], table: #table }
        };
        match rule.table {
            Some(_) => self.rows(rule, &value),
            None => vec![Entry { turn: rule.turn, value }],
        }
    }

    /// Adds the function that loops over the matches, and gives the expression for it.
    fn apply(&mut self, rule: &Rule) -> TokenStream {
        let name = rule_function(rule);
        let mut comment = source_doc(self.sources, rule.span);
        if rule.table.is_some() {
            let others = rule.rows().len() - 1;
            comment.extend(doc(&format!("And {others} more rules of this form.")));
        }
        let uses_row = rule.replacement.iter().any(|piece| matches!(piece, Piece::Column(_)));
        let row = uses_row.then(|| quote!(let row = step.row();));
        let body = self.match_loop(rule);
        // The chain calls the same function as the search does, with a match that it has found.
        let is_in_chain = self.has_jumps && !rule.shapes().is_empty();
        let signature = match rule.long_shape() {
            Some(_) => quote!(fn #name(step: &mut LongStep<'_, '_, Symbol>)),
            None if is_in_chain => {
                quote!(#[inline(always)] fn #name(step: &mut impl Matches<Symbol>))
            }
            None => quote!(fn #name(step: &mut Step<'_, '_, Symbol>)),
        };
        self.functions.push(quote! {
            #comment
            #signature -> Result<(), Error> {
                #row
                #body
                Ok(())
            }
        });
        // Only a closure lets a generic function take a `Step` of any lifetime.
        if is_in_chain { quote!(|step| #name(step)) } else { quote!(#name) }
    }

    fn wakes(&self, wakes: &Wakes) -> TokenStream {
        let Wakes::Only(woken) = wakes else { return quote!(Wakes::All) };
        let rules = self.program.rules.iter_enumerated().filter(|&(id, _)| woken.contains(id));
        let bits = rule_bits(rules.map(|(_, rule)| rule));
        quote!(Wakes::Only(#bits))
    }

    fn match_loop(&mut self, rule: &Rule) -> TokenStream {
        if rule.is_in_place {
            return self.loop_in_place(rule);
        }
        if rule.reads() {
            return self.reading_loop(rule);
        }
        let write = write(rule.writes);
        let replace = self.replace(rule);
        quote!(while step.next_match()? { #write #replace })
    }

    fn loop_in_place(&mut self, rule: &Rule) -> TokenStream {
        let shape = rule.only_shape().or_bug("a rule that works in place has one shape");
        let length = number(shape.classes.len());
        let overwrite = self.overwrite(rule, shape);
        quote!(while let Some(symbols) = step.next_in_place::<#length>()? { #overwrite })
    }

    fn reading_loop(&mut self, rule: &Rule) -> TokenStream {
        let times = number(rule.writes);
        let has_match = match rule.writes {
            0 => quote!(step.has_match()?),
            _ => quote!(step.write_ahead(#times)?),
        };
        let replace = self.replace(rule);
        let eof = self.constants.symbol(self.program.symbols.end_of_input());
        let count_eof = rule.census.counts_eof.then(|| quote!(step.count_added(#eof, 1);));
        quote! {
            if !#has_match {
                return Ok(());
            }
            let input = step.read()?;
            while step.next_match()? {
                if let Some(byte) = input {
                    #replace
                } else {
                    step.replace(&[#eof])?;
                    #count_eof
                }
            }
        }
    }
}

fn write(times: usize) -> TokenStream {
    let count = number(times);
    match times {
        0 => TokenStream::new(),
        1 => quote!(step.write()?;),
        _ => quote!(for _ in 0..#count { step.write()?; }),
    }
}

/// A slice with one bit for each written rule, which is set for those of `rules` and their rows.
pub(super) fn rule_bits<'a>(rules: impl IntoIterator<Item = &'a Rule>) -> TokenStream {
    const WORD: usize = u64::BITS as usize;
    let mut words: Vec<u64> = Vec::new();
    for rule in rules {
        for turn in rule.rows().iter().map(|row| row.turn).chain([rule.turn]) {
            let word = turn.index() / WORD;
            words.resize(words.len().max(word + 1), 0);
            words[word] |= 1 << (turn.index() % WORD);
        }
    }
    // With the suffix, the code does not build beside a runtime whose words have another width.
    let literal =
        |word: &u64| format!("{word:#x}_u64").parse::<Literal>().or_bug("a number is a literal");
    let words = words.iter().map(literal);
    quote!(&[#(#words),*])
}
