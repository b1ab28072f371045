//! Makes one rule and a table of rules that differ only in their symbols.
//!
//! They share their code, and a lookup finds the one that matches. Each keeps its own turn, so they
//! need not be neighbours. A trace names each rule, so a traced program has no tables.
//!
//! ```text
//! go ? 'A = go 'a {char*}
//! go ? 'B = go 'b {char*}
//! go ? 'C = go 'c {char*}
//! go ? 'D = go 'd {char*}
//! . go "aabbccdd"
//! ```
//!
//! ```text
//! rule 2: go ?0 'B = go 'b {char*}
//! ```
//!
//! ```text
//! rule 1: go ?0 $1 = go <'a..'d> {char*}
//!   table where @1 is $0
//!     rule 1: 'a 'A
//!     rule 2: 'b 'B
//! ```

use super::long_shapes::long_shape;
use super::shapes::shapes;
use crate::bug::OrBug;
use crate::languages::grammar::analysis::{Rarities, Rarity};
use crate::languages::grammar::ir::{
    Class, Form, Key, Pattern, Piece, Program, Row, Rule, RuleId, SymbolId, Table,
};
use crate::walk::Tree;
use index_vec::IndexVec;
use std::collections::{HashMap, HashSet};

/// Fewer rules than this are not worth a lookup.
const FEWEST_ROWS: usize = 4;

/// A small program builds quickly anyway, and the jumps between its shapes are faster than lookups.
/// There it takes so many rows that a step would have to test too many rules.
const MOST_RULES_OF_A_SMALL_PROGRAM: usize = 64;
const FEWEST_SHAPES_IN_A_SMALL_PROGRAM: usize = 24;

/// rustc's time for a `match` grows faster than its arms.
const MOST_ROWS: usize = 1024;

/// A rule without its single symbols.
#[derive(Eq, Hash, PartialEq)]
struct Blank {
    pattern: Pattern,
    replacement: Vec<Piece>,
    writes: usize,
    /// Those of the symbols. A column that mixed heads and data would hide the heads from a search.
    rarities: Vec<Rarity>,
}

/// A rule, and the symbols that its [`Blank`] lacks.
struct Filling {
    rule: RuleId,
    matched: Vec<SymbolId>,
    produced: Vec<SymbolId>,
}

pub(super) fn run(program: &mut Program) {
    let is_small = program.rules.len() <= MOST_RULES_OF_A_SMALL_PROGRAM;
    let mut absorbed = HashSet::new();
    for family in families(program) {
        let is_long = program.rules[family[0].rule].long_shape().is_some();
        let fewest =
            if is_small && !is_long { FEWEST_SHAPES_IN_A_SMALL_PROGRAM } else { FEWEST_ROWS };
        for members in family.chunks(MOST_ROWS).filter(|members| members.len() >= fewest) {
            merge(members, program);
            absorbed.extend(members[1..].iter().map(|member| program.rules[member.rule].turn));
        }
    }
    program.rules.retain(|rule| !absorbed.contains(&rule.turn));
}

/// The rules with each blank, but only the first with any one pattern.
fn families(program: &Program) -> Vec<Vec<Filling>> {
    let rarities = Rarities::of(program);
    let mut indices: HashMap<Blank, usize> = HashMap::new();
    let mut patterns = HashSet::new();
    let mut families: Vec<Vec<Filling>> = Vec::new();
    for id in program.rules.indices() {
        let Some((blank, filling)) = take_apart(id, program, &rarities) else { continue };
        let index = *indices.entry(blank).or_insert(families.len());
        if index == families.len() {
            families.push(Vec::new());
        }
        if patterns.insert((index, filling.matched.clone())) {
            families[index].push(filling);
        }
    }
    families
}

