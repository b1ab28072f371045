//! Gives each search a prefilter: the rarest bytes that every match must have, wherever in the match
//! they are. It scans for those, and tries only the starts that could lead there.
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
//!   one try for each run of: e
//!   sequence [e, size 8] {sure}
//! ```

mod group_needle;

use crate::automata::{Prefilter, SymbolSet};
use crate::languages::xereg::analysis::{Approximation, sequence_facts};
use crate::languages::xereg::ir::{Kind, Node, Program, Search, Strategy};

/// A needle that is expected more often than this gives way to the text of a group. It is a guess,
/// and a bad one costs only time.
const RARER_THAN_A_GROUP: f64 = 1e-4;

pub(super) fn run(program: &mut Program) {
    program.for_each_search(&mut |search, _| {
        if search.strategy != Strategy::Once {
            choose(search);
        }
    });
}

fn choose(search: &mut Search) {
    let items = search.pattern.items();
    let mut prefilter = Prefilter::starting_with(search.pattern.facts.guard());
    prefilter.choose_needle(&Approximation::of(items).pattern, usize::MAX);
    if prefilter.frequency > RARER_THAN_A_GROUP {
        search.group_needle = group_needle::find(items);
    }
    if search.strategy != Strategy::AllWays {
        prefilter.leading_run = leading_run(items).unwrap_or_default();
    }
    search.prefilter = prefilter;
}

/// The repeated class at the head of `items`. If `a+ x` fails at the first `a` of a run, it fails at
/// the others too, since those could only end the run in the same places.
fn leading_run(items: &[Node]) -> Option<SymbolSet> {
    let [run, _, ..] = items else { return None };
    let Kind::Repeat { body, .. } = &run.kind else { return None };
    // In `a* ?a(y|z)` a later start can leave the run empty, and then takes the other branch.
    if run.facts.can_be_empty && sequence_facts(&items[1..]).looks_back {
        return None;
    }
    body.as_set()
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
