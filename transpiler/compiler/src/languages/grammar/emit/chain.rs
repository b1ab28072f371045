//! The jumps from one step straight to the next: a function for each shape.

use super::Emitter;
use super::replacement::{kept, repeated};
use crate::languages::grammar::ir::meet;
use crate::languages::grammar::passes::jumps::{Link, Successor};
use crate::rust::{doc, number, source_doc};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// Up to this many links are inlined into one loop, which keeps the cursor in registers. More
/// would make a function that is slow to build.
const MOST_INLINED: usize = 64;

impl Emitter<'_> {
    /// Adds the functions of the chain, and gives the program's entry for it.
    pub(super) fn chain(&mut self) -> TokenStream {
        let links = &self.plan.chain;
        let names: Vec<Ident> =
            (0..links.len()).map(|link| format_ident!("shape_{link}")).collect();
        let Some((last, others)) = names.split_last() else { return quote!(None) };
        let (inline, dispatch) = match links.len() {
            1 => (quote!(#[inline(always)]), quote!(|cursor, _| #last(cursor))),
            ..=MOST_INLINED => {
                let numbers = (0..others.len()).map(number);
                let arms = quote!(#(#numbers => #others(cursor),)* _ => #last(cursor));
                (quote!(#[inline(always)]), quote!(|cursor, shape| match shape { #arms }))
            }
            _ => (
                quote!(),
                quote!(|cursor, shape| {
                    const STEPS: &[ShapeStep<Symbol>] = &[#(#names),*];
                    STEPS[shape](cursor)
                }),
            ),
        };
        let mut entries = Vec::new();
        for (index, (link, name)) in links.iter().zip(&names).enumerate() {
            let doc = source_doc(&self.context.sources, self.plan.program.rules[link.rule].span);
            let (step, jump) = (self.link_step(index, link), self.jump(index, link));
            self.functions.push(quote! {
                #doc
                #inline
                fn #name(cursor: &mut Cursor<'_, '_, Symbol>) -> Result<Jump, Error> {
                    #step
                    #jump
                }
            });
            let (rule, length) = (number(link.rule), number(link.shape.classes.len()));
            let starts = self.vocabulary.test(&link.shape.classes);
            entries.push(quote!(Shape { rule: #rule, length: #length, starts: #starts }));
        }
        let purpose = doc("Goes from step to step for as long as the sequence has a single match.");
        self.functions.push(quote! {
            #purpose
            fn follow(cursor: &mut Cursor<'_, '_, Symbol>, first: usize) -> Result<Jump, Error> {
                cursor.follow(first, #dispatch)
            }

            static SHAPES: &[Shape<Symbol>] = &[#(#entries),*];
        });
        quote!(Some(Chain { shapes: SHAPES, follow }))
    }

    /// Writes, reads and replaces.
    fn link_step(&mut self, index: usize, link: &Link) -> TokenStream {
        let (shape, cursor) = (&link.shape, quote!(cursor));
        let (index, length) = (number(index), number(shape.classes.len()));
        let write = self.link_writes(link);
        let read = self.eof(link.rule, &cursor).map(|(eof, count)| {
            quote! {
                let Some(byte) = cursor.read()? else {
                    cursor.replace(#length, [#eof]);
                    #count
                    return Ok(Jump::Lost(#index));
                };
            }
        });
        let bindings = (0..shape.classes.len()).filter_map(|offset| {
            let (name, symbol) = (kept(shape, offset)?, symbol_at(offset as isize));
            Some(quote!(let #name = #symbol;))
        });
        let (symbols, counts) =
            (self.new_symbols(shape), self.counts(link.rule, Some(shape), &cursor));
        quote!(#write #read #(#bindings)* cursor.replace(#length, #symbols); #counts)
    }

    fn link_writes(&mut self, link: &Link) -> TokenStream {
        let (program, literals) = (&self.plan.program, self.plan.program.symbols.literals());
        let times = program.rules[link.rule].writes;
        let classes = (0..).zip(&link.shape.classes);
        let writes = classes.filter(|(_, class)| times > 0 && meet(class, &literals));
        let writes = writes.map(|(offset, class)| {
            let symbol = symbol_at(offset);
            let write = quote!(cursor.write(#symbol)?;);
            if class.without(&literals).is_empty() {
                return write;
            }
            let is_literal = self.vocabulary.is_in(symbol, &literals);
            quote!(if #is_literal { #write })
        });
        repeated(times, writes.collect())
    }

    /// Tests all the successors, since a second match would end the chain.
    fn jump(&mut self, index: usize, link: &Link) -> TokenStream {
        let index = number(index);
        let lost = quote!(Jump::Lost(#index));
        let go = |successor: &Successor| {
            let (offset, link) =
                (Literal::isize_unsuffixed(successor.offset), number(successor.link));
            quote!(cursor.jump(#offset, #link))
        };
        let jump = match &link.successors[..] {
            [] => return quote!(Ok(#lost)),
            [only] if only.tests.is_empty() => go(only),
            [only] => {
                let (matches, go) = (self.successor_test(only), go(only));
                quote!(if #matches { #go } else { #lost })
            }
            several => {
                let flags = several.iter().map(|successor| self.successor_test(successor));
                let arms = several.iter().enumerate().map(|(place, successor)| {
                    let (place, go) = (number(place), go(successor));
                    quote!(Some(#place) => #go,)
                });
                quote!(match only([#(#flags),*]) { #(#arms)* _ => #lost })
            }
        };
        let needs: Vec<_> =
            link.obstacles.iter().map(|needs| self.vocabulary.list(needs)).collect();
        let guard = (!needs.is_empty())
            .then(|| quote!(if #(cursor.may_hold(#needs))||* { return Ok(#lost); }));
        quote!(#guard Ok(#jump))
    }

    fn successor_test(&mut self, successor: &Successor) -> TokenStream {
        let tests = successor.tests.iter();
        let tests = tests.map(|(offset, class)| self.vocabulary.is_in(symbol_at(*offset), class));
        if successor.tests.is_empty() { quote!(true) } else { quote!(#(#tests)&*) }
    }
}

fn symbol_at(offset: isize) -> TokenStream {
    let distance = number(offset.unsigned_abs());
    if offset < 0 { quote!(cursor.behind(#distance)) } else { quote!(cursor.ahead(#distance)) }
}
