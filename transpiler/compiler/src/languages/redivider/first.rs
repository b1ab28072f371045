//! What the next byte of the input tells about whether an expression fails softly.

use super::ir::{Expr, Failure, Program};
use super::regex::Regex;
use crate::automata::{Dfa, SymbolSet, Transition};

/// Stands for the end of the input in a set of bytes.
pub(super) const END: u32 = 0x100;

#[derive(Clone, PartialEq)]
pub(super) struct First {
    /// Before any other byte, it fails softly.
    pub(super) possible: SymbolSet,
    /// Before these it does not, though it may fail hard or never end.
    pub(super) certain: SymbolSet,
}

pub(super) fn any_byte() -> SymbolSet {
    SymbolSet::new([(0, END)])
}

impl First {
    pub(super) fn unknown() -> Self {
        First { possible: any_byte(), certain: SymbolSet::default() }
    }

    pub(super) fn of_automaton(dfa: &Dfa) -> Self {
        let ascii = SymbolSet::new([(0, 0x7f)]);
        let beyond = SymbolSet::any_char().without(&ascii);
        let edges = dfa.edges(0);
        let bytes = |fits: &dyn Fn(&Transition) -> bool, needs_all: bool| {
            let ranges = edges.iter().filter(|edge| fits(&edge.1)).flat_map(|edge| edge.0.ranges());
            let characters = SymbolSet::new(ranges.copied());
            let others = characters.without(&ascii);
            let leads = if needs_all { others == beyond } else { !others.is_empty() };
            let end = dfa.accepts_at_end(0).map(|_| (END, END));
            let more = SymbolSet::new(leads.then_some((0x80, 0xff)).into_iter().chain(end));
            characters.intersection(&ascii).union(&more)
        };
        let always_accepts =
            |state: u32| dfa.rows[state as usize].iter().all(|cell| cell.accepts.is_some());
        First {
            possible: bytes(&|edge| edge.accepts.is_some() || edge.next.is_some(), false),
            certain: bytes(
                &|edge| edge.accepts.is_some() || edge.next.is_some_and(always_accepts),
                true,
            ),
        }
    }

    pub(super) fn never_fails(&self) -> bool {
        self.certain.ranges() == [(0, END)]
    }
}

/// The [`First`] of every parser and regex of a program.
pub(super) struct Firsts {
    parsers: Vec<First>,
    regexes: Vec<First>,
}

impl Firsts {
    pub(super) fn new(program: &Program) -> Self {
        let regexes: Vec<First> = program.regexes.iter().map(Regex::first).collect();
        // Starting from no knowledge keeps a recursion that never ends from looking like a failure.
        let unknown = vec![First::unknown(); program.parsers.len()];
        let parsers =
            program.solve(unknown, |parser, parsers| first(&parser.body, parsers, &regexes));
        Firsts { parsers, regexes }
    }

    pub(super) fn of(&self, expr: &Expr) -> First {
        first(expr, &self.parsers, &self.regexes)
    }
}

fn first(expr: &Expr, parsers: &[First], regexes: &[First]) -> First {
    let first = |expr| first(expr, parsers, regexes);
    let union = |firsts: Vec<First>| {
        let all = |set: fn(&First) -> &SymbolSet| {
            SymbolSet::new(firsts.iter().flat_map(|first| set(first).ranges()).copied())
        };
        First { possible: all(|first| &first.possible), certain: all(|first| &first.certain) }
    };
    match expr {
        Expr::Match(regex) => regexes[*regex].clone(),
        Expr::Call(call) => parsers[call.parser].clone(),
        Expr::Consumed(inner) | Expr::Part(inner) => first(inner),
        Expr::Within(within) => first(&within.input),
        Expr::Choice(alternatives) => {
            union(alternatives.iter().map(|each| first(&each.expr)).collect())
        }
        Expr::Dispatch(arms) => union(arms.iter().map(|(_, arm)| first(arm)).collect()),
        Expr::Sequence(steps) if steps[0].failure == Failure::Soft => first(&steps[0].expr),
        Expr::Sequence(_) | Expr::Text(_) | Expr::Variable(_) | Expr::Passed(_) => {
            First { possible: any_byte(), certain: any_byte() }
        }
    }
}
