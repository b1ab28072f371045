//! From the `regex` crate's tree to the automata's patterns.

use super::assertion::{cases, none_of, one_of};
use super::class::{one_character, set_of, text_of};
use super::extension::{Extension, LookAround};
use crate::automata::{Neighbour, Pattern};
use regex_syntax::hir::{Hir, HirKind, Repetition};

/// A pattern that matches wherever `hir` does. It clears `is_exact` if it may match elsewhere too,
/// because `hir` has a back-reference, or looks around by more than one character.
pub(super) fn from_hir(hir: &Hir, is_exact: &mut bool) -> Pattern {
    match hir.kind() {
        HirKind::Empty => Pattern::sequence(Vec::new()),
        HirKind::Literal(literal) => Pattern::literal(text_of(literal)),
        HirKind::Class(class) => Pattern::set(set_of(class)),
        HirKind::Look(assertion) => {
            let mut options = Vec::new();
            for case in cases(*assertion) {
                options.push(Pattern::look(case.before, case.after));
            }
            Pattern::choice(options)
        }
        &HirKind::Repetition(Repetition { min, max, greedy, ref sub }) => {
            Pattern::Repeat { body: from_hir(sub, is_exact).into(), min, max, greedy }
        }
        HirKind::Capture(group) => match Extension::of(hir) {
            None => from_hir(&group.sub, is_exact),
            Some(Extension::LookAround(look)) => look_around(look, &group.sub, is_exact),
            Some(Extension::BackReference { .. }) => {
                *is_exact = false;
                Pattern::anything()
            }
        },
        HirKind::Concat(parts) => Pattern::sequence(from_each(parts, is_exact)),
        HirKind::Alternation(options) => Pattern::choice(from_each(options, is_exact)),
    }
}

fn from_each(parts: &[Hir], is_exact: &mut bool) -> Vec<Pattern> {
    let mut patterns = Vec::new();
    for part in parts {
        patterns.push(from_hir(part, is_exact));
    }
    patterns
}

fn look_around(look: LookAround, inside: &Hir, is_exact: &mut bool) -> Pattern {
    let Some(set) = one_character(inside) else {
        *is_exact = false;
        return Pattern::sequence(Vec::new());
    };
    let neighbour = if look.negated { none_of(&set) } else { one_of(&set) };
    if look.behind {
        Pattern::look(neighbour, Neighbour::anything())
    } else {
        Pattern::look(Neighbour::anything(), neighbour)
    }
}
