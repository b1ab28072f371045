//! Keeps count of the symbols that a costly rule cannot match without. While one of them is absent,
//! the rule is passed over at once.
//!
//! A count may be too high, never too low: a step subtracts only what it is sure to remove.

use super::shapes::Shape;
use crate::automata::SymbolSet;
use crate::grammar::checked::{Pattern, Piece, Program, Rule, union};
use std::collections::{BTreeMap, BTreeSet};

const MOST_NEEDS: usize = 4;

#[derive(Default)]
pub(in crate::grammar) struct Census {
    /// The counted symbols that every match of the rule holds.
    pub(in crate::grammar) needs: Vec<u32>,
    /// What replacing one match does to the counts.
    pub(in crate::grammar) changes: Vec<(u32, i64)>,
    /// `eof`, if it is counted and the rule reads.
    pub(in crate::grammar) counted_eof: Option<u32>,
}

type Counts = BTreeMap<u32, i64>;

pub(super) fn censuses(program: &Program, shapes: &[Vec<Shape>]) -> Vec<Census> {
    let uncountable = uncountable(program);
    let mut supply = Counts::new();
    for symbol in program.rules.iter().flat_map(Rule::new_symbols).chain(program.start.clone()) {
        *supply.entry(symbol).or_default() += 1;
    }
    let needs = |(rule, shapes): (&Rule, &Vec<Shape>)| {
        let mut needs: Vec<u32> = certain(&rule.pattern, true).into_keys().collect();
        needs.retain(|&symbol| shapes.is_empty() && !uncountable.contains(symbol));
        // The fewer places produce a symbol, the more likely it is absent.
        needs.sort_by_key(|symbol| supply.get(symbol));
        needs.truncate(MOST_NEEDS);
        needs
    };
    let needs: Vec<Vec<u32>> = program.rules.iter().zip(shapes).map(needs).collect();
    let counted: BTreeSet<u32> = needs.iter().flatten().copied().collect();
    let census = |(rule, needs): (&Rule, Vec<u32>)| {
        let mut changes = certain(&rule.pattern, false);
        changes.values_mut().for_each(|count| *count = -*count);
        rule.new_symbols().for_each(|symbol| *changes.entry(symbol).or_default() += 1);
        changes.retain(|symbol, change| *change != 0 && counted.contains(symbol));
        let counted_eof = program.symbols.eof.filter(|eof| rule.reads() && counted.contains(eof));
        Census { needs, changes: changes.into_iter().collect(), counted_eof }
    };
    program.rules.iter().zip(needs).map(census).collect()
}

/// The symbols that can multiply without being spelled out: by input, or by a copied capture.
pub(super) fn uncountable(program: &Program) -> SymbolSet {
    let mut sets = Vec::from_iter(program.symbols.eof.map(|_| program.symbols.literals()));
    for rule in &program.rules {
        let mut uses = vec![0; rule.captures];
        for piece in &rule.replacement {
            if let Piece::Capture(number) = piece {
                uses[*number] += 1;
            }
        }
        find_copied(&rule.pattern, &uses, false, &mut sets);
    }
    union(&sets)
}

fn find_copied(pattern: &Pattern, uses: &[usize], is_captured: bool, sets: &mut Vec<SymbolSet>) {
    match pattern {
        Pattern::Capture(number, part) if is_captured || uses[*number] > 1 => {
            sets.push(part.alphabet());
        }
        Pattern::Capture(_, part) => find_copied(part, uses, true, sets),
        _ => pattern.parts().iter().for_each(|part| find_copied(part, uses, is_captured, sets)),
    }
}

/// How many of each symbol every match holds, at least.
fn certain(pattern: &Pattern, with_captures: bool) -> Counts {
    let parts = pattern.parts().iter().map(|part| certain(part, with_captures));
    match pattern {
        Pattern::Class(class) if class.count() == 1 => {
            class.symbols().map(|one| (one, 1)).collect()
        }
        Pattern::Optional(_) | Pattern::Star(_) => Counts::new(),
        Pattern::Capture(..) if !with_captures => Counts::new(),
        Pattern::Choice(_) => {
            let fewer = |some: Counts, others: Counts| {
                let least =
                    |(symbol, count): (u32, i64)| Some((symbol, count.min(*others.get(&symbol)?)));
                some.into_iter().filter_map(least).collect()
            };
            parts.reduce(fewer).unwrap_or_default()
        }
        _ => {
            let sum = |some: Counts, others: Counts| {
                let (mut more, fewer) =
                    if some.len() > others.len() { (some, others) } else { (others, some) };
                fewer
                    .into_iter()
                    .for_each(|(symbol, count)| *more.entry(symbol).or_default() += count);
                more
            };
            parts.reduce(sum).unwrap_or_default()
        }
    }
}
