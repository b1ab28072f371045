//! Lets a rule sleep on if a step has taken away a head that it needs, or if none of its shapes fits
//! anywhere on the replacement.
//!
//! `wakes` looks only at which symbols a step produces. This looks at their order too, and at
//! which cannot be beside them. Here the first rule produces `1`, but the second needs `odd` next
//! to that, and the one head has just become `even`.
//!
//! ```text
//! 1 even = odd 0
//! done = odd 1
//! . odd 0 1
//! ```
//!
//! ```text
//!   wakes 2
//! rule 2: done = odd 1
//! ```
//!
//! ```text
//!   wakes none
//! rule 2: done = odd 1
//! ```

use crate::languages::grammar::analysis::{KnownSymbols, can_compare_shapes, matched_heads};
use crate::languages::grammar::ir::{Class, Program, Rule, RuleId, RuleSet, Wakes};
use index_vec::IndexVec;

pub(super) fn run(program: &mut Program) {
    if !can_compare_shapes(program) {
        return;
    }
    let certain: IndexVec<RuleId, _> =
        program.rules.iter().map(|rule| rule.pattern.certain_classes()).collect();
    let all_woken: Vec<RuleSet> =
        program.rules.indices().map(|id| woken_by(id, &certain, program)).collect();
    for (rule, woken) in program.rules.iter_mut().zip(all_woken) {
        rule.wakes = Wakes::Only(woken);
    }
}

/// `certain` has the classes that every match of each rule has.
fn woken_by(id: RuleId, certain: &IndexVec<RuleId, Vec<&Class>>, program: &Program) -> RuleSet {
    let rule = &program.rules[id];
    let replacement = rule.symbols_in(&rule.replacement, &program.symbols);
    let gone = matched_heads(&certain[id], program).without(&replacement);
    let outcomes = outcomes(rule, program);
    let mut woken = RuleSet::empty(program.rules.len());
    for (id, next) in program.rules.iter_enumerated() {
        if !rule.wakes.contains(id) || certain[id].iter().any(|class| class.is_within(&gone)) {
            continue;
        }
        if outcomes.is_empty() || outcomes.iter().any(|known| can_match(next, known)) {
            woken.insert(id);
        }
    }
    woken
}

/// None for a rule without shapes.
fn outcomes(rule: &Rule, program: &Program) -> Vec<KnownSymbols> {
    let mut outcomes = Vec::new();
    for shape in rule.shapes() {
        outcomes.push(KnownSymbols::after(shape, rule, program));
        if rule.reads() {
            outcomes.push(KnownSymbols::after_input(shape, program));
        }
    }
    outcomes
}

fn can_match(rule: &Rule, known: &KnownSymbols) -> bool {
    if rule.shapes().is_empty() {
        return !known.signs_of(rule).is_empty();
    }
    rule.shapes().iter().any(|shape| known.overlaps(&shape.classes).next().is_some())
}

#[cfg(test)]
mod tests {
    use crate::languages::grammar::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_rule_that_eof_or_a_far_head_can_give_a_match_is_woken() {
        for source in ["stdin = go\nx = eof\n. go", "a b = go\nx = b+ b a\n. go go"] {
            STAGES.assert_unchanged("narrow_wakes", source);
        }
    }

    #[test]
    fn a_long_rule_that_changes_a_head_does_not_wake_what_needs_the_old_one() {
        let change = STAGES.change("narrow_wakes", "two ? 'x = one {char*}\n. one");
        assert!(change.before.contains("wakes 1\n") && change.after.contains("wakes none\n"));
    }
}
