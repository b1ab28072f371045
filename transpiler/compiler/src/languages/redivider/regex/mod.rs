//! A program's regexes, and how each is matched.

mod assertion;
mod class;
mod extension;
mod pattern;
mod print;
mod reader;
mod search;
mod states;
mod syntax;
mod weight;

pub(super) use extension::LookAround;
pub(super) use search::{Search, Tries};
pub(super) use states::{Rounds, State, StateId};

use crate::automata::{
    Dfa, EmptyRounds, Nfa, Pattern, Preference, SymbolSet, TooBig, fits_a_table,
};
use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::source::Span;
use index_vec::IndexVec;
use print::{Engine, print};
use regex_syntax::hir::{Hir, HirKind};

/// It guards against the likes of `[ab]*a[ab]{20}`, whose automaton is exponential. A regex past it
/// is matched by an engine, and means the same.
const MOST_DFA_STATES: usize = 1200;
/// An automaton that turns out too big has cost much time, so each one halves the budget of the
/// regexes after it. This much is always left, which is enough for a short literal or a class.
const FEWEST_DFA_STATES: usize = 16;
/// A list of words needs up to a state for each character, which is no blow-up. So a regex gets that
/// many more, out of this budget for the program.
const STATES_FOR_LENGTH: usize = 30_000;
/// It stops a large count from being written out before any state of the DFA is made.
const NFA_STATES_PER_DFA_STATE: usize = 16;
/// The largest regex, by [`weight::weight`], that is accepted. It bounds the memory that an engine
/// needs, and the rounds that a walk has to number.
const HEAVIEST: u64 = 2_000_000;
/// How deep the brackets of an engine's pattern nest. `fancy-regex` takes no more, and both compile
/// by recursion.
const MOST_LEVELS: usize = 63;

pub(super) struct CompiledRegex {
    /// As it is written, without the slashes.
    pub(super) written: String,
    /// The only text that it matches, if there is just one.
    pub(super) literal: Option<String>,
    /// The one reading of it, from which every way to match it is made.
    hir: Hir,
    /// `None` if it needs its [`CompiledRegex::fallback`].
    pub(super) automaton: Option<Automaton>,
}

pub(super) struct Automaton {
    pub(super) pattern: Pattern,
    pub(super) dfa: Dfa,
}

/// How a regex is matched that does not become code.
pub(super) enum Fallback {
    /// By the `regex` crate, with this pattern.
    Large(String),
    /// By a walk through these states.
    Walked(IndexVec<StateId, State>),
    /// By `fancy-regex`, with this pattern.
    Fancy(String),
}

impl CompiledRegex {
    /// Whether it is just a test for the end of the input.
    pub(super) fn is_end(&self) -> bool {
        matches!(&*self.written, "$" | r"\z")
    }

    /// Whether it is sure to need no [`Self::fallback`].
    pub(super) fn is_code(&self) -> bool {
        self.automaton.as_ref().is_some_and(|automaton| fits_a_table(&automaton.dfa))
    }

    /// What it matches, if that is always one character.
    pub(super) fn one_character(&self) -> Option<SymbolSet> {
        class::one_character(&self.hir)
    }

    pub(super) fn fallback(&self) -> Fallback {
        let hir = &self.hir;
        if extension::has_back_reference(hir) {
            return Fallback::Fancy(print(hir, Engine::FancyRegex).pattern);
        }
        if !extension::has_look_around(hir) && !weight::has_huge_counts(hir) {
            let printed = print(hir, Engine::Regex);
            if printed.levels <= MOST_LEVELS {
                return Fallback::Large(printed.pattern);
            }
        }
        Fallback::Walked(states::states(hir))
    }
}

/// Compiles the regexes of one program, which share a budget.
pub(super) struct RegexCompiler {
    most_dfa_states: usize,
    states_for_length: usize,
}

impl RegexCompiler {
    pub(super) fn new() -> Self {
        RegexCompiler { most_dfa_states: MOST_DFA_STATES, states_for_length: STATES_FOR_LENGTH }
    }

    /// `span` includes the slashes.
    pub(super) fn compile(
        &mut self,
        span: Span,
        context: &mut Context,
    ) -> Result<CompiledRegex, Rejected> {
        let text = context.sources.text(span);
        let written = text[1..text.len() - 1].to_owned();
        let hir = syntax::parse(&written, span, context)?;
        check_size(&hir, span, context)?;
        let literal = match hir.kind() {
            HirKind::Literal(literal) => Some(class::text_of(literal).to_owned()),
            _ => None,
        };
        let automaton = self.automaton(&hir, written.len());
        Ok(CompiledRegex { written, literal, hir, automaton })
    }

    fn automaton(&mut self, hir: &Hir, length: usize) -> Option<Automaton> {
        let mut is_exact = true;
        let pattern = pattern::from_hir(hir, &mut is_exact);
        if !is_exact {
            return None;
        }
        let for_length = length.min(self.states_for_length);
        self.states_for_length -= for_length;
        match determinize(&pattern, Preference::First, self.most_dfa_states + for_length) {
            Ok(dfa) => Some(Automaton { pattern, dfa }),
            Err(TooBig) => {
                self.most_dfa_states = (self.most_dfa_states / 2).max(FEWEST_DFA_STATES);
                None
            }
        }
    }
}

fn determinize(
    pattern: &Pattern,
    preference: Preference,
    most_states: usize,
) -> Result<Dfa, TooBig> {
    // A beginning has few states, however large the regex is.
    let sized_for = if preference == Preference::Beginning { MOST_DFA_STATES } else { most_states };
    let most_nfa_states = NFA_STATES_PER_DFA_STATE * sized_for;
    let nfa = Nfa::new(std::slice::from_ref(pattern), EmptyRounds::AsRegexCrate, most_nfa_states)?;
    Dfa::new(&nfa, &SymbolSet::any_char(), preference, most_states)
}

/// Refuses what its fallback could not take. That depends on nothing but the regex itself.
fn check_size(hir: &Hir, span: Span, context: &mut Context) -> Result<(), Rejected> {
    if weight::weight(hir) > HEAVIEST {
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
