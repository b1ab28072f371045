//! Has the run count the symbols that a rule cannot match without. While one of them is absent,
//! the rule is passed over at once.
//!
//! A count may be too high, never too low: a step subtracts only what it is sure to remove.
//!
//! ```text
//! done = open _* close
//! . open close
//! ```
//!
//! ```text
//! anchor is part 0, which occurs once
//! wakes all
//! ```
//!
//! ```text
//! anchor is part 0, which occurs once
//! needs open close
//! counts open -1, close -1
//! wakes all
//! ```

use crate::bug::OrBug;
use crate::languages::grammar::analysis::copied_captures;
use crate::languages::grammar::ir::{
    Capture, Census, Class, CountChange, Pattern, Piece, Program, Rule, SymbolId, Symbols,
};
use std::collections::BTreeMap;

// Each count costs the steps that change it, so a rule may ask for only a few. One with shapes is
// cheap to search for, and has the least to gain.
const MOST_NEEDS: usize = 4;
const MOST_NEEDS_WITH_SHAPES: usize = 1;

type Counts = BTreeMap<SymbolId, isize>;

#[derive(Clone, Copy, PartialEq)]
enum Captures {
    Included,
    /// The replacement puts their symbols back.
    LeftOut,
}

pub(super) fn run(program: &mut Program) {
    let supply = supply(program);
    let readable = program.symbols.readable();
    for rule in &mut program.rules {
        rule.census.needs = needs(rule, &supply, &readable);
    }
    let all_needs = program.rules.iter().flat_map(|rule| &rule.census.needs);
    let counted: Class = all_needs.copied().collect();
    for rule in &mut program.rules {
        rule.census = census(rule, &counted, &program.symbols);
    }
}

/// In how many places the program spells out each symbol that it produces.
fn supply(program: &Program) -> Counts {
    let replacements = program.rules.iter().flat_map(Rule::new_symbols);
    let mut supply = Counts::new();
    for symbol in replacements.chain(program.start.iter().copied()) {
        *supply.entry(symbol).or_default() += 1;
    }
    supply
}

fn needs(rule: &Rule, supply: &Counts, readable: &Class) -> Vec<SymbolId> {
    let certain = certain(&rule.pattern, Captures::Included).into_keys();
    // A byte of the input is not counted when it is read.
    let mut needs: Vec<SymbolId> = certain.filter(|&symbol| !readable.contains(symbol)).collect();
    // The fewer places produce a symbol, the more likely it is absent.
    needs.sort_by_key(|symbol| supply.get(symbol));
    needs.truncate(if rule.shapes().is_empty() { MOST_NEEDS } else { MOST_NEEDS_WITH_SHAPES });
    needs
}

/// Adds to the needs of `rule` what its steps do to the `counted` symbols.
fn census(rule: &Rule, counted: &Class, symbols: &Symbols) -> Census {
    let mut balance = Counts::new();
    for (symbol, removed) in certain(&rule.pattern, Captures::LeftOut) {
        balance.insert(symbol, -removed);
    }
    for symbol in rule.new_symbols() {
        *balance.entry(symbol).or_default() += 1;
    }
    let mut changes = Vec::new();
    for (symbol, change) in balance {
        if change != 0 && counted.contains(symbol) {
            changes.push(CountChange { symbol, change });
        }
    }

    let mut copies = Vec::new();
    for copied in copied_captures(rule) {
        if copied.symbols.meets(counted) {
            copies.push(copied.copies);
        }
    }
    let mut columns = Vec::new();
    for &piece in &rule.replacement {
        if let Piece::Column(column) = piece
            && rule.column(column).meets(counted)
        {
            columns.push(column);
        }
    }
    let counts_eof = rule.reads() && counted.contains(symbols.end_of_input());
    Census { needs: rule.census.needs.clone(), changes, columns, copies, counts_eof }
}

/// How many of each symbol every match holds, at least.
fn certain(pattern: &Pattern, captures: Captures) -> Counts {
    match pattern {
        Pattern::Class(class) => match class.only_symbol() {
            Some(symbol) => Counts::from([(symbol, 1)]),
            None => Counts::new(),
        },
        Pattern::Sequence(parts) => {
            parts.iter().map(|part| certain(part, captures)).fold(Counts::new(), sum)
        }
        Pattern::Choice(options) => {
            let counts = options.iter().map(|option| certain(option, captures));
            counts.reduce(least).or_bug("a choice has an option")
        }
        Pattern::Optional(_) | Pattern::Star(_) => Counts::new(),
        Pattern::Capture(_) if captures == Captures::LeftOut => Counts::new(),
        Pattern::Capture(Capture { part, .. }) | Pattern::Plus(part) => certain(part, captures),
    }
}

fn sum(mut larger: Counts, mut smaller: Counts) -> Counts {
    // Going through the smaller one keeps a deep pattern from being gone through at each level.
    if larger.len() < smaller.len() {
        std::mem::swap(&mut larger, &mut smaller);
    }
    for (symbol, count) in smaller {
        *larger.entry(symbol).or_default() += count;
    }
    larger
}

fn least(some: Counts, others: Counts) -> Counts {
    let mut least = Counts::new();
    for (symbol, count) in some {
        if let Some(&other) = others.get(&symbol) {
            least.insert(symbol, count.min(other));
        }
    }
    least
}

#[cfg(test)]
mod tests {
    use crate::languages::grammar::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_symbol_that_a_match_can_lack_or_the_input_can_bring_is_not_needed() {
        for source in ["x = a | b b\n.", "x = [a] b* _\n.", "stdin = 'a\n."] {
            let change = STAGES.change("census", source);
            assert_eq!(change.after, change.before);
        }
    }

    #[test]
    fn a_captured_symbol_is_not_subtracted_and_its_copies_are_added() {
        assert!(!STAGES.change("census", "? = {a+}\n.").after.contains("counts"));
        assert!(STAGES.change("census", "? ? ? = {a+}\n.").after.contains("counts ?0 +2\n"));
    }
}
