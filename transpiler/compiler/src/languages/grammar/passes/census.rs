//! Keeps count of the symbols that a rule cannot match without. While one of them is absent,
//! the rule is passed over at once.
//!
//! A count may be too high, never too low: a step subtracts only what it is sure to remove.

use super::shapes::Shape;
use crate::automata::SymbolSet;
use crate::languages::grammar::ir::{Pattern, Piece, Program, Rule, meet, union};
use std::collections::BTreeMap;

const MOST_NEEDS: usize = 4;

pub(crate) struct Census {
    /// The counted symbols that every match of the rule holds.
    pub(crate) needs: Vec<u32>,
    /// What replacing one match does to the counts.
    pub(crate) changes: Vec<(u32, i64)>,
    /// Captures that can multiply a counted symbol, each with how many more copies it makes.
    pub(crate) copies: Vec<(usize, usize)>,
    /// `eof`, if it is counted and the rule reads.
    pub(crate) counted_eof: Option<u32>,
}

/// A capture whose symbols a replacement holds more than once.
struct Copied {
    capture: usize,
    extra: usize,
    symbols: SymbolSet,
}

type Counts = BTreeMap<u32, i64>;

pub(super) fn censuses(program: &Program, shapes: &[Vec<Shape>]) -> Vec<Census> {
    let from_input = from_input(program);
    let mut supply = Counts::new();
    for symbol in program.rules.iter().flat_map(Rule::new_symbols).chain(program.start.clone()) {
        *supply.entry(symbol).or_default() += 1;
    }
    let needs = |(rule, shapes): (&Rule, &Vec<Shape>)| {
        let mut needs: Vec<u32> = certain(&rule.pattern, true).into_keys().collect();
        needs.retain(|&symbol| !from_input.contains(symbol));
        // The fewer places produce a symbol, the more likely it is absent.
        needs.sort_by_key(|symbol| supply.get(symbol));
        // Each count costs the steps that change it, and a rule with shapes is cheap to search for.
        needs.truncate(if shapes.is_empty() { MOST_NEEDS } else { 1 });
        needs
    };
    let needs: Vec<Vec<u32>> = program.rules.iter().zip(shapes).map(needs).collect();
    let counted = SymbolSet::new(needs.iter().flatten().map(|&symbol| (symbol, symbol)));
    let census = |(rule, needs): (&Rule, Vec<u32>)| {
        let mut changes = certain(&rule.pattern, false);
        changes.values_mut().for_each(|count| *count = -*count);
        rule.new_symbols().for_each(|symbol| *changes.entry(symbol).or_default() += 1);
        changes.retain(|symbol, change| *change != 0 && counted.contains(*symbol));
        let counted_eof = program.symbols.eof.filter(|eof| rule.reads() && counted.contains(*eof));
        let copies = copies(rule).into_iter().filter(|copy| meet(&copy.symbols, &counted));
        let copies = copies.map(|copy| (copy.capture, copy.extra)).collect();
        Census { needs, changes: changes.into_iter().collect(), copies, counted_eof }
    };
    program.rules.iter().zip(needs).map(census).collect()
}

/// The symbols that can multiply without being spelled out.
pub(super) fn multiplying(program: &Program) -> SymbolSet {
    let copied: Vec<Copied> = program.rules.iter().flat_map(copies).collect();
    union(copied.iter().map(|copy| &copy.symbols)).union(&from_input(program))
}

fn from_input(program: &Program) -> SymbolSet {
    program.symbols.eof.map(|_| program.symbols.literals()).unwrap_or_default()
}

fn copies(rule: &Rule) -> Vec<Copied> {
    let mut uses = vec![0; rule.captures];
    for piece in &rule.replacement {
        if let Piece::Capture(number) = piece {
            uses[*number] += 1;
        }
    }
    let (mut copies, mut pending) = (Vec::new(), vec![(&rule.pattern, false)]);
    while let Some((pattern, mut is_captured)) = pending.pop() {
        if let Pattern::Capture(capture, part) = pattern {
            let extra = uses[*capture] - usize::from(!is_captured);
            let copied = || Copied { capture: *capture, extra, symbols: part.alphabet() };
            copies.extend((extra > 0).then(copied));
            is_captured = true;
        }
        pending.extend(pattern.parts().iter().map(|part| (part, is_captured)));
    }
    copies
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
