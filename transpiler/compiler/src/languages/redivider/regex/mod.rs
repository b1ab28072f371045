//! A program's regexes, and how each is matched.

mod extension;
mod pattern;
mod print;
mod reader;
mod states;
mod syntax;

pub(super) use extension::LookAround;
pub(super) use states::{Rounds, State};

use super::first::First;
use crate::automata::{Dfa, EmptyRounds, Nfa, Pattern, Preference, SymbolSet};
use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::source::Span;
use print::{Engine, print};
use regex_syntax::hir::Hir;
use std::collections::HashMap;

const MOST_STATES: usize = 1200;
/// An automaton that turns out too big has cost much time, so each one halves the budget of the
/// regexes after it, down to this.
const FEWEST_STATES: usize = 16;
/// The largest regex, by `pattern::weight`, that the run-time engines are given.
const HEAVIEST: u64 = 2_000_000;
/// How deep the brackets of an engine's pattern nest. `fancy-regex` takes no more, and both compile
/// by recursion.
const MOST_LEVELS: usize = 63;

pub(super) struct Regex {
    /// Its first appearance, slashes included.
    pub(super) span: Span,
    pub(super) declaration: usize,
    /// The only text that it matches, if there is just one.
    pub(super) literal: Option<String>,
    /// As it is written, without the slashes.
    pub(super) written: String,
    /// The one reading of it, from which every way to match it is made.
    hir: Hir,
    /// `None` if it needs its [`Regex::fallback`].
    pub(super) automaton: Option<(Pattern, Dfa)>,
}

/// How a regex is matched that does not become code.
pub(super) enum Fallback {
    /// By the `regex` crate, with this pattern.
    Large(String),
    /// By a walk through these states.
    Walked(Vec<State>),
    /// By `fancy-regex`, with this pattern.
    Fancy(String),
}

impl Regex {
    pub(super) fn fallback(&self) -> Fallback {
        let hir = &self.hir;
        if extension::has_back_reference(hir) {
            return Fallback::Fancy(print(hir, Engine::FancyRegex).pattern);
        }
        let suits_the_crate = !extension::has_look_around(hir) && !pattern::has_huge_counts(hir);
        match suits_the_crate.then(|| print(hir, Engine::Regex)) {
            Some(printed) if printed.levels <= MOST_LEVELS => Fallback::Large(printed.pattern),
            _ => Fallback::Walked(states::states(hir)),
        }
    }

    pub(super) fn pattern(&self) -> Option<&Pattern> {
        self.automaton.as_ref().map(|(pattern, _)| pattern)
    }

    pub(super) fn first(&self) -> First {
        self.automaton.as_ref().map_or_else(First::unknown, |(_, dfa)| First::of_automaton(dfa))
    }
}

/// Collects regexes, each text once.
#[derive(Default)]
pub(super) struct Regexes {
    list: Vec<Regex>,
    numbers: HashMap<String, usize>,
    too_big: u32,
}

impl Regexes {
    pub(super) fn add(
        &mut self,
        span: Span,
        declaration: usize,
        context: &mut Context,
    ) -> Result<usize, Rejected> {
        let text = context.sources.text(span);
        let written = text[1..text.len() - 1].to_owned();
        if let Some(&number) = self.numbers.get(&written) {
            return Ok(number);
        }
        let hir = syntax::parse(&written, span, context)?;
        check_size(&hir, span, context)?;
        let automaton = pattern::from_hir(&hir).and_then(|pattern| self.automaton(pattern));
        let literal = pattern::literal(&hir);
        self.numbers.insert(written.clone(), self.list.len());
        self.list.push(Regex { span, declaration, literal, written, hir, automaton });
        Ok(self.list.len() - 1)
    }

    fn automaton(&mut self, pattern: Pattern) -> Option<(Pattern, Dfa)> {
        let states = MOST_STATES.unbounded_shr(self.too_big).max(FEWEST_STATES);
        let dfa = Nfa::new(std::slice::from_ref(&pattern), EmptyRounds::AsRegexCrate, 16 * states)
            .and_then(|nfa| Dfa::new(&nfa, &SymbolSet::any_char(), Preference::First, states));
        self.too_big += u32::from(dfa.is_err());
        Some((pattern, dfa.ok()?))
    }

    pub(super) fn into_list(self) -> Vec<Regex> {
        self.list
    }
}

/// Refuses what its fallback could not take. That depends on nothing but the regex itself.
fn check_size(hir: &Hir, span: Span, context: &mut Context) -> Result<(), Rejected> {
    if pattern::weight(hir) > HEAVIEST {
        let message = "this regex is too large, with its counts written out";
        let hint = "lower the counts in `{...}`, or repeat by recursion";
        return Err(context.report.error(span, message).hint(hint).rejected());
    }
    if extension::has_back_reference(hir) && print(hir, Engine::FancyRegex).levels > MOST_LEVELS {
        let message = format!(
            "a regex with a back-reference can nest {MOST_LEVELS} deep, and this one is deeper"
        );
        let hint = "move a part of it into a parser of its own";
        return Err(context.report.error(span, message).hint(hint).rejected());
    }
    Ok(())
}
