//! The plans as text.

use crate::automata::Dfa;
use crate::languages::retype::ir::{
    BytePattern, Cut, Guide, Length, Piece, Plans, Rounds, Shortcut, Test,
};
use crate::languages::retype::types::Types;
use crate::listing::Listing;

pub(super) fn print(plans: &Plans, types: &Types, listing: &mut Listing) {
    for (&ty, pattern) in &plans.patterns {
        let method = match pattern {
            BytePattern::Constant(text) => format!("{text:?}"),
            BytePattern::Byte(_) => "one byte".into(),
        };
        listing.line(format_args!("match {} as {method}", types.show(ty)));
    }
    for (&ty, plan) in &plans.tests {
        listing.line(format_args!("test {} by {}", types.show(ty), test(plan)));
    }
    for (&ty, pieces) in &plans.sequences {
        listing.nest(format_args!("parts of {}", types.show(ty)), |listing| {
            for plan in pieces {
                listing.line(piece(plan, types));
            }
        });
    }
    for (&ty, rounds) in &plans.repetitions {
        let method = match rounds {
            Rounds::Empty => "all empty".into(),
            Rounds::Each(each) => cut(each),
            Rounds::Guided(tables) => guide(tables),
        };
        listing.line(format_args!("rounds of {}: {method}", types.show(ty)));
    }
}

pub(super) fn shortcut(shortcut: &Shortcut) -> String {
    match shortcut {
        Shortcut::FirstByte(_) => " [by its first byte]".into(),
        Shortcut::Automaton(dfa) => format!(" [by {}]", automaton(dfa)),
    }
}

fn test(Test { dfa, min, max }: &Test) -> String {
    let automaton = automaton(dfa);
    match (min, max) {
        (0, None) => automaton,
        (min, None) => format!("{automaton}, and at least {min} characters"),
        (min, Some(max)) => format!("{automaton}, and {min} to {max} characters"),
    }
}

fn piece(piece: &Piece, types: &Types) -> String {
    let what = piece.ty.map_or("constant".into(), |ty| types.show(ty));
    let how = piece.cut.as_ref().map_or("the rest".into(), cut);
    format!("{what}: {how}")
}

fn cut(cut: &Cut) -> String {
    match cut {
        Cut::After(fixed) => length(*fixed),
        Cut::Before(fixed) => format!("all but {}", length(*fixed)),
        Cut::Prefix(dfa) => automaton(dfa),
        Cut::PrefixLess(dfa, fixed) => format!("{}, less {}", automaton(dfa), length(*fixed)),
        Cut::Latest { .. } => "a scan from the end".into(),
        Cut::Guided(tables) => guide(tables),
    }
}

fn length(length: Length) -> String {
    match length {
        Length::Bytes(count) => counted(count, "byte"),
        Length::Characters(count) => counted(count, "character"),
    }
}

fn automaton(dfa: &Dfa) -> String {
    format!("an automaton of {}", counted(dfa.rows.len(), "state"))
}

fn guide(guide: &Guide) -> String {
    format!("a guide of {}", counted(guide.backward.rows.len(), "state"))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
