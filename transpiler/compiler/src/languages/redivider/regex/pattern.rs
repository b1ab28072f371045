//! From the `regex` crate's tree to the automata's patterns.

use super::extension::{Extension, LookAround};
use crate::automata::{Neighbour, Pattern, SymbolSet};
use regex_syntax::hir::{self, Class, Hir, HirKind, Look};

/// A look-around of one character.
pub(super) struct Peek {
    pub(super) look: LookAround,
    pub(super) set: SymbolSet,
}

/// `None` if it has a back-reference, or looks around by more than one character.
pub(super) fn from_hir(hir: &Hir) -> Option<Pattern> {
    let all = |parts: &[Hir]| parts.iter().map(from_hir).collect::<Option<Vec<Pattern>>>();
    Some(match hir.kind() {
        HirKind::Empty => Pattern::sequence([]),
        HirKind::Literal(_) => Pattern::literal(&literal(hir)?),
        HirKind::Class(_) => Pattern::set(one_character(hir)?),
        HirKind::Look(look) => Pattern::choice(
            neighbours(*look).into_iter().map(|(before, after)| Pattern::look(before, after)),
        ),
        &HirKind::Repetition(hir::Repetition { min, max, greedy, ref sub }) => {
            Pattern::Repeat { body: from_hir(sub)?.into(), min, max, greedy }
        }
        HirKind::Capture(group) => match Extension::of(hir) {
            None => from_hir(&group.sub)?,
            Some(Extension::BackReference { .. }) => return None,
            Some(Extension::LookAround(LookAround { behind, negated })) => {
                let set = one_character(&group.sub)?;
                let neighbour = if negated { none_of(&set) } else { one_of(&set) };
                match behind {
                    true => Pattern::look(neighbour, Neighbour::anything()),
                    false => Pattern::look(Neighbour::anything(), neighbour),
                }
            }
        },
        HirKind::Concat(parts) => Pattern::sequence(all(parts)?),
        HirKind::Alternation(options) => Pattern::choice(all(options)?),
    })
}

pub(super) fn literal(hir: &Hir) -> Option<String> {
    let HirKind::Literal(hir::Literal(bytes)) = hir.kind() else { return None };
    String::from_utf8(bytes.to_vec()).ok()
}

/// About how many states a run-time engine needs for it, which writes its counts out.
pub(super) fn weight(hir: &Hir) -> u64 {
    weigh(hir, |repetition| repetition.max.unwrap_or(repetition.min).max(1))
}

/// Whether an engine would take long, and much memory, to write its counts out.
pub(super) fn has_huge_counts(hir: &Hir) -> bool {
    /// The `regex` crate takes up to a second and 250 MB for this much.
    const MOST_ADDED: u64 = 200_000;
    weight(hir) - weigh(hir, |_| 1) > MOST_ADDED
}

fn weigh(hir: &Hir, copies: fn(&hir::Repetition) -> u32) -> u64 {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len() as u64,
        HirKind::Class(Class::Unicode(class)) => class.ranges().len() as u64,
        HirKind::Repetition(repetition) => {
            weigh(&repetition.sub, copies).saturating_mul(copies(repetition).into())
        }
        kind => kind.subs().iter().map(|part| weigh(part, copies)).fold(1, u64::saturating_add),
    }
}

pub(super) fn one_character(hir: &Hir) -> Option<SymbolSet> {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            Some(SymbolSet::new(ranges).intersection(&SymbolSet::any_char()))
        }
        HirKind::Class(Class::Bytes(class)) => Some(SymbolSet::new(
            class.iter().map(|range| (range.start().into(), range.end().into())),
        )),
        _ => literal(hir)?.parse::<char>().ok().map(SymbolSet::single),
    }
}

fn one_of(set: &SymbolSet) -> Neighbour {
    Neighbour { edge: false, symbols: set.clone() }
}

fn none_of(set: &SymbolSet) -> Neighbour {
    Neighbour { edge: true, symbols: SymbolSet::any_char().without(set) }
}

/// The cases in which `look` holds, each as the look-arounds that say so together.
pub(super) fn peeks(look: Look) -> Vec<Vec<Peek>> {
    let peek = |Neighbour { edge, symbols }, behind| {
        let set = if edge { SymbolSet::any_char().without(&symbols) } else { symbols };
        let admits_anything = edge && set.is_empty();
        (!admits_anything).then_some(Peek { look: LookAround { behind, negated: edge }, set })
    };
    let case = |(before, after)| peek(before, true).into_iter().chain(peek(after, false)).collect();
    neighbours(look).into_iter().map(case).collect()
}

/// The cases in which `look` holds, each as what stands before and after the position.
fn neighbours(look: Look) -> Vec<(Neighbour, Neighbour)> {
    let any = Neighbour::anything;
    let (feed, carriage) = (SymbolSet::single('\n'), SymbolSet::single('\r'));
    let edge_or = |set: &SymbolSet| Neighbour { edge: true, symbols: set.clone() };
    let word = |class: &str| {
        regex_syntax::parse(class).ok().and_then(|hir| one_character(&hir)).unwrap_or_default()
    };
    let word = match look {
        _ if hir::LookSet::singleton(look).contains_word_unicode() => word(r"\w"),
        _ => word("[0-9A-Za-z_]"),
    };
    let (inside, outside) = (|| one_of(&word), || none_of(&word));
    match look {
        Look::Start => vec![(Neighbour::edge(), any())],
        Look::End => vec![(any(), Neighbour::edge())],
        Look::StartLF => vec![(edge_or(&feed), any())],
        Look::EndLF => vec![(any(), edge_or(&feed))],
        Look::StartCRLF => vec![(edge_or(&feed), any()), (one_of(&carriage), none_of(&feed))],
        Look::EndCRLF => vec![(any(), edge_or(&carriage)), (none_of(&carriage), one_of(&feed))],
        Look::WordAscii | Look::WordUnicode => vec![(inside(), outside()), (outside(), inside())],
        Look::WordAsciiNegate | Look::WordUnicodeNegate => {
            vec![(inside(), inside()), (outside(), outside())]
        }
        Look::WordStartAscii | Look::WordStartUnicode => vec![(outside(), inside())],
        Look::WordEndAscii | Look::WordEndUnicode => vec![(inside(), outside())],
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => vec![(outside(), any())],
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => vec![(any(), outside())],
    }
}
