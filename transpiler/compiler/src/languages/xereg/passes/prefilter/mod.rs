//! Picks the rarest row of bytes that every match must have, wherever in the match that is. A search
//! scans for it with vector instructions, and tries only the starts that could lead there.
//!
//! ```text
//! e+ xq
//! ```
//! ```text
//! search [any, blind, empty] {sure}
//!   sequence [e, size 8] {sure}
//! ```
//! ```text
//! search [any, blind, empty] {sure}
//!   needle: "exq" after 0 or more of e
//!   one try for each run of: dfa 0
//!   sequence [e, size 8] {sure}
//! ```

mod frequency;
mod group_needle;
mod needle;

use crate::languages::xereg::analysis::{Layout, regular_pattern, sequence_facts};
use crate::languages::xereg::ir::{
    Automata, DfaId, Kind, Needle, Node, Program, Search, Segment, Strategy,
};
use needle::Estimate;

// The first three are guesses. A bad one costs time, and never a match.
/// A needle that is expected at more of all places than this is not worth a scan.
const MOST_FREQUENT: f64 = 0.5;
/// How much more a find costs if the start of the match then has to be looked for.
const VARYING_LEAD_COST: f64 = 3.0;
/// A needle that is expected more often than this gives way to the text of a group.
const RARER_THAN_A_GROUP: f64 = 1e-4;
/// How far into a pattern a choice is looked for. Each one needs the layout of all before it.
const MOST_ITEMS: usize = 64;
/// Each is code of its own, which takes rustc long to optimize. Further searches try every start.
const MOST_VECTOR_SCANS: usize = 32;

struct Candidate {
    estimate: Estimate,
    lead: Segment,
}

impl Candidate {
    fn cost(&self) -> f64 {
        let of_a_find = if self.lead.is_fixed() { 1.0 } else { VARYING_LEAD_COST };
        self.estimate.frequency * of_a_find
    }
}

pub(super) fn run(program: &mut Program) {
    let mut vector_scans = 0;
    program.for_each_search(&mut |search, automata| {
        if search.strategy != Strategy::Once {
            choose_needles(search, &mut vector_scans);
            search.prefilter.leading_run = leading_run(search.pattern.items(), automata);
        }
    });
}

fn choose_needles(search: &mut Search, vector_scans: &mut usize) {
    let items = search.pattern.items();
    let best = best_candidate(items);
    if best.as_ref().is_none_or(|best| best.estimate.frequency > RARER_THAN_A_GROUP) {
        search.group_needle = group_needle::find(items);
    }
    let Some(Candidate { estimate, lead }) = best else { return };
    if matches!(estimate.needle, Needle::Probes { .. }) {
        if *vector_scans == MOST_VECTOR_SCANS {
            return;
        }
        *vector_scans += 1;
    }
    search.prefilter.needle = Some(estimate.needle);
    search.prefilter.lead = lead;
}

fn best_candidate(items: &[Node]) -> Option<Candidate> {
    let mut candidates = rows(&Layout::of(items));
    candidates.extend(rows(&Layout::leaning_right(items)));
    candidates.extend(choices(items));
    candidates.retain(|candidate| candidate.estimate.frequency < MOST_FREQUENT);
    candidates.into_iter().min_by(|a, b| a.cost().total_cmp(&b.cost()))
}

/// One for each row of single bytes.
fn rows(layout: &Layout) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    let mut lead = Segment::default();
    for row in layout.segments.chunk_by(|a, b| a.is_byte() && b.is_byte()) {
        if row[0].is_byte()
            && let Some(estimate) = needle::of_row(row, lead)
        {
            candidates.push(Candidate { estimate, lead });
        }
        lead = lead.then(Segment::total(row));
    }
    candidates
}

/// One for each choice whose options can be scanned for together.
fn choices(items: &[Node]) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for (position, item) in items.iter().enumerate().take(MOST_ITEMS) {
        if let Kind::Choice(options) = &item.kind
            && let Some(estimate) = needle::of_choice(options)
            && let Some(lead) = Layout::of(&items[..position]).whole()
        {
            candidates.push(Candidate { estimate, lead });
        }
    }
    candidates
}

/// The automaton for a repeated class at the head of `items`. If `a+ x` fails at the first `a` of a
/// run, it fails at the others too, since those could only end the run in the same places.
fn leading_run(items: &[Node], automata: &mut Automata) -> Option<DfaId> {
    let (run, rest) = items.split_first()?;
    if rest.is_empty() || !run.is_run() {
        return None;
    }
    // In `a* ?a(y|z)` a later start can leave the run empty, and then takes the other branch.
    if run.facts.can_be_empty && sequence_facts(rest).looks_back {
        return None;
    }
    let pattern = regular_pattern(run, automata)?;
    automata.first_end(&pattern)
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
    fn no_needle_lies_behind_an_effect() {
        assert_unchanged("prefilter", &["(≠|.) needle"]);
    }

    #[test]
    fn a_run_that_can_be_empty_is_not_skipped_before_a_condition() {
        assert!(STAGES.change("prefilter", "a+ ?a(y|z)").after.contains("each run"));
        assert!(!STAGES.change("prefilter", "a* ?a(y|z)").after.contains("each run"));
    }

    #[test]
    fn a_group_that_is_defined_on_the_way_is_no_needle() {
        assert!(STAGES.change("prefilter", "(g ~ .) . _g").after.contains("needle after"));
        assert_unchanged("prefilter", &[". (g ~ .) _g"]);
    }
}