/// `None` for a rule that can match in several ways.
fn take_apart(id: RuleId, program: &Program, rarities: &Rarities) -> Option<(Blank, Filling)> {
    let rule = &program.rules[id];
    let is_choice = |node: &Pattern| matches!(node, Pattern::Choice(_) | Pattern::Optional(_));
    if matches!(rule.form, Form::General) || rule.pattern.nodes().any(is_choice) {
        return None;
    }
    let mut pattern = rule.pattern.clone();
    let mut matched = Vec::new();
    visit_symbols(&mut pattern, &mut 0, &mut |_, class| {
        matched.extend(std::mem::take(class).only_symbol());
    });
    let produced: Vec<SymbolId> = rule.new_symbols().collect();
    let any = Piece::Symbol(SymbolId::new(0));
    let replacement =
        rule.replacement.iter().map(|&piece| piece.as_symbol().map_or(piece, |_| any));
    let symbols = matched.iter().chain(&produced);
    let blank = Blank {
        pattern,
        replacement: replacement.collect(),
        writes: rule.writes,
        rarities: symbols.map(|&symbol| rarities.get(&Class::single(symbol))).collect(),
    };
    Some((blank, Filling { rule: id, matched, produced }))
}

/// Visits the single symbols of `pattern` that do not repeat, each with its offset as a [`Key`].
fn visit_symbols(
    pattern: &mut Pattern,
    offset: &mut usize,
    visit: &mut dyn FnMut(usize, &mut Class),
) {
    match pattern {
        Pattern::Class(class) => {
            if class.only_symbol().is_some() {
                visit(*offset, class);
            }
            *offset += 1;
        }
        Pattern::Sequence(parts) => {
            for part in parts {
                visit_symbols(part, offset, visit);
            }
        }
        Pattern::Capture(capture) => visit_symbols(&mut capture.part, offset, visit),
        Pattern::Plus(_) => *offset += 1,
        Pattern::Star(_) | Pattern::Choice(_) | Pattern::Optional(_) => {}
    }
}

/// Turns the first of `members` into the table of them all.
fn merge(members: &[Filling], program: &mut Program) {
    let rows = members.iter().map(|member| {
        let Rule { turn, span, .. } = program.rules[member.rule];
        Row { turn, span, symbols: IndexVec::new() }
    });
    let mut table = Table { rows: rows.collect(), columns: IndexVec::new(), keys: Vec::new() };
    let rule = &mut program.rules[members[0].rule];

    let mut index = 0;
    visit_symbols(&mut rule.pattern, &mut 0, &mut |offset, class| {
        let symbols = members.iter().map(|member| member.matched[index]);
        if let Some(column) = table.add_column(symbols.collect()) {
            *class = table.columns[column].clone();
            table.keys.push(Key { offset, column });
        }
        index += 1;
    });
    let pieces = rule.replacement.iter_mut().filter(|piece| piece.as_symbol().is_some());
    for (index, piece) in pieces.enumerate() {
        let symbols = members.iter().map(|member| member.produced[index]);
        if let Some(column) = table.add_column(symbols.collect()) {
            *piece = Piece::Column(column);
        }
    }

    rule.table = Some(table);
    let form = match rule.form {
        Form::Long(_) => long_shape(rule).map(Form::Long),
        _ => shapes(rule).map(Form::Shapes),
    };
    rule.form = form.or_bug("a table has the form of its rows");
}

#[cfg(test)]
mod tests {
    use crate::languages::grammar::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    fn rules(count: usize, rule: impl Fn(usize) -> String) -> String {
        (0..count).map(|index| rule(index) + "\n").collect::<String>() + "."
    }

    #[test]
    fn the_few_shapes_of_a_small_program_stay_apart() {
        let step = |index| format!("b{index} = a{index}");
        STAGES.assert_unchanged(
            "tabulate",
            &rules(super::FEWEST_SHAPES_IN_A_SMALL_PROGRAM - 1, step),
        );
        let after =
            STAGES.change("tabulate", &rules(super::FEWEST_SHAPES_IN_A_SMALL_PROGRAM, step)).after;
        assert_eq!(after.matches("shape").count(), 1, "{after}");
    }

    #[test]
    fn rules_with_the_same_pattern_or_other_runs_stay_apart() {
        STAGES.assert_unchanged("tabulate", &rules(100, |index| format!("b{index} = a")));
        STAGES.assert_unchanged("tabulate", &rules(100, |index| format!("b = a a{index}+")));
    }
}
