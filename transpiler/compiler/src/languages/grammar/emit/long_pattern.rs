//! The matching code of a long shape, and what tells the runtime where to try it.

use super::Emitter;
use super::replacement::variable;
use super::table::in_row;
use crate::languages::grammar::ir::{Bridge, Class, Key, LONGEST_SHAPE, LongShape, PartId, Rule};
use crate::rust::number;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// Adds the function that matches `shape`, and gives the expression for its pattern.
    pub(super) fn long_pattern(&mut self, rule: &Rule, shape: &LongShape) -> TokenStream {
        let first = PartId::new(0);
        let name = self.start_matching_function(rule);
        let body = self.rest_from(first, rule, shape);
        self.functions.push(quote! {
            fn #name(text: &mut Text<'_, Symbol>, at: usize) -> Option<usize> { #body }
        });
        let parts = number(shape.parts.len());
        let start = self.needle(rule.turn, "start", &shape.needle(first));
        let anchor = if shape.anchor == first { quote!(None) } else { self.anchor(rule, shape) };
        let reach = if shape.has_sole_anchor { quote!(Reach::Anywhere) } else { self.reach(rule) };
        quote! {
            LongPattern { attempt: #name, parts: #parts, start: #start, anchor: #anchor, reach: #reach }
        }
    }

    fn anchor(&mut self, rule: &Rule, shape: &LongShape) -> TokenStream {
        let at_most = |symbols: usize| {
            let symbols = number(symbols);
            quote!(Lead::Symbols(#symbols))
        };
        let mut lead = Vec::new();
        let mut shortest = shape.symbols_before(shape.anchor);
        for (part, bridge) in shape.bridges[..shape.anchor].iter_enumerated().rev() {
            match bridge {
                Bridge::Run(class) => {
                    let class = self.class_test(rule.turn, "run", class);
                    lead.push(quote!(Lead::Run(#class)));
                }
                Bridge::Choice(options) => {
                    let lengths = options.iter().map(Vec::len);
                    lead.extend(lengths.clone().max().map(at_most));
                    shortest += lengths.min().unwrap_or(0);
                }
            }
            if !shape.parts[part].is_empty() {
                lead.push(at_most(shape.parts[part].len()));
            }
        }
        let needle = self.needle(rule.turn, "anchor", &shape.needle(shape.anchor));
        let shortest = number(shortest);
        quote!(Some(Anchor { needle: #needle, lead: &[#(#lead),*], shortest_lead: #shortest }))
    }

    /// The body of a function that matches `part` and all after it, from `at` in `text`.
    fn rest_from(&mut self, part: PartId, rule: &Rule, shape: &LongShape) -> TokenStream {
        let mut takes = Vec::new();
        let mut offset = shape.symbols_before(part);
        for classes in shape.parts[part].chunks(LONGEST_SHAPE) {
            takes.push(self.take(classes, &rule.keys_in(offset..offset + classes.len())));
            offset += classes.len();
        }
        let rest = match shape.bridges.get(part) {
            Some(bridge) => self.cross(bridge, part + 1, rule, shape),
            None => takes.pop().unwrap_or_else(|| quote!(Some(at))),
        };
        quote!(#(let at = #takes?;)* #rest)
    }

    /// The body of a function that matches `bridge`, and goes on with `next`.
    fn cross(
        &mut self,
        bridge: &Bridge,
        next: PartId,
        rule: &Rule,
        shape: &LongShape,
    ) -> TokenStream {
        let id = number(next.index());
        let rest = self.rest_from(next, rule, shape);
        match bridge {
            Bridge::Run(class) => {
                let run = self.class_test(rule.turn, "run", class);
                match shape.given_back(class, next) {
                    Some(0) => quote!(let at = text.take_all(at, #run, PartId(#id)); #rest),
                    Some(count) => {
                        let count = number(count);
                        quote!(let at = text.take_all_but(#count, at, #run, PartId(#id))?; #rest)
                    }
                    None => {
                        let needle = self.needle(rule.turn, "end of run", &shape.needle(next));
                        quote!(text.take_most(at, #run, #needle, PartId(#id), |text, at| { #rest }))
                    }
                }
            }
            Bridge::Choice(options) => {
                let options: Vec<_> = options.iter().map(|option| self.take(option, &[])).collect();
                let is_last = next == shape.parts.last_idx() && shape.parts[next].is_empty();
                let text = if is_last { quote!(_) } else { quote!(text) };
                quote! {
                    let options = [#(#options),*];
                    text.take_any(&options, PartId(#id), |#text, at| { #rest })
                }
            }
        }
    }

    /// An expression for the end of `classes`, if they are at `at`.
    fn take(&mut self, classes: &[Class], keys: &[Key]) -> TokenStream {
        if classes.is_empty() {
            return quote!(Some(at));
        }
        let mut patterns = Vec::new();
        let mut guards = Vec::new();
        for (offset, class) in classes.iter().enumerate() {
            let Some(key) = keys.iter().find(|key| key.offset == offset) else {
                patterns.push(self.constants.pattern(class));
                continue;
            };
            let name = variable(offset);
            let symbol = in_row(key.column);
            patterns.push(quote!(#name));
            guards.push(quote!(#name == #symbol));
        }
        let length = number(classes.len());
        if guards.is_empty() {
            return quote!(text.take(at, #length, |symbols| ::core::matches!(*symbols, [#(#patterns),*])));
        }
        quote! {
            text.take_in_row(at, #length, |symbols, row| {
                ::core::matches!(*symbols, [#(#patterns),*] if #(#guards)&&*)
            })
        }
    }
}
