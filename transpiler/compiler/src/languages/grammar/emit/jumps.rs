//! The code that finds the next match after a step of the chain.

use super::constants::Constants;
use super::links::Links;
use super::lookup::lookup_function;
use crate::languages::grammar::ir::{LONGEST_SHAPE, Overlap, Program, Successor, SymbolTest};
use crate::rust::number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// A successor with more rivals is left to the agenda. It is seldom alone, and slow to build.
const MOST_RIVALS: usize = 3;

/// The body of a function that gives the jump to the next match after the step of its `link`.
pub(super) fn jump(
    successors: &[Successor],
    program: &Program,
    links: &Links,
    constants: &mut Constants<'_>,
) -> TokenStream {
    let flags: Vec<_> = successors.iter().map(|it| matches(it, program, constants)).collect();
    let mut arms = Vec::new();
    for (index, successor) in successors.iter().enumerate() {
        let Some(link) = links.constant_of(successor) else { continue };
        if successor.rivals.len() > MOST_RIVALS {
            continue;
        }
        let index = number(index);
        let rivals: Vec<_> = successor.rivals.iter().copied().map(number).collect();
        let guard = (!rivals.is_empty()).then(|| quote!(if #(!matches[#rivals])&&*));
        let offset = Literal::isize_unsuffixed(successor.overlap.offset);
        arms.push(quote!(Some(#index) #guard => cursor.jump(#offset, #link),));
    }
    let open = quote!(cursor.leave_open(link, matches));
    let jump = match arms[..] {
        [] => open,
        _ => quote!(match cursor.first_of(matches) { #(#arms)* _ => #open }),
    };
    quote! {
        let matches = [#(#flags),*];
        #jump
    }
}

/// What the runtime has to know of `successor`, to have it wait.
pub(super) fn description(successor: &Successor, program: &Program, links: &Links) -> TokenStream {
    let Overlap { offset, length, .. } = successor.overlap;
    let start = Literal::isize_unsuffixed(offset);
    let end = Literal::isize_unsuffixed(offset + length as isize);
    let rule = number(program.rules[successor.rule].turn.index());
    match links.constant_of(successor) {
        Some(link) => quote!(Successor::step(RuleId(#rule), #link, #start..#end)),
        None => quote!(Successor::search(RuleId(#rule), #start..#end)),
    }
}

fn matches(successor: &Successor, program: &Program, constants: &mut Constants<'_>) -> TokenStream {
    let Overlap { offset, length, tests } = &successor.overlap;
    let rule = &program.rules[successor.rule];
    let mut tests: Vec<&SymbolTest> = tests.iter().collect();
    let mut further = None;
    if successor.shape.is_none() && !rule.census.needs.is_empty() {
        let needs = constants.list(&rule.census.needs);
        further = Some(quote!(cursor.may_hold(#needs)));
    } else if successor.shape.is_some() && rule.table.is_some() {
        let lookup = lookup_function(rule);
        let symbols = (*offset..).take(*length).map(symbol_at);
        further = Some(quote!(#lookup(&[#(#symbols),*]).is_some()));
        // The lookup tests the keys.
        let keys = rule.keys_in(0..LONGEST_SHAPE);
        tests.retain(|test| keys.iter().all(|key| test.offset != offset + key.offset as isize));
    }
    // In a macro's array, clippy takes a bare `&` or `&&` for a missing comma.
    match (all_hold(&tests, constants), further) {
        (Some(all), Some(further)) => quote!((#all && #further)),
        (Some(all), None) if tests.len() > 1 => quote!((#all)),
        (all, further) => all.or(further).unwrap_or_else(|| quote!(true)),
    }
}

/// It joins them with `&`, since a branch for each would be hard to predict.
fn all_hold(tests: &[&SymbolTest], constants: &mut Constants<'_>) -> Option<TokenStream> {
    let terms = tests.iter().map(|test| constants.is_in(symbol_at(test.offset), &test.class));
    (!tests.is_empty()).then(|| quote!(#(#terms)&*))
}

fn symbol_at(offset: isize) -> TokenStream {
    let distance = number(offset.unsigned_abs());
    if offset < 0 { quote!(cursor.behind(#distance)) } else { quote!(cursor.ahead(#distance)) }
}
