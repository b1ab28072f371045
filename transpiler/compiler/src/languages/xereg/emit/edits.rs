//! Any chain of `'`, `^` and `-` comes to a few cuts, which copy nothing, and perhaps one reversal
//! after them. `a'^'^` is `a` without its first and its last character.

use crate::languages::xereg::ir::Edit;
use crate::rust::number;
use proc_macro2::TokenStream;
use quote::quote;

pub(super) struct Cuts {
    /// Method calls on a `Text`.
    pub(super) calls: TokenStream,
    pub(super) then_reverse: bool,
}

pub(super) fn cuts(edits: &[Edit]) -> Cuts {
    let head = edits.iter().position(|&edit| edit == Edit::Head);
    let (before_head, from_head) = edits.split_at(head.unwrap_or(edits.len()));
    let mut from_front = 0;
    let mut from_back = 0;
    let mut is_reversed = false;
    for &edit in before_head {
        if edit == Edit::Reverse {
            is_reversed = !is_reversed;
        } else if is_reversed {
            from_back += 1;
        } else {
            from_front += 1;
        }
    }
    let mut calls = TokenStream::new();
    if from_front > 0 {
        let count = number(from_front);
        calls.extend(quote!(.without_first(#count)));
    }
    if from_back > 0 {
        let count = number(from_back);
        calls.extend(quote!(.without_last(#count)));
    }
    if head.is_none() {
        return Cuts { calls, then_reverse: is_reversed };
    }
    calls.extend(if is_reversed { quote!(.last()) } else { quote!(.first()) });
    // One character is left at most, and only `^` changes that.
    if from_head.contains(&Edit::Tail) {
        calls.extend(quote!(.without_first(1)));
    }
    Cuts { calls, then_reverse: false }
}
