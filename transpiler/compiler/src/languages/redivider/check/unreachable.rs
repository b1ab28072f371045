//! Warns about an alternative that the earlier ones leave no input for.

use crate::automata::{Dfa, EmptyRounds, Nfa, Pattern, Preference, SymbolSet, TooBig};
use crate::diagnostic::Report;
use crate::languages::redivider::analysis::first;
use crate::languages::redivider::ir::{Alternative, Expr, Program};
use crate::walk::Tree;

// These bound the time spent on comparing regexes, whose joint automaton can be exponential. Past
// any of them an alternative counts as reachable, so all that can be lost is a warning.
/// Of choices, in the whole program.
const MOST_COMPARISONS: usize = 200;
const MOST_NFA_STATES: usize = 1000;
const MOST_DFA_STATES: usize = 200;
/// On the way to the regex that an alternative starts with. It also ends a left recursion.
const MOST_NODES_ENTERED: usize = 32;

const MESSAGE: &str = "this alternative can never be reached";

pub(super) fn check(program: &Program, report: &mut Report) {
    let mut checker = Checker { program, report, comparisons: 0 };
    for parser in &program.parsers {
        for node in parser.body.nodes() {
            if let Expr::Choice(alternatives) = node {
                checker.check_choice(alternatives);
            }
        }
    }
}

struct Checker<'a> {
    program: &'a Program,
    report: &'a mut Report,
    comparisons: usize,
}

impl<'a> Checker<'a> {
    /// The next byte settles most choices. Only where two alternatives share one are regexes compared.
    fn check_choice(&mut self, alternatives: &'a [Alternative]) {
        // The bytes before which an earlier alternative is sure to be taken, and may be.
        let mut certain = SymbolSet::default();
        let mut possible = SymbolSet::default();
        let mut share_a_byte = false;
        let mut fallible = alternatives;
        for (position, alternative) in alternatives.iter().enumerate() {
            let first = first::of(&alternative.expr, &self.program.firsts);
            if !first.possible.is_empty() && first.possible.without(&certain).is_empty() {
                self.warn_of_covered(alternative);
            }
            if first.never_fails() {
                self.warn_of_those_after(alternative, &alternatives[position + 1..]);
                fallible = &alternatives[..position];
                break;
            }
            share_a_byte |= !first.possible.intersection(&possible).is_empty();
            certain = certain.union(&first.certain);
            possible = possible.union(&first.possible);
        }
        if share_a_byte && self.comparisons < MOST_COMPARISONS {
            self.comparisons += 1;
            self.compare_regexes(fallible);
        }
    }

    /// Warns of the alternatives whose opening regex matches only where an earlier one's does.
    fn compare_regexes(&mut self, alternatives: &'a [Alternative]) {
        let mut compared = Vec::new();
        let mut patterns = Vec::new();
        for alternative in alternatives {
            if let Some(pattern) = self.opening_pattern(&alternative.expr) {
                compared.push(alternative);
                patterns.push(pattern);
            }
        }
        let Ok(can_win) = which_can_win(&patterns) else { return };
        for position in 1..compared.len() {
            if !can_win[position] {
                self.warn_of_covered(compared[position]);
            }
        }
    }

    /// The regex that alone decides whether `expr` fails softly.
    fn opening_pattern(&self, mut expr: &'a Expr) -> Option<&'a Pattern> {
        for _ in 0..MOST_NODES_ENTERED {
            expr = match expr {
                Expr::Match(regex) => {
                    let automaton = self.program.regexes[*regex].compiled.automaton.as_ref()?;
                    return Some(&automaton.pattern);
                }
                Expr::Consumed(inner) => inner,
                Expr::Sequence(steps) => &steps[0].expr,
                Expr::Within(within) => &within.input,
                Expr::Call(call) => &self.program.parsers[call.parser].body,
                _ => return None,
            };
        }
        None
    }

    fn warn_of_covered(&mut self, alternative: &Alternative) {
        self.report
            .warning(alternative.span, MESSAGE)
            .note("an earlier one takes every input that it could start with, and is never undone")
            .hint("put the longer or more specific alternative first");
    }

    fn warn_of_those_after(&mut self, fallback: &Alternative, later: &[Alternative]) {
        let Some(last) = later.last() else { return };
        let hint =
            "only the first part of a `+` or a block can fail softly, and a string never does";
        self.report
            .warning(later[0].span.to(last.span), MESSAGE)
            .label(fallback.span, "this one never fails softly")
            .hint(hint);
    }
}

/// For each pattern, whether some input starts with a match of it and of no earlier one.
fn which_can_win(patterns: &[&Pattern]) -> Result<Vec<bool>, TooBig> {
    let anything = Pattern::set(SymbolSet::any_char()).repeat(0, None);
    let mut inputs = Vec::new();
    for &pattern in patterns {
        inputs.push(Pattern::sequence([pattern.clone(), anything.clone()]));
    }
    let nfa = Nfa::new(&inputs, EmptyRounds::AsRegexCrate, MOST_NFA_STATES)?;
    let dfa = Dfa::new(&nfa, &SymbolSet::any_char(), Preference::All, MOST_DFA_STATES)?;
    let mut can_win = vec![false; patterns.len()];
    for state in dfa.rows.indices() {
        if let Some(winner) = dfa.accepts_at_end(state) {
            can_win[winner.index()] = true;
        }
    }
    Ok(can_win)
}
