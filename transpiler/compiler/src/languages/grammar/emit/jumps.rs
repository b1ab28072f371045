//! The code that finds the next match after a step of the chain.

use super::constants::Constants;
use super::links::Links;
use super::table::lookup_function;
use crate::languages::grammar::ir::{Jumps, Obstacle, Overlap, Program, Successor, SymbolTest};
use crate::rust::number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// An expression for `jumps`, if they need no test.
pub(super) fn unconditional_jump(
    jumps: &Jumps,
    program: &Program,
    links: &mut Links,
) -> Option<TokenStream> {
    let [only] = &jumps.successors[..] else { return None };
    (is_certain(only, program) && jumps.obstacles.is_empty()).then(|| go(only, links))
}

/// The body of a function that gives the jump to the next match, or else its parameter `lost`.
/// It tests all the successors, since a second match ends the chain.
pub(super) fn tested_jump(
    jumps: &Jumps,
    program: &Program,
    links: &mut Links,
    constants: &mut Constants<'_>,
) -> TokenStream {
    let reasons_to_stop: Vec<_> = jumps.obstacles.iter().map(|it| holds(it, constants)).collect();
    let jump = jump_to_only_match(&jumps.successors, program, links, constants);
    if reasons_to_stop.is_empty() {
        return jump;
    }
    quote! {
        if #(#reasons_to_stop)||* {
            return lost;
        }
        #jump
    }
}

fn jump_to_only_match(
    successors: &[Successor],
    program: &Program,
    links: &mut Links,
    constants: &mut Constants<'_>,
) -> TokenStream {
    if let [only] = successors {
        let go = go(only, links);
        if is_certain(only, program) {
            return go;
        }
        let matches = matches(only, program, constants);
        return quote!(if #matches { #go } else { lost });
    }
    let mut flags = Vec::new();
    let mut arms = Vec::new();
    for (place, successor) in successors.iter().enumerate() {
        flags.push(matches(successor, program, constants));
        let place = number(place);
        let go = go(successor, links);
        arms.push(quote!(Some(#place) => #go,));
    }
    quote!(match only([#(#flags),*]) { #(#arms)* _ => lost })
}

fn is_certain(successor: &Successor, program: &Program) -> bool {
    successor.overlap.tests.is_empty() && program.rules[successor.rule].table.is_none()
}

fn matches(successor: &Successor, program: &Program, constants: &mut Constants<'_>) -> TokenStream {
    let Overlap { offset, tests } = &successor.overlap;
    let rule = &program.rules[successor.rule];
    let is_in_table = rule.table.is_some().then(|| {
        let lookup = lookup_function(rule);
        let length = rule.shapes()[successor.shape].classes.len();
        let symbols = (*offset..).take(length).map(symbol_at);
        quote!(#lookup(&[#(#symbols),*]).is_some())
    });
    both(all_hold(tests, constants), is_in_table)
}

fn holds(Obstacle { tests, needs }: &Obstacle, constants: &mut Constants<'_>) -> TokenStream {
    let may_hold = (!needs.is_empty()).then(|| {
        let needs = constants.list(needs);
        quote!(cursor.may_hold(#needs))
    });
    both(all_hold(tests, constants), may_hold)
}

fn both(first: Option<TokenStream>, second: Option<TokenStream>) -> TokenStream {
    match (first, second) {
        (Some(first), Some(second)) => quote!(#first && #second),
        (first, second) => first.or(second).unwrap_or_else(|| quote!(true)),
    }
}

/// It joins them with `&`, since a branch for each would be hard to predict.
fn all_hold(tests: &[SymbolTest], constants: &mut Constants<'_>) -> Option<TokenStream> {
    let terms = tests.iter().map(|test| constants.is_in(symbol_at(test.offset), &test.class));
    (!tests.is_empty()).then(|| quote!(#(#terms)&*))
}

fn go(successor: &Successor, links: &mut Links) -> TokenStream {
    let offset = Literal::isize_unsuffixed(successor.overlap.offset);
    let link = links.constant(links.find(successor.rule, successor.shape));
    quote!(cursor.jump(#offset, #link))
}

fn symbol_at(offset: isize) -> TokenStream {
    let distance = number(offset.unsigned_abs());
    if offset < 0 { quote!(cursor.behind(#distance)) } else { quote!(cursor.ahead(#distance)) }
}
