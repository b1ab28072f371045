//! Going from one step straight to the next: a function for each link, and the loop over them.

use super::constants::Constants;
use super::jumps::{description, jump};
use super::links::{Link, LinkId, Links};
use super::lookup::lookup_function;
use super::rule::rule_function;
use crate::bug::bug;
use crate::languages::grammar::ir::{Program, Successor};
use crate::rust::{doc, number};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;

struct Chain<'a, 'c> {
    program: &'a Program,
    constants: &'c mut Constants<'a>,
    links: Links,
    /// Links with the same successors share their items.
    jumps: HashMap<&'a [Successor], Jumps>,
    items: Vec<TokenStream>,
}

/// The names of the items for one list of successors.
#[derive(Clone)]
struct Jumps {
    function: Ident,
    list: Ident,
}

/// The items of the chain, among them `follow` and `LINKS`.
pub(super) fn chain_items<'a>(program: &'a Program, constants: &mut Constants<'a>) -> TokenStream {
    let links = Links::of(program, &mut constants.names);
    let mut chain = Chain { program, constants, links, jumps: HashMap::new(), items: Vec::new() };
    let entries: Vec<_> = chain.links.all.indices().map(|link| chain.add_link(link)).collect();
    let Chain { links, items, .. } = chain;
    let dispatch =
        if program.inlines_jumps { inlined_dispatch(&links) } else { table_dispatch(&links) };
    let doc = doc("Goes from step to step for as long as each has a single successor.");
    quote! {
        #doc
        fn follow(cursor: &mut Cursor<'_, '_, Symbol>, first: LinkId) -> Result<Jump, Error> {
            cursor.follow(first, #dispatch)
        }

        static LINKS: &[Link] = &[#(#entries),*];
        #(#items)*
    }
}

impl<'a> Chain<'a, '_> {
    /// Adds the items of a link, and gives its entry in the list of all.
    fn add_link(&mut self, id: LinkId) -> TokenStream {
        let link = &self.links.all[id];
        let rule = &self.program.rules[link.rule];
        let shape = &rule.shapes()[link.shape];
        let name = link.function();
        let constant = link.constant.clone();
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
            quote! {
                let mut step = #sole_match;
                #apply(&mut step)?;
                if step.has_read_eof() {
                    return Ok(Jump::Lost(#constant));
                }
            }
        } else {
            quote!(#apply(&mut #sole_match)?;)
        };
        let (jump, successors) =
            match shape.jumps.as_ref().map(|successors| self.jumps(id, successors)) {
                Some(Jumps { function, list }) => {
                    (quote!(#function(cursor, #constant)), quote!(#list))
                }
                None => (quote!(Jump::Lost(#constant)), quote!(&[])),
            };

        let index = number(id.index());
        let doc = doc(&format!("Applies `{apply}` at the cursor, and says what matches next."));
        let inline = self.program.inlines_jumps.then(|| quote!(#[inline(always)]));
        self.items.push(quote! {
            const #constant: LinkId = LinkId(#index);

            #doc
            #inline
            fn #name(cursor: &mut Cursor<'_, '_, Symbol>) -> Result<Jump, Error> {
                #step
                Ok(#jump)
            }
        });
        let turn = number(rule.turn.index());
        let growth = Literal::isize_unsuffixed(
            shape.replacement.len() as isize - shape.classes.len() as isize,
        );
        quote!(Link { rule: RuleId(#turn), growth: #growth, successors: #successors })
    }

    fn jumps(&mut self, link: LinkId, successors: &'a [Successor]) -> Jumps {
        if let Some(jumps) = self.jumps.get(successors) {
            return jumps.clone();
        }
        let link_name = &self.links.all[link].name;
        let function = format_ident!("jump_as_after_{link_name}");
        let list = self.constants.names.constant(&format!("after {link_name}"));
        let body = jump(successors, self.program, &self.links, self.constants);
        let descriptions = successors.iter().map(|it| description(it, self.program, &self.links));
        self.items.push(quote! {
            const #list: &[Successor] = &[#(#descriptions),*];

            #[inline(always)]
            fn #function(cursor: &mut Cursor<'_, '_, Symbol>, link: LinkId) -> Jump {
                #body
            }
        });
        let jumps = Jumps { function, list };
        self.jumps.insert(successors, jumps.clone());
        jumps
    }
}

fn inlined_dispatch(links: &Links) -> TokenStream {
    let [earlier @ .., last] = &links.all.raw[..] else { bug("a chain has a link") };
    let last = last.function();
    if earlier.is_empty() {
        return quote!(|cursor, _| #last(cursor));
    }
    let constants = earlier.iter().map(|link| &link.constant);
    let functions = earlier.iter().map(Link::function);
    quote!(|cursor, link| match link { #(#constants => #functions(cursor),)* _ => #last(cursor) })
}

fn table_dispatch(links: &Links) -> TokenStream {
    let functions = links.all.iter().map(Link::function);
    quote!(|cursor, LinkId(link)| {
        const STEPS: &[LinkStep<Symbol>] = &[#(#functions),*];
        STEPS[link](cursor)
    })
}
