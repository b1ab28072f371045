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
use crate::languages::grammar::ir::{Form, Program, Rule, RuleSet, Wakes};

pub(super) fn run(program: &mut Program) {
    if !can_compare_shapes(program) {
        return;
    }
    for id in program.rules.indices() {
        let rule = &program.rules[id];
        if !rule.shapes().is_empty() {
            program.rules[id].wakes = Wakes::Only(woken_by(rule, program));
        }
    }
}

fn woken_by(rule: &Rule, program: &Program) -> RuleSet {
    let mut outcomes = Vec::new();
    for shape in rule.shapes() {
        outcomes.push(KnownSymbols::after(shape, rule, program));
        if rule.reads() {
            outcomes.push(KnownSymbols::after_input(shape, program));
        }
    }
    let mut woken = RuleSet::empty(program.rules.len());
    for (id, next) in program.rules.iter_enumerated() {
        if rule.wakes.contains(id) && outcomes.iter().any(|known| can_match(next, known)) {
            woken.insert(id);
        }
    }
    woken
}

fn can_match(rule: &Rule, known: &KnownSymbols) -> bool {
    match &rule.form {
        Form::Shapes(shapes) => {
            shapes.iter().any(|shape| known.overlaps(&shape.classes).next().is_some())
        }
        Form::Long(shape) => known.places_of(shape).is_none_or(|places| !places.is_empty()),
        Form::General | Form::Automaton(_) => true,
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
    fn a_rule_that_eof_or_a_far_head_can_give_a_match_is_woken() {
        for source in ["stdin = go\nx = eof\n. go", "a b = go\nx = b+ b a\n. go"] {
            let change = STAGES.change("narrow_wakes", source);
            assert_eq!(change.after, change.before);
        }
    }
}
