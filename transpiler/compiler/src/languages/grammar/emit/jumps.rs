//! The code that finds the next match after a step of the chain.

use super::constants::Constants;
use super::links::Links;
use crate::languages::grammar::ir::{Jumps, Successor, SymbolTest};
use crate::rust::number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// An expression for `jumps`, if they need no test.
pub(super) fn unconditional_jump(jumps: &Jumps, links: &mut Links) -> Option<TokenStream> {
    let [only] = &jumps.successors[..] else { return None };
    let can_stop = !jumps.obstacles.is_empty() || !jumps.conflicts.is_empty();
    (only.overlap.tests.is_empty() && !can_stop).then(|| go(only, links))
}

/// The body of a function that gives the jump to the next match, or else its parameter `lost`.
/// It tests all the successors, since a second match ends the chain.
pub(super) fn tested_jump(
    jumps: &Jumps,
    links: &mut Links,
    constants: &mut Constants<'_>,
) -> TokenStream {
    let mut reasons_to_stop = Vec::new();
    for needs in &jumps.obstacles {
        let needs = constants.list(needs);
        reasons_to_stop.push(quote!(cursor.may_hold(#needs)));
    }
    for tests in &jumps.conflicts {
        reasons_to_stop.push(all_hold(tests, constants));
    }
    let jump = jump_to_only_match(&jumps.successors, links, constants);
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
    links: &mut Links,
    constants: &mut Constants<'_>,
) -> TokenStream {
    if let [only] = successors {
        let go = go(only, links);
        if only.overlap.tests.is_empty() {
            return go;
        }
        let matches = all_hold(&only.overlap.tests, constants);
        return quote!(if #matches { #go } else { lost });
    }
    let mut flags = Vec::new();
    let mut arms = Vec::new();
    for (place, successor) in successors.iter().enumerate() {
        flags.push(all_hold(&successor.overlap.tests, constants));
        let place = number(place);
        let go = go(successor, links);
        arms.push(quote!(Some(#place) => #go,));
    }
    quote!(match only([#(#flags),*]) { #(#arms)* _ => lost })
}

/// It joins them with `&`, since a branch for each would be hard to predict.
fn all_hold(tests: &[SymbolTest], constants: &mut Constants<'_>) -> TokenStream {
    let tests = tests.iter().map(|test| constants.is_in(symbol_at(test.offset), &test.class));
    quote!(#(#tests)&*)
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
