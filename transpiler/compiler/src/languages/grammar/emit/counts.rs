//! The statements that keep the counts of symbols, for one match of `step`.

use super::constants::Constants;
use super::table::in_row;
use crate::languages::grammar::ir::{CaptureId, Census, CountChange};
use crate::rust::number;
use proc_macro2::TokenStream;
use quote::quote;

/// For the symbols that the rule spells out, on either side.
pub(super) fn count_changes(census: &Census, constants: &mut Constants<'_>) -> TokenStream {
    let statements = census.changes.iter().map(|&CountChange { symbol, change }| {
        let symbol = constants.symbol(symbol);
        let amount = number(change.unsigned_abs());
        if change > 0 {
            quote!(step.count_added(#symbol, #amount);)
        } else {
            quote!(step.count_removed(#symbol, #amount)?;)
        }
    });
    let symbols = census.columns.iter().copied().map(in_row);
    quote!(#(#statements)* #(step.count_added(#symbols, 1);)*)
}

/// For the captures that the replacement multiplies. `capture` gives the expression for one.
pub(super) fn count_copies(
    census: &Census,
    capture: &dyn Fn(CaptureId) -> TokenStream,
) -> TokenStream {
    let statements = census.copies.iter().map(|copies| {
        let capture = capture(copies.capture);
        let extra = number(copies.extra);
        quote!(step.count_copies(#capture, #extra);)
    });
    statements.collect()
}
