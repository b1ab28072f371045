//! Finds the rules that a step can give a match. The others sleep, and cost a pass nothing.
//!
//! Those are the rules that can match one of its new symbols and, where it may leave none, those
//! that can span the hole. Unless the program is very large, [`narrow`] then leaves out more.
//!
//! ```text
//! b = a
//! c = b
//! . a
//! ```
//!
//! ```text
//!   wakes all
//! rule 2: c = b
//! ```
//!
//! ```text
//!   wakes 2
//! rule 2: c = b
//! ```

mod narrow;

use crate::languages::grammar::ir::{Class, Piece, Program, Rule, RuleSet, Wakes};
use std::collections::HashMap;

/// Each rule or table has a set of all written rules. The square of this bounds them at 2 MiB in all.
const MOST_RULES: usize = 4096;
/// Symbols whose codes are this far apart count as one. That bounds the table of [`Matchers`] for
/// any number of names, and at worst wakes a rule in vain.
const BUCKETS: usize = 2048;

/// Which rules can match what.
struct Matchers {
    /// For each bucket, the rules that can match one of its symbols.
    by_bucket: Vec<RuleSet>,
    /// The rules whose match can have a symbol on each side of a hole.
    spanning: RuleSet,
    rules: usize,
}

pub(super) fn run(program: &mut Program) {
    if program.rules.len().saturating_mul(program.count_turns()) > MOST_RULES * MOST_RULES {
        return;
    }
    let matchers = Matchers::of(program);
    // Many rules can produce the same large class, such as that of `{_}`.
    let mut known: HashMap<Class, RuleSet> = HashMap::new();
    for (id, rule) in program.rules.iter_mut_enumerated() {
        let insertions = insertions(rule);
        let entry = known.entry(rule.symbols_in(&insertions.concat(), &program.symbols));
        let mut woken = entry.or_insert_with_key(|class| matchers.of_any(class)).clone();
        let can_be_empty =
            |pieces: &&[Piece]| pieces.iter().all(|piece| matches!(piece, Piece::Capture(_)));
        if insertions.iter().any(can_be_empty) {
            woken.insert_all(&matchers.spanning);
        }
        if rule.long_shape().is_some() {
            // It can leave a match of its own, in a capture that stays where it is.
            woken.insert(id);
        }
        rule.wakes = Wakes::Only(woken);
    }
    narrow::run(program);
}

impl Matchers {
    fn of(program: &Program) -> Self {
        let rules = program.rules.len();
        let mut by_bucket = vec![RuleSet::empty(rules); BUCKETS];
        let mut spanning = RuleSet::empty(rules);
        for (id, rule) in program.rules.iter_enumerated() {
            for bucket in buckets(&rule.pattern.alphabet()) {
                by_bucket[bucket].insert(id);
            }
            if rule.pattern.longest() != Some(1) {
                spanning.insert(id);
            }
        }
        Matchers { by_bucket, spanning, rules }
    }

    fn of_any(&self, class: &Class) -> RuleSet {
        let mut rules = RuleSet::empty(self.rules);
        for bucket in buckets(class) {
            rules.insert_all(&self.by_bucket[bucket]);
        }
        rules
    }
}

fn buckets(class: &Class) -> impl Iterator<Item = usize> {
    let codes = class.ranges().flat_map(|range| {
        let codes = range.first.index()..=range.last.index();
        codes.take(BUCKETS)
    });
    codes.map(|code| code % BUCKETS)
}

/// What a step of `rule` puts into the sequence, place by place.
fn insertions(rule: &Rule) -> Vec<&[Piece]> {
    match rule.long_shape() {
        Some(shape) => shape.edits.iter().map(|edit| &edit.new[..]).collect(),
        None => vec![&rule.replacement],
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::grammar::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_deletion_wakes_the_rules_that_can_span_its_hole() {
        let after = STAGES.change("wakes", "= gap\nx = a b\ny = c\n.").after;
        assert!(after.contains("wakes 2\nrule 2"), "{after}");
    }

    #[test]
    fn each_of_very_many_rules_wakes_all() {
        let change = STAGES.change("wakes", &("b = a\n".repeat(super::MOST_RULES + 1) + ". a"));
        assert!(change.after == change.before);
    }
}
