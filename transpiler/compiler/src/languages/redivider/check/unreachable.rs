//! Warns about an alternative that the earlier ones leave no input for.

use crate::automata::{Dfa, EmptyRounds, Nfa, Pattern, Preference, SymbolSet};
use crate::diagnostic::Report;
use crate::languages::redivider::first::Firsts;
use crate::languages::redivider::ir::{Alternative, Expr, Program};
use std::collections::HashSet;

/// Comparing regexes is worth only so much time. Past these, an alternative counts as reachable.
const MOST_COMPARISONS: usize = 200;
const MOST_NFA_NODES: usize = 1000;
const MOST_STATES: usize = 200;
const MOST_CALLS_FOLLOWED: usize = 32;

pub(super) fn check(program: &Program, report: &mut Report) {
    let mut checker = Checker { program, firsts: Firsts::new(program), report, comparisons: 0 };
    for parser in &program.parsers {
        parser.body.walk(&mut |expr| {
            if let Expr::Choice(alternatives) = expr {
                checker.check_choice(alternatives);
            }
        });
    }
}

struct Checker<'a> {
    program: &'a Program,
    firsts: Firsts,
    report: &'a mut Report,
    comparisons: usize,
}

impl Checker<'_> {
    fn check_choice(&mut self, alternatives: &[Alternative]) {
        let (mut taken, mut claimed) = (SymbolSet::default(), SymbolSet::default());
        let mut overlaps = false;
        for (index, alternative) in alternatives.iter().enumerate() {
            let first = self.firsts.of(&alternative.expr);
            if !first.possible.is_empty() && first.possible.without(&taken).is_empty() {
                self.warn(alternative);
            }
            if first.never_fails() {
                if let (Some(next), Some(last)) = (alternatives.get(index + 1), alternatives.last())
                {
                    self.report
                        .warning(next.span.to(last.span), "this alternative can never be reached")
                        .label(alternative.span, "this one never fails softly")
                        .hint("only the first part of a `+` or a block can fail softly, and a string never does");
                }
                break;
            }
            overlaps |= !first.possible.intersection(&claimed).is_empty();
            (taken, claimed) = (taken.union(&first.certain), claimed.union(&first.possible));
        }
        if overlaps && self.comparisons < MOST_COMPARISONS {
            self.comparisons += 1;
            for alternative in self.covered_by_regexes(alternatives).unwrap_or_default() {
                self.warn(alternative);
            }
        }
    }

    fn warn(&mut self, alternative: &Alternative) {
        self.report
            .warning(alternative.span, "this alternative can never be reached")
            .note("an earlier one takes every input that it could start with, and is never undone")
            .hint("put the longer or more specific alternative first");
    }

    /// The alternatives whose opening regex matches only where an earlier one's does.
    fn covered_by_regexes<'a>(
        &self,
        alternatives: &'a [Alternative],
    ) -> Option<Vec<&'a Alternative>> {
        let anything = Pattern::set(SymbolSet::any_char()).repeat(0, None);
        let (compared, patterns): (Vec<_>, Vec<_>) = alternatives
            .iter()
            .take_while(|each| !self.firsts.of(&each.expr).never_fails())
            .filter_map(|each| {
                let opening = self.opening_pattern(&each.expr)?.clone();
                Some((each, Pattern::sequence([opening, anything.clone()])))
            })
            .unzip();
        let nfa = Nfa::new(&patterns, EmptyRounds::AsRegexCrate, MOST_NFA_NODES).ok()?;
        let dfa = Dfa::new(&nfa, &SymbolSet::any_char(), Preference::All, MOST_STATES).ok()?;
        let winners: HashSet<u32> =
            (0..dfa.rows.len()).filter_map(|state| dfa.accepts_at_end(state)).collect();
        let losers = (0..).zip(compared).skip(1).filter(|(index, _)| !winners.contains(index));
        Some(losers.map(|(_, alternative)| alternative).collect())
    }

    /// The regex that alone decides whether `expr` fails softly.
    fn opening_pattern<'a>(&'a self, mut expr: &'a Expr) -> Option<&'a Pattern> {
        for _ in 0..MOST_CALLS_FOLLOWED {
            expr = match expr {
                Expr::Match(regex) => return self.program.regexes[*regex].pattern(),
                Expr::Consumed(inner) => inner,
                Expr::Sequence(steps) => &steps[0].expr,
                Expr::Within(within) => &within.input,
                Expr::Call(call) => &self.program.parsers[call.parser].body,
                _ => break,
            };
        }
        None
    }
}
