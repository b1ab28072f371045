//! A program's regexes, and how each is matched.

mod pattern;
mod syntax;

use super::first::First;
use crate::automata::{Dfa, EmptyRounds, Nfa, Pattern, Preference, SymbolSet};
use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::source::Span;
use std::collections::HashMap;

const MOST_STATES: usize = 1200;
/// An automaton that turns out too big has cost much time, so each one halves the budget of the
/// regexes after it, down to this.
const FEWEST_STATES: usize = 16;
/// The largest regex, by `pattern::weight`, that the run-time engines are given.
const HEAVIEST: u64 = 2_000_000;

pub(super) struct Regex {
    /// Its first appearance, slashes included.
    pub(super) span: Span,
    pub(super) declaration: usize,
    /// The only text that it matches, if there is just one.
    pub(super) literal: Option<String>,
    /// As it is written, without the slashes.
    pub(super) written: String,
    /// In the dialect of the run-time engines.
    pub(super) translated: String,
    /// `None` if it needs a run-time engine.
    pub(super) automaton: Option<(Pattern, Dfa)>,
    /// Whether that engine would have to be `fancy-regex`.
    pub(super) is_fancy: bool,
}

impl Regex {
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
        let syntax::Syntax { hir, translated, has_back_reference } =
            syntax::parse(&written, span, context)?;
        if pattern::weight(&hir) > HEAVIEST {
            let finding =
                context.report.error(span, "this regex is too large, with its counts written out");
            return Err(finding
                .hint("lower the counts in `{...}`, or repeat by recursion")
                .rejected());
        }
        let pattern = pattern::from_hir(&hir).filter(|_| !has_back_reference);
        let automaton = pattern.and_then(|pattern| self.automaton(pattern));
        let is_fancy = has_back_reference || pattern::has_look_around(&hir);
        if is_fancy && automaton.is_none() {
            syntax::check_fancy(&translated, span, context)?;
        }
        let literal = pattern::literal(&hir).filter(|_| !has_back_reference);
        self.numbers.insert(written.clone(), self.list.len());
        self.list.push(Regex {
            span,
            declaration,
            literal,
            written,
            translated,
            automaton,
            is_fancy,
        });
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
