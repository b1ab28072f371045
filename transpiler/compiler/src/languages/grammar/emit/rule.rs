//! A rule's loop over its matches, and its entry in the table of rules.

use super::Emitter;
use crate::bug::OrBug;
use crate::languages::grammar::ir::{Rule, RuleId, Wakes};
use crate::rust::{number, source_doc};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

pub(super) fn rule_function(rule: RuleId) -> Ident {
    format_ident!("rule_{}", rule.ordinal())
}

impl Emitter<'_> {
    /// Adds the functions of a rule, and gives its entry.
    pub(super) fn rule(&mut self, id: RuleId) -> TokenStream {
        let rule = &self.program.rules[id];
        let name = rule_function(id);
        let doc = source_doc(self.sources, rule.span);
        let body = self.match_loop(rule);
        // The chain calls the same function as the search does, with a match that it has found.
        let is_in_chain = self.has_jumps && !rule.shapes().is_empty();
        let signature = if is_in_chain {
            quote!(#[inline(always)] fn #name(step: &mut impl Matches<Symbol>))
        } else {
            quote!(fn #name(step: &mut Step<'_, '_, Symbol>))
        };
        self.functions.push(quote! {
            #doc
            #signature -> Result<(), Error> {
                #body
                Ok(())
            }
        });

        // Only a closure lets a generic function take a `Step` of any lifetime.
        let apply = if is_in_chain { quote!(|step| #name(step)) } else { quote!(#name) };
        let pattern = self.pattern(id);
        let needs = self.constants.list(&rule.census.needs);
        let wakes = wakes(&rule.wakes);
        quote!(Rule { apply: #apply, pattern: #pattern, needs: #needs, wakes: #wakes })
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

fn wakes(wakes: &Wakes) -> TokenStream {
    let Wakes::Only(rules) = wakes else { return quote!(Wakes::All) };
    // With the suffix, the code does not build beside a runtime whose words have another width.
    let words = rules
        .words()
        .iter()
        .map(|word| format!("{word:#x}_u64").parse::<Literal>().or_bug("a number is a literal"));
    quote!(Wakes::Only(&[#(#words),*]))
}
