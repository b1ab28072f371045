//! Chooses how a search goes through its starts, so that the regular start of its pattern costs time
//! linear in the subject over all starts together. A pattern that is regular throughout is left to
//! automata, and of any other the head may be.
//!
//! ```text
//! (ab)+ c
//! ```
//! ```text
//! needle: "abc" after 0 or more of a-b
//! sequence [a, size 11] {sure}
//!   one or more [a, size 9] {c}
//! ```
//! ```text
//! needle: "abc" after 0 or more of a-b
//! found by: dfa 0, whose tries overlap
//! nothing
//! ```

use crate::automata::{Layout, Lookahead, Prefilter, leading_run, tries_overlap};
use crate::languages::xereg::analysis::{
    Approximation, gather_sequence, regular_pattern, regular_pattern_at_start, sequence_facts,
};
use crate::languages::xereg::ir::{Automata, FirstWay, Kind, Node, Program, Search, Strategy};
use crate::walk::Tree;

pub(super) fn run(program: &mut Program) {
    program.for_each_search(&mut |search, automata| {
        if search.strategy == Strategy::EachStart
            && let Some(strategy) = take_anchor(search)
                .or_else(|| take_whole(search, automata))
                .or_else(|| take_head(search, automata))
        {
            search.strategy = strategy;
        }
    });
}

/// Removes a `<` from the front of the pattern, which then has only one start.
fn take_anchor(search: &mut Search) -> Option<Strategy> {
    let [Node { kind: Kind::Start, .. }, rest @ ..] = search.pattern.items() else { return None };
    // Only the search's own automaton can look back at the start.
    if rest.is_empty() || sequence_facts(rest).looks_back {
        return None;
    }
    // That a needle is absent may spare a pattern much backtracking.
    if !search.pattern.facts.is_regular() && !search.prefilter.lead.is_fixed() {
        return None;
    }
    search.pattern = gather_sequence(rest.to_vec());
    search.prefilter = Prefilter::default();
    search.group_needle = None;
    Some(Strategy::Once)
}

/// Moves all of the pattern into automata, if it is regular.
fn take_whole(search: &mut Search, automata: &mut Automata) -> Option<Strategy> {
    let pattern = &search.pattern;
    // A literal is its own needle.
    if pattern.as_literal().is_some() {
        return None;
    }
    let anywhere = regular_pattern(pattern, automata)?;
    let mut at_start = None;
    if pattern.nodes().any(|node| matches!(node.kind, Kind::Start)) {
        let anchored = regular_pattern_at_start(pattern, automata)?;
        at_start = Some(automata.first_way(&anchored)?);
    }
    let anywhere = automata.first_way(&anywhere)?;
    let mut overlaps = false;
    if let FirstWay::Dfa(dfa) = anywhere {
        let dfa = &automata.dfas[dfa].automaton;
        search.prefilter.leading_run = leading_run(dfa);
        overlaps = tries_overlap(dfa, &search.prefilter.leading_run);
    }
    search.pattern = Node::empty(pattern.span);
    Some(Strategy::Automaton { anywhere, at_start, overlaps })
}

/// Moves the regular items at the front of the pattern into an automaton, if their tries overlap.
fn take_head(search: &mut Search, automata: &mut Automata) -> Option<Strategy> {
    // The prefilter keeps a leading run from being read again.
    let skipped = usize::from(!search.prefilter.leading_run.is_empty());
    let Kind::Sequence(items) = &mut search.pattern.kind else { return None };
    let count = items.iter().position(|item| !item.facts.is_regular())?;
    if !heads_overlap(&items[skipped..count]) {
        return None;
    }
    let head = gather_sequence(items[..count].to_vec());
    if !head.facts.is_embeddable() {
        return None;
    }
    let head = regular_pattern(&head, automata)?;
    let nfa = automata.nfa(&head)?;
    search.pattern = gather_sequence(items.split_off(count));
    Some(Strategy::AfterHead(nfa))
}

/// Whether tries of `items` from different starts can read the same text without bound.
///
/// Those of `a b* c` cannot: a try has to start with an `a`, and no earlier try reads past one.
fn heads_overlap(items: &[Node]) -> bool {
    let segments = Layout::of(&Approximation::of(items).pattern).segments;
    let loops = segments.iter().filter(|segment| segment.is_unbounded());
    let repeated: Lookahead = loops.map(|segment| segment.bytes).sum();
    let mut before_loops = segments.iter().take_while(|segment| !segment.is_unbounded());
    let is_fenced = before_loops.any(|early| early.least > 0 && !early.bytes.overlaps(repeated));
    repeated != Lookahead::NONE && !is_fenced
}

#[cfg(test)]
mod tests {
    use crate::languages::xereg::STAGES;
    use crate::languages::xereg::passes::assert_unchanged;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn only_a_head_whose_tries_overlap_is_taken() {
        assert!(STAGES.change("strategy", "(ab)+ ≠").after.contains("after each end of"));
        assert_unchanged("strategy", &["a b* ≠", "a+ ≠", "a (÷a÷)¯ a ≠"]);
    }

    #[test]
    fn a_head_that_looks_back_stays() {
        assert_unchanged("strategy", &["(<|b) (ab)+ ≠"]);
    }

    #[test]
    fn an_anchored_pattern_has_one_start() {
        assert!(STAGES.change("strategy", "< a+ ≠").after.contains("only at the start"));
        assert!(STAGES.change("strategy", "< a+ | b").after.contains("at the start by"));
    }

    #[test]
    fn a_literal_needs_no_automaton() {
        assert_unchanged("strategy", &["abc"]);
    }
}
