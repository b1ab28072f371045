//! Lets a rule sleep on if none of its shapes fits anywhere on a step's replacement.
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

use crate::languages::grammar::analysis::{KnownSymbols, can_compare_shapes};
use crate::languages::grammar::ir::{Program, Rule, RuleSet, Wakes};

pub(super) fn run(program: &mut Program) {
    if !can_compare_shapes(program) {
        return;
    }
    for id in program.rules.indices() {
        let rule = &program.rules[id];
        // At the end of the input, a rule that reads puts something else than its shapes say.
        if !rule.shapes().is_empty() && !rule.reads() {
            program.rules[id].wakes = Wakes::Only(woken_by(rule, program));
        }
    }
}

fn woken_by(rule: &Rule, program: &Program) -> RuleSet {
    let outcomes: Vec<KnownSymbols> =
        rule.shapes().iter().map(|shape| KnownSymbols::after(shape, program)).collect();
    let mut woken = RuleSet::empty(program.rules.len());
    for (id, next) in program.rules.iter_enumerated() {
        if rule.wakes.contains(id) && outcomes.iter().any(|known| can_match(next, known)) {
            woken.insert(id);
        }
    }
    woken
}

fn can_match(rule: &Rule, known: &KnownSymbols) -> bool {
    let shapes = rule.shapes();
    shapes.is_empty() || shapes.iter().any(|shape| known.overlaps(shape).next().is_some())
}

#[cfg(test)]
mod tests {
    use crate::languages::grammar::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_rule_that_reads_or_has_no_shapes_wakes_and_is_woken_as_before() {
        for source in ["stdin = go\nx = eof\n. go", "a b = go\nx = b+ b a\n. go"] {
            let change = STAGES.change("narrow_wakes", source);
            assert_eq!(change.after, change.before);
        }
    }
}
