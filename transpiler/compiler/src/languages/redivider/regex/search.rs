//! How a scan finds the next place where any of some regexes can match.

use super::{CompiledRegex, Fallback, determinize, pattern};
use crate::automata::{
    Dfa, Layout, Lookahead, Pattern, Preference, Prefilter, SymbolSet, fits_a_table, leading_run,
    tries_overlap,
};

/// The automaton for all regexes together gets twice the states that they have apart, and these.
const SPARE_STATES: usize = 100;
/// If that is too few, one with so many states rules out most starts by their first characters.
const STATES_OF_A_BEGINNING: usize = 64;
/// Where a scan stops at starts that turn out not to match, each next one looks for the same needle
/// again. This bounds how often, in bytes.
const LONGEST_LEAD_IN_DOUBT: usize = 512;

pub(crate) enum Search {
    /// There is one regex, and the `regex` crate finds it.
    ByEngine,
    /// Each start that the prefilter allows is tried, or else taken for a match.
    ByPrefilter(Box<Prefilter>, Option<Tries>),
}

pub(crate) struct Tries {
    /// It stops at the shortest match, or at what may be the beginning of one.
    pub(crate) dfa: Dfa,
    /// Whether those from different starts can read the same text without bound.
    pub(crate) overlap: bool,
}

impl Search {
    /// For the `regexes`, and for any of the characters `stops`. `None` if every place would have to
    /// be taken for a match.
    pub(crate) fn new(regexes: &[&CompiledRegex], stops: SymbolSet) -> Option<Search> {
        let is_alone = regexes.len() == 1 && stops.is_empty();
        let mut options = Vec::new();
        let mut is_exact = true;
        for regex in regexes {
            options.push(pattern::from_hir(&regex.hir, &mut is_exact));
        }
        if !stops.is_empty() {
            options.push(Pattern::set(stops));
        }
        let pattern = if options.len() == 1 { options.remove(0) } else { Pattern::choice(options) };
        if let Some(dfa) = whole_automaton(&pattern, regexes) {
            return Some(with_automaton(&pattern, dfa));
        }

        let beginning = if is_exact { beginning(&pattern) } else { None };
        let mut prefilter = beginning.as_ref().map_or_else(Prefilter::default, starting_like);
        prefilter.choose_needle(&pattern, LONGEST_LEAD_IN_DOUBT);
        // The engine never reads a stretch twice, but it may read all that a needle would skip.
        let has_short_tries = prefilter.needle.is_some() && is_bounded(&pattern);
        if !has_short_tries && is_alone && engine_can_search(regexes[0]) {
            return Some(Search::ByEngine);
        }
        match beginning {
            Some(dfa) => Some(Search::trying(prefilter, dfa)),
            None if prefilter.needle.is_some() => Some(Search::ByPrefilter(prefilter.into(), None)),
            None => None,
        }
    }

    fn trying(mut prefilter: Prefilter, dfa: Dfa) -> Search {
        prefilter.leading_run = leading_run(&dfa);
        let overlap = tries_overlap(&dfa, &prefilter.leading_run);
        Search::ByPrefilter(prefilter.into(), Some(Tries { dfa, overlap }))
    }
}

fn whole_automaton(pattern: &Pattern, regexes: &[&CompiledRegex]) -> Option<Dfa> {
    let mut most_states = SPARE_STATES;
    for regex in regexes {
        most_states += 2 * regex.automaton.as_ref()?.dfa.rows.len();
    }
    determinize(pattern, Preference::Shortest, most_states).ok().filter(fits_a_table)
}

fn beginning(pattern: &Pattern) -> Option<Dfa> {
    determinize(pattern, Preference::Beginning, STATES_OF_A_BEGINNING).ok().filter(fits_a_table)
}

fn with_automaton(pattern: &Pattern, dfa: Dfa) -> Search {
    let mut prefilter = starting_like(&dfa);
    prefilter.choose_needle(pattern, usize::MAX);
    // A needle at a known distance is nearly always a match, and the loop is about to try it anyway.
    if prefilter.needle.is_some() && prefilter.lead.is_fixed() && is_bounded(pattern) {
        return Search::ByPrefilter(prefilter.into(), None);
    }
    Search::trying(prefilter, dfa)
}

fn starting_like(dfa: &Dfa) -> Prefilter {
    Prefilter::starting_with(Lookahead::of(&dfa.first_symbols()))
}

fn is_bounded(pattern: &Pattern) -> bool {
    !Layout::of(pattern).whole().is_unbounded()
}

/// A regex sees nothing before its start, and the engine's own search would.
fn engine_can_search(regex: &CompiledRegex) -> bool {
    regex.automaton.is_none()
        && regex.hir.properties().look_set().is_empty()
        && matches!(regex.fallback(), Fallback::Large(_))
}
