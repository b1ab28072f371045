//! Going from one step straight to the next: a function for each link, and the loop over them.

use super::constants::Constants;
use super::jumps::{tested_jump, unconditional_jump};
use super::links::{Link, LinkId, Links};
use super::rule::rule_function;
use super::table::lookup_function;
use crate::languages::grammar::ir::{Jumps, Program};
use crate::rust::{doc, number};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;

struct Chain<'a, 'c> {
    program: &'a Program,
    constants: &'c mut Constants<'a>,
    links: Links,
    /// Links with the same jumps share one function for them.
    jump_functions: HashMap<&'a Jumps, Ident>,
    functions: Vec<TokenStream>,
}

/// The items of the chain, among them `follow` and `LINKS`.
pub(super) fn chain_items<'a>(program: &'a Program, constants: &mut Constants<'a>) -> TokenStream {
    let links = Links::of(program, &mut constants.names);
    let mut chain =
        Chain { program, constants, links, jump_functions: HashMap::new(), functions: Vec::new() };
    for link in chain.links.all.indices() {
        chain.add_link(link);
    }
    let Chain { mut links, functions, .. } = chain;
    let dispatch =
        if program.inlines_jumps { inlined_dispatch(&mut links) } else { table_dispatch(&links) };
    let definitions = links.definitions(program);
    let doc = doc("Goes from step to step for as long as the sequence has a single match.");
    quote! {
        #doc
        fn follow(cursor: &mut Cursor<'_, '_, Symbol>, first: LinkId) -> Result<Jump, Error> {
            cursor.follow(first, #dispatch)
        }

        #definitions
        #(#functions)*
    }
}

impl<'a> Chain<'a, '_> {
    fn add_link(&mut self, id: LinkId) {
        let link = &self.links.all[id];
        let rule = &self.program.rules[link.rule];
        let shape = &rule.shapes()[link.shape];
        let name = link.function();
        let apply = rule_function(rule);

        let length = number(shape.classes.len());
        let mut sole_match = quote!(SoleMatch::at(cursor, #length));
        if rule.shapes().len() > 1 {
            let shape = number(link.shape.index());
            sole_match.extend(quote!(.of_shape(ShapeId(#shape))));
        }
        if rule.table.is_some() {
            let lookup = lookup_function(rule);
            sole_match.extend(quote!(.of_row(RULES, #lookup)?));
        }
        let step = if rule.reads() && shape.jumps.is_some() {
            let lost = self.lost(id);
            quote! {
                let mut step = #sole_match;
                #apply(&mut step)?;
                if step.has_read_eof() {
                    return Ok(#lost);
                }
            }
        } else {
            quote!(#apply(&mut #sole_match)?;)
        };
        let jump = match &shape.jumps {
            Some(jumps) => self.jump(id, jumps),
            None => self.lost(id),
        };

        let doc = doc(&format!("Applies `{apply}` at the cursor, and says what matches next."));
        let inline = self.program.inlines_jumps.then(|| quote!(#[inline(always)]));
        self.functions.push(quote! {
            #doc
            #inline
            fn #name(cursor: &mut Cursor<'_, '_, Symbol>) -> Result<Jump, Error> {
                #step
                Ok(#jump)
            }
        });
    }

    fn jump(&mut self, link: LinkId, jumps: &'a Jumps) -> TokenStream {
        if let Some(jump) = unconditional_jump(jumps, self.program, &mut self.links) {
            return jump;
        }
        let function = self.jump_function(link, jumps);
        let lost = self.lost(link);
        quote!(#function(cursor, #lost))
    }

    fn jump_function(&mut self, link: LinkId, jumps: &'a Jumps) -> Ident {
        if let Some(name) = self.jump_functions.get(jumps) {
            return name.clone();
        }
        let name = format_ident!("jump_as_after_{}", self.links.all[link].name);
        let body = tested_jump(jumps, self.program, &mut self.links, self.constants);
        self.functions.push(quote! {
            #[inline(always)]
            fn #name(cursor: &mut Cursor<'_, '_, Symbol>, lost: Jump) -> Jump {
                #body
            }
        });
        self.jump_functions.insert(jumps, name.clone());
        name
    }

    fn lost(&mut self, link: LinkId) -> TokenStream {
        let link = self.links.constant(link);
        quote!(Jump::Lost(#link))
    }
}

fn inlined_dispatch(links: &mut Links) -> TokenStream {
    let last = links.all.last_idx();
    let mut arms = Vec::new();
    for link in links.all.indices().filter(|&link| link != last) {
        let constant = links.constant(link);
        let function = links.all[link].function();
        arms.push(quote!(#constant => #function(cursor),));
    }
    let last = links.all[last].function();
    if arms.is_empty() {
        return quote!(|cursor, _| #last(cursor));
    }
    quote!(|cursor, link| match link { #(#arms)* _ => #last(cursor) })
}

fn table_dispatch(links: &Links) -> TokenStream {
    let functions = links.all.iter().map(Link::function);
    quote!(|cursor, LinkId(link)| {
        const STEPS: &[LinkStep<Symbol>] = &[#(#functions),*];
        STEPS[link](cursor)
    })
}
