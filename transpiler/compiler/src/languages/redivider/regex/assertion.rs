//! The likes of `^` and `\b`, as conditions on the characters to either side.

use super::class::known_class;
use super::extension::LookAround;
use crate::automata::{Look, Neighbour, SymbolSet};
use regex_syntax::hir::{self, LookSet};

/// A look-around of one character.
pub(super) struct Peek {
    pub(super) look: LookAround,
    pub(super) set: SymbolSet,
}

pub(super) fn one_of(set: &SymbolSet) -> Neighbour {
    Neighbour { edge: false, symbols: set.clone() }
}

pub(super) fn none_of(set: &SymbolSet) -> Neighbour {
    Neighbour { edge: true, symbols: SymbolSet::any_char().without(set) }
}

fn edge_or(set: &SymbolSet) -> Neighbour {
    Neighbour { edge: true, symbols: set.clone() }
}

/// The cases in which `assertion` holds.
pub(super) fn cases(assertion: hir::Look) -> Vec<Look> {
    use hir::Look::*;
    let feed = SymbolSet::single('\n');
    let carriage = SymbolSet::single('\r');
    let is_unicode = LookSet::singleton(assertion).contains_word_unicode();
    let word = known_class(if is_unicode { r"\w" } else { "[0-9A-Za-z_]" });
    let inside = || one_of(&word);
    let outside = || none_of(&word);
    let any = Neighbour::anything;
    let case = |before, after| Look { before, after };
    match assertion {
        Start => vec![case(Neighbour::edge(), any())],
        End => vec![case(any(), Neighbour::edge())],
        StartLF => vec![case(edge_or(&feed), any())],
        EndLF => vec![case(any(), edge_or(&feed))],
        StartCRLF => vec![case(edge_or(&feed), any()), case(one_of(&carriage), none_of(&feed))],
        EndCRLF => vec![case(any(), edge_or(&carriage)), case(none_of(&carriage), one_of(&feed))],
        WordAscii | WordUnicode => vec![case(inside(), outside()), case(outside(), inside())],
        WordAsciiNegate | WordUnicodeNegate => {
            vec![case(inside(), inside()), case(outside(), outside())]
        }
        WordStartAscii | WordStartUnicode => vec![case(outside(), inside())],
        WordEndAscii | WordEndUnicode => vec![case(inside(), outside())],
        WordStartHalfAscii | WordStartHalfUnicode => vec![case(outside(), any())],
        WordEndHalfAscii | WordEndHalfUnicode => vec![case(any(), outside())],
    }
}

/// The look-arounds that together say that `case` holds.
pub(super) fn peeks(case: Look) -> Vec<Peek> {
    let mut peeks = Vec::new();
    for (neighbour, behind) in [(case.before, true), (case.after, false)] {
        // Only a negated look-around holds at the edge of the text.
        let look = LookAround { behind, negated: neighbour.edge };
        let set = if look.negated {
            SymbolSet::any_char().without(&neighbour.symbols)
        } else {
            neighbour.symbols
        };
        let always_holds = look.negated && set.is_empty();
        if !always_holds {
            peeks.push(Peek { look, set });
        }
    }
    peeks
}
