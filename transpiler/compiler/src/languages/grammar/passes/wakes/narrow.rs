//! Lets a rule sleep on if a step has taken away a head that it needs, or if none of its shapes fits
//! anywhere on the replacement.
//!
//! This looks not only at which symbols a step produces, but at their order too, and at which cannot
//! be beside them. It compares each rule with each, so it is for programs of a moderate size.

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

    fn wakes(source: &str) -> Vec<String> {
        let after = STAGES.change("wakes", source).after;
        after
            .lines()
            .filter_map(|line| line.trim().strip_prefix("wakes "))
            .map(Into::into)
            .collect()
    }

    #[test]
    fn a_rule_sleeps_on_if_the_new_symbols_lie_beside_another_head() {
        assert_eq!(wakes("1 even = odd 0\ndone = odd 1\n. odd 0 1"), ["none", "none"]);
    }

    #[test]
    fn a_rule_that_eof_or_a_far_head_can_give_a_match_is_woken() {
        for source in ["stdin = go\nx = eof\n. go", "a b = go\nx = b+ b a\n. go go"] {
            assert_eq!(wakes(source)[0], "2");
        }
    }

    #[test]
    fn a_long_rule_that_changes_a_head_does_not_wake_what_needs_the_old_one() {
        assert_eq!(wakes("two ? 'x = one {char*}\n. one"), ["none"]);
    }
}
