//! The quickest way to cross a run of some bytes.

use super::branches::split_off_ascii;
use super::{byte, byte_pattern};
use crate::automata::SymbolSet;
use proc_macro2::TokenStream;
use quote::quote;

/// Each range costs a vector scan three instructions a block. Past this a plain loop is as fast.
const MOST_VECTOR_RANGES: usize = 5;

pub(crate) enum ByteRun {
    Empty,
    Everything,
    /// One by one, while they fit this pattern.
    Scattered(TokenStream),
    /// By vectors, while they are in this array of ranges.
    Inside(TokenStream),
    /// By vectors, while they are not.
    Outside(TokenStream),
}

impl ByteRun {
    /// For those of `characters` whose first byte settles that they belong.
    pub(crate) fn of_characters(characters: &SymbolSet) -> Self {
        ByteRun::of(&split_off_ascii(characters).0)
    }

    pub(super) fn of(bytes: &SymbolSet) -> Self {
        let stops = SymbolSet::new([(0, 0xff)]).without(bytes);
        if bytes.is_empty() {
            ByteRun::Empty
        } else if stops.is_empty() {
            ByteRun::Everything
        } else if stops.ranges().len().min(bytes.ranges().len()) > MOST_VECTOR_RANGES {
            ByteRun::Scattered(byte_pattern(bytes))
        } else if stops.count() < bytes.count() && stops.ranges().len() <= MOST_VECTOR_RANGES {
            ByteRun::Outside(ranges(&stops))
        } else {
            ByteRun::Inside(ranges(bytes))
        }
    }

    /// An expression for the end of the run from `at` in `text`, unless it is always empty.
    pub(super) fn end(self, is_often_empty: bool) -> Option<TokenStream> {
        Some(match self {
            ByteRun::Empty => return None,
            ByteRun::Everything => quote!(at.max(text.len())),
            ByteRun::Scattered(pattern) => {
                quote!(matching::skip_while(text, at, |byte| ::core::matches!(byte, #pattern)))
            }
            ByteRun::Outside(stops) => quote!(matching::skip_until(text, at, #stops)),
            ByteRun::Inside(ranges) if is_often_empty => quote!(matching::skip(text, at, #ranges)),
            ByteRun::Inside(ranges) => quote!(matching::skip_rest(text, at, #ranges)),
        })
    }

    /// An expression for the length of the run that `text` starts with, or else ends with, unless it
    /// is always empty.
    pub(crate) fn length(self, is_leading: bool) -> Option<TokenStream> {
        let (count, bytes) = if is_leading {
            (quote!(count_leading), quote!(text.iter()))
        } else {
            (quote!(count_trailing), quote!(text.iter().rev()))
        };
        Some(match self {
            ByteRun::Empty => return None,
            ByteRun::Everything => quote!(text.len()),
            ByteRun::Scattered(pattern) => {
                quote!(#bytes.take_while(|byte| ::core::matches!(byte, #pattern)).count())
            }
            ByteRun::Inside(ranges) => quote!(matching::#count(text, #ranges, true)),
            ByteRun::Outside(ranges) => quote!(matching::#count(text, #ranges, false)),
        })
    }
}

fn ranges(bytes: &SymbolSet) -> TokenStream {
    let firsts = bytes.ranges().iter().map(|&(first, _)| byte(first));
    let lasts = bytes.ranges().iter().map(|&(_, last)| byte(last));
    quote!([#((#firsts, #lasts)),*])
}
