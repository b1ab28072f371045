//! A regular pattern that matches wherever a try has to be made, for choosing a prefilter.

use super::regular::complement_pattern;
use crate::automata::{Lookahead, Pattern, SymbolSet};
use crate::languages::xereg::ir::{Facts, Kind, Node};
use crate::walk::Tree;

pub(crate) struct Approximation {
    pub(crate) pattern: Pattern,
    /// Whether it ends at a part that may have effects. A try that gets that far must not be left
    /// out, whatever comes later.
    pub(crate) is_cut: bool,
}

impl Approximation {
    pub(crate) fn of(items: &[Node]) -> Self {
        let mut is_cut = false;
        let pattern = sequence(items, &mut is_cut);
        Approximation { pattern, is_cut }
    }
}

fn sequence(items: &[Node], is_cut: &mut bool) -> Pattern {
    let mut parts = Vec::new();
    for item in items {
        if *is_cut {
            break;
        }
        parts.push(part(item, is_cut));
    }
    Pattern::sequence(parts)
}

fn part(node: &Node, is_cut: &mut bool) -> Pattern {
    match &node.kind {
        Kind::Char(character) => Pattern::set(SymbolSet::single(*character)),
        Kind::Set(set) => Pattern::set(set.clone()),
        Kind::Sequence(items) => sequence(items, is_cut),
        Kind::Choice(_) | Kind::Condition { .. } => {
            let mut options = Vec::new();
            for option in node.parts() {
                let option = Approximation::of(option.items());
                *is_cut |= option.is_cut;
                options.push(option.pattern);
            }
            Pattern::choice(options)
        }
        Kind::Repeat { body, required } => part(body, is_cut).repeat(u32::from(*required), None),
        Kind::End => Pattern::end(),
        Kind::Complement(_) if !node.facts.has_effects => {
            complement_pattern(node).unwrap_or_else(Pattern::anything)
        }
        // It consumes nothing and has no effects, like most definitions.
        _ if node.facts.first == Lookahead::NONE => Pattern::sequence([]),
        _ => {
            *is_cut = node.facts.has_effects;
            opaque(node.facts)
        }
    }
}

/// A pattern of which only its facts are known, such as a call.
fn opaque(facts: Facts) -> Pattern {
    if facts.can_succeed_blind || facts.first.end {
        return Pattern::anything();
    }
    let ascii = SymbolSet::ascii();
    let mut first = facts.first.byte_set().intersection(&ascii);
    if !facts.first.is_ascii() {
        first = first.union(&SymbolSet::any_char().without(&ascii));
    }
    Pattern::sequence([Pattern::set(first), Pattern::anything()])
}
