//! How large a regex is for a run-time engine, which writes its counts out.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

/// The `regex` crate takes up to a second and 250 MB for this much.
const MOST_ADDED_BY_COUNTS: u64 = 200_000;

/// About how many states an engine needs.
pub(super) fn weight(hir: &Hir) -> u64 {
    weigh(hir, |repetition| copies(repetition).max(1))
}

/// Whether an engine would take long, and much memory, to write its counts out.
pub(super) fn has_huge_counts(hir: &Hir) -> bool {
    let without_counts = weigh(hir, |_| 1);
    weight(hir) - without_counts > MOST_ADDED_BY_COUNTS
}

/// How often the repeated part is written out: 5 times for `x{2,5}`, and twice for `x{2,}`.
pub(super) fn copies(repetition: &Repetition) -> u32 {
    repetition.max.unwrap_or(repetition.min)
}

fn weigh(hir: &Hir, copies: fn(&Repetition) -> u32) -> u64 {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len() as u64,
        HirKind::Class(Class::Unicode(class)) => class.ranges().len() as u64,
        HirKind::Repetition(repetition) => {
            weigh(&repetition.sub, copies).saturating_mul(copies(repetition).into())
        }
        other => {
            let mut total: u64 = 1;
            for part in other.subs() {
                total = total.saturating_add(weigh(part, copies));
            }
            total
        }
    }
}
