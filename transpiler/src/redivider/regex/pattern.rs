//! From the `regex` crate's tree to the automata's patterns.

use crate::automata::{Neighbour, Pattern, SymbolSet};
use regex_syntax::hir::{self, Class, Hir, HirKind, Look};

/// `regex-syntax` knows no look-around, so such a group is a capture with an index from here on.
const LOOK_AROUND: u32 = u32::MAX - 3;

pub(super) fn look_around_index(behind: bool, negated: bool) -> u32 {
    LOOK_AROUND + 2 * u32::from(behind) + u32::from(negated)
}

/// `None` if it looks around by more than one character.
pub(super) fn from_hir(hir: &Hir) -> Option<Pattern> {
    let all = |parts: &[Hir]| parts.iter().map(from_hir).collect::<Option<Vec<Pattern>>>();
    Some(match hir.kind() {
        HirKind::Empty => Pattern::sequence([]),
        HirKind::Literal(_) => Pattern::literal(&literal(hir)?),
        HirKind::Class(_) => Pattern::set(one_character(hir)?),
        HirKind::Look(look) => assertion(*look),
        &HirKind::Repetition(hir::Repetition { min, max, greedy, ref sub }) => {
            Pattern::Repeat { body: from_hir(sub)?.into(), min, max, greedy }
        }
        HirKind::Capture(group) if group.index < LOOK_AROUND => from_hir(&group.sub)?,
        HirKind::Capture(group) => {
            let (kind, set) = (group.index - LOOK_AROUND, one_character(&group.sub)?);
            let neighbour = if kind % 2 == 0 { one_of(&set) } else { none_of(&set) };
            match kind / 2 {
                0 => Pattern::look(Neighbour::anything(), neighbour),
                _ => Pattern::look(neighbour, Neighbour::anything()),
            }
        }
        HirKind::Concat(parts) => Pattern::sequence(all(parts)?),
        HirKind::Alternation(options) => Pattern::choice(all(options)?),
    })
}

pub(super) fn has_look_around(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Capture(group) if group.index >= LOOK_AROUND)
        || hir.kind().subs().iter().any(has_look_around)
}

pub(super) fn literal(hir: &Hir) -> Option<String> {
    let HirKind::Literal(hir::Literal(bytes)) = hir.kind() else { return None };
    String::from_utf8(bytes.to_vec()).ok()
}

/// About how many states a run-time engine needs for it.
pub(super) fn weight(hir: &Hir) -> u64 {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len() as u64,
        HirKind::Class(Class::Unicode(class)) => class.ranges().len() as u64,
        HirKind::Repetition(repetition) => weight(&repetition.sub)
            .saturating_mul(repetition.max.unwrap_or(repetition.min).max(1).into()),
        kind => kind.subs().iter().map(weight).fold(1, u64::saturating_add),
    }
}

fn one_character(hir: &Hir) -> Option<SymbolSet> {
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

fn assertion(look: Look) -> Pattern {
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
    let cases = match look {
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
    };
    Pattern::choice(cases.into_iter().map(|(before, after)| Pattern::look(before, after)))
}
