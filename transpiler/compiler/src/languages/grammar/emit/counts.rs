//! The statements that keep the counts of symbols, for one match of `step`.

use super::constants::Constants;
use crate::languages::grammar::ir::{Census, CountChange};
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
    statements.collect()
}

/// For the captures of an automaton that the replacement multiplies.
pub(super) fn count_copies(census: &Census) -> TokenStream {
    let statements = census.copies.iter().map(|copies| {
        let capture = number(copies.capture.index());
        let extra = number(copies.extra);
        quote!(step.count_copies(CaptureId(#capture), #extra);)
    });
    statements.collect()
}
