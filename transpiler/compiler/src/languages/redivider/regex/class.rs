//! The leaves of the `regex` crate's tree, as characters.

use crate::automata::SymbolSet;
use crate::bug::OrBug;
use regex_syntax::hir::{Class, Hir, HirKind, Literal};

pub(super) fn text_of(literal: &Literal) -> &str {
    str::from_utf8(&literal.0).or_bug("a regex that could match other bytes than UTF-8 is refused")
}

pub(super) fn set_of(class: &Class) -> SymbolSet {
    let mut ranges: Vec<(u32, u32)> = Vec::new();
    match class {
        Class::Unicode(class) => {
            for range in class.ranges() {
                ranges.push((range.start().into(), range.end().into()));
            }
        }
        // Such as `(?-u:\w)`. It has only ASCII.
        Class::Bytes(class) => {
            for range in class.ranges() {
                ranges.push((range.start().into(), range.end().into()));
            }
        }
    }
    // A range may run across the surrogates.
    SymbolSet::new(ranges).intersection(&SymbolSet::any_char())
}

/// What `hir` matches, if that is always one character.
pub(super) fn one_character(hir: &Hir) -> Option<SymbolSet> {
    match hir.kind() {
        HirKind::Class(class) => Some(set_of(class)),
        HirKind::Literal(literal) => text_of(literal).parse::<char>().ok().map(SymbolSet::single),
        _ => None,
    }
}

/// The characters of a class that the compiler itself spells, such as `\w`.
pub(super) fn known_class(written: &str) -> SymbolSet {
    let hir = regex_syntax::parse(written).or_bug("the compiler's own class is well formed");
    one_character(&hir).or_bug("a class matches one character")
}
