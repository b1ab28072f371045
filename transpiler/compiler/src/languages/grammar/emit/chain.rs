//! The jumps from one step straight to the next: a function for each link, and the loop over them.

use super::Emitter;
use super::links::{LinkId, Links};
use super::rule::rule_function;
use crate::languages::grammar::ir::{Jumps, Successor, SymbolTest};
use crate::rust::{doc, number};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// Adds the functions of the chain, and gives the program's entry for it.
    pub(super) fn chain(&mut self) -> TokenStream {
        let mut links = Links::of(self.program, &mut self.constants.names);
        for link in links.all.indices() {
            let function = self.link_function(link, &mut links);
            self.functions.push(function);
        }
        let dispatch = if self.program.inlines_jumps {
            inlined_dispatch(&mut links)
        } else {
            table_dispatch(&links)
        };
        let doc = doc("Goes from step to step for as long as the sequence has a single match.");
        self.functions.push(quote! {
            #doc
            fn follow(cursor: &mut Cursor<'_, '_, Symbol>, first: LinkId) -> Result<Jump, Error> {
                cursor.follow(first, #dispatch)
            }
        });
        self.functions.push(links.definitions());
        quote!(Some(Chain { links: LINKS, follow }))
    }

    fn link_function(&mut self, id: LinkId, links: &mut Links) -> TokenStream {
        let link = &links.all[id];
        let rule = &self.program.rules[link.rule];
        let shape = &rule.shapes()[link.shape];
        let name = link.function.clone();
        let apply = rule_function(link.rule);

        let length = number(shape.classes.len());
        let mut sole_match = quote!(SoleMatch::at(cursor, #length));
        if rule.shapes().len() > 1 {
            let shape = number(link.shape.index());
            sole_match.extend(quote!(.of_shape(ShapeId(#shape))));
        }
        let body = match &shape.jumps {
            None => {
                let lost = lost(id, links);
                quote!(#apply(&mut #sole_match)?; Ok(#lost))
            }
            Some(jumps) if rule.reads() => {
                let lost = lost(id, links);
                let jump = self.jump(id, jumps, links);
                quote! {
                    let mut step = #sole_match;
                    #apply(&mut step)?;
                    if step.has_read_eof() {
                        return Ok(#lost);
                    }
                    #jump
                }
            }
            Some(jumps) => {
                let jump = self.jump(id, jumps, links);
                quote!(#apply(&mut #sole_match)?; #jump)
            }
        };

        let doc = doc(&format!("Applies `{apply}` at the cursor, and says what matches next."));
        let inline = self.program.inlines_jumps.then(|| quote!(#[inline(always)]));
        quote! {
            #doc
            #inline
            fn #name(cursor: &mut Cursor<'_, '_, Symbol>) -> Result<Jump, Error> {
                #body
            }
        }
    }

    /// It tests all the successors, since a second match ends the chain.
    fn jump(&mut self, link: LinkId, jumps: &Jumps, links: &mut Links) -> TokenStream {
        let mut reasons_to_stop = Vec::new();
        for needs in &jumps.obstacles {
            let needs = self.constants.list(needs);
            reasons_to_stop.push(quote!(cursor.may_hold(#needs)));
        }
        let jump = match jumps.successors.iter().find(|successor| successor.is_certain()) {
            Some(certain) => {
                for tests in rival_tests(&jumps.successors) {
                    reasons_to_stop.push(self.all_hold(tests));
                }
                go(certain, links)
            }
            None => self.jump_to_only_match(link, &jumps.successors, links),
        };
        if reasons_to_stop.is_empty() {
            return quote!(Ok(#jump));
        }
        let lost = lost(link, links);
        quote! {
            if #(#reasons_to_stop)||* {
                return Ok(#lost);
            }
            Ok(#jump)
        }
    }

    fn jump_to_only_match(
        &mut self,
        link: LinkId,
        successors: &[Successor],
        links: &mut Links,
    ) -> TokenStream {
        let lost = lost(link, links);
        if let [only] = successors {
            let matches = self.all_hold(&only.overlap.tests);
            let go = go(only, links);
            return quote!(if #matches { #go } else { #lost });
        }
        let mut flags = Vec::new();
        let mut arms = Vec::new();
        for (place, successor) in successors.iter().enumerate() {
            flags.push(self.all_hold(&successor.overlap.tests));
            let place = number(place);
            let go = go(successor, links);
            arms.push(quote!(Some(#place) => #go,));
        }
        quote!(match only([#(#flags),*]) { #(#arms)* _ => #lost })
    }

    /// It joins them with `&`, since a branch for each would be hard to predict.
    fn all_hold(&mut self, tests: &[SymbolTest]) -> TokenStream {
        let tests =
            tests.iter().map(|test| self.constants.is_in(symbol_at(test.offset), &test.class));
        quote!(#(#tests)&*)
    }
}

/// The tests of the successors that are not certain, each list once.
fn rival_tests(successors: &[Successor]) -> Vec<&[SymbolTest]> {
    let mut lists: Vec<&[SymbolTest]> = Vec::new();
    for successor in successors {
        let tests = &successor.overlap.tests[..];
        if !successor.is_certain() && !lists.contains(&tests) {
            lists.push(tests);
        }
    }
    lists
}

fn inlined_dispatch(links: &mut Links) -> TokenStream {
    let last = links.all.last_idx();
    let mut arms = Vec::new();
    for link in links.all.indices().filter(|&link| link != last) {
        let constant = links.constant(link);
        let function = &links.all[link].function;
        arms.push(quote!(#constant => #function(cursor),));
    }
    let last = &links.all[last].function;
    if arms.is_empty() {
        return quote!(|cursor, _| #last(cursor));
    }
    quote!(|cursor, link| match link { #(#arms)* _ => #last(cursor) })
}

fn table_dispatch(links: &Links) -> TokenStream {
    let functions = links.all.iter().map(|link| &link.function);
    quote!(|cursor, LinkId(link)| {
        const STEPS: &[LinkStep<Symbol>] = &[#(#functions),*];
        STEPS[link](cursor)
    })
}

fn go(successor: &Successor, links: &mut Links) -> TokenStream {
    let offset = Literal::isize_unsuffixed(successor.overlap.offset);
    let link = links.constant(links.find(successor.rule, successor.shape));
    quote!(cursor.jump(#offset, #link))
}

fn lost(link: LinkId, links: &mut Links) -> TokenStream {
    let link = links.constant(link);
    quote!(Jump::Lost(#link))
}

fn symbol_at(offset: isize) -> TokenStream {
    let distance = number(offset.unsigned_abs());
    if offset < 0 { quote!(cursor.behind(#distance)) } else { quote!(cursor.ahead(#distance)) }
}
