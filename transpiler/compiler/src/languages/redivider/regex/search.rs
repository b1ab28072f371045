//! How a scan finds the next place where any of some regexes can match.

use super::{CompiledRegex, Fallback, determinize, pattern};
use crate::automata::{
    Dfa, Layout, Lookahead, Pattern, Preference, Prefilter, SymbolSet, fits_a_table, leading_run,
    tries_overlap,
};

/// The automaton for all regexes together gets twice the states that they have apart, and these.
const SPARE_STATES: usize = 100;
/// Without an automaton, a scan stops at each place from which a needle is in reach, and the next one
/// looks for that needle again. This bounds how often, in bytes.
const LONGEST_UNTRIED_LEAD: usize = 512;

pub(crate) enum Search {
    /// There is one regex, and the `regex` crate finds it.
    ByEngine,
    /// Each start that the prefilter allows is tried, or else taken for a match.
    ByPrefilter(Box<Prefilter>, Option<Tries>),
}

pub(crate) struct Tries {
    /// It stops at the shortest match.
    pub(crate) dfa: Dfa,
    /// Whether those from different starts can read the same text without bound.
    pub(crate) overlap: bool,
}

impl Search {
    /// For the `regexes`, and for any of the characters `stops`. `None` if every place would have to
    /// be taken for a match.
    pub(crate) fn new(regexes: &[&CompiledRegex], stops: SymbolSet) -> Option<Search> {
        if let [only] = regexes
            && stops.is_empty()
            && engine_can_search(only)
        {
            return Some(Search::ByEngine);
        }
        let mut options = Vec::new();
        let mut most_states = SPARE_STATES;
        let mut is_exact = true;
        for regex in regexes {
            options.push(pattern::from_hir(&regex.hir, &mut is_exact));
            match &regex.automaton {
                Some(automaton) => most_states += 2 * automaton.dfa.rows.len(),
                None => is_exact = false,
            }
        }
        if !stops.is_empty() {
            options.push(Pattern::set(stops));
        }
        let pattern = if options.len() == 1 { options.remove(0) } else { Pattern::choice(options) };
        if is_exact
            && let Ok(dfa) = determinize(&pattern, Preference::Shortest, most_states)
            && fits_a_table(&dfa)
        {
            return Some(with_automaton(&pattern, dfa));
        }
        let mut prefilter = Prefilter::default();
        prefilter.choose_needle(&pattern, LONGEST_UNTRIED_LEAD);
        prefilter.needle.is_some().then(|| Search::ByPrefilter(Box::new(prefilter), None))
    }
}

/// A regex sees nothing before its start, and the engine's own search would.
fn engine_can_search(regex: &CompiledRegex) -> bool {
    regex.automaton.is_none()
        && regex.hir.properties().look_set().is_empty()
        && matches!(regex.fallback(), Fallback::Large(_))
}

fn with_automaton(pattern: &Pattern, dfa: Dfa) -> Search {
    let mut first = Lookahead::NONE;
    for (characters, transition) in dfa.edges(Dfa::START) {
        if transition.accepts.is_some() || transition.next.is_some() {
            first |= Lookahead::of(&characters);
        }
    }
    let mut prefilter = Box::new(Prefilter::starting_with(first));
    prefilter.choose_needle(pattern, usize::MAX);
    // A needle at a known distance is nearly always a match, and the loop is about to try it anyway.
    let finds_starts = prefilter.needle.is_some() && prefilter.lead.is_fixed();
    if finds_starts && !Layout::of(pattern).whole().is_unbounded() {
        return Search::ByPrefilter(prefilter, None);
    }
    prefilter.leading_run = leading_run(&dfa);
    let overlap = tries_overlap(&dfa, &prefilter.leading_run);
    Search::ByPrefilter(prefilter, Some(Tries { dfa, overlap }))
}
