//! Picks among alternatives by the next byte, so that they are not tried one by one. Those that can
//! start with the same byte stay a choice.
//!
//! ```text
//! main: /ab/ | /[0-9]/ | /ac/.
//! ```
//! ```text
//! choice
//!   match /ab/
//!   match /[0-9]/
//!   match /ac/
//! ```
//! ```text
//! dispatch
//!   [0-9] => match /[0-9]/
//!   [a] => choice
//!     match /ab/
//!     match /ac/
//! ```

use crate::automata::SymbolSet;
use crate::bug::OrBug;
use crate::languages::redivider::analysis::first;
use crate::languages::redivider::ir::{Alternative, Arm, Expr, Firsts, Program, any_byte};
use crate::walk::TreeMut;
use std::mem::take;

/// A test for more ranges than this costs as much as the call that it would spare.
const MOST_TESTED_RANGES: usize = 3;

pub(super) fn run(program: &mut Program) {
    for id in program.parsers.indices() {
        let mut body = program.parsers[id].body.take();
        body.rewrite(&mut |expr| {
            if let Expr::Choice(alternatives) = expr {
                *expr = dispatch(take(alternatives), &program.firsts);
            }
            if let Expr::Dispatch(arms) = expr {
                leave_the_rest_to_a_callee(arms, program);
            }
        });
        program.parsers[id].body = body;
    }
}

/// In `token + main | /$/`, `token` looks at the byte itself. So it can have the bytes that no arm
/// has, and fail there.
fn leave_the_rest_to_a_callee(arms: &mut [Arm], program: &Program) {
    let mut rest = any_byte();
    for arm in arms.iter() {
        rest = rest.without(&arm.bytes);
    }
    for arm in arms {
        if arm.bytes.ranges().len() > MOST_TESTED_RANGES
            && starts_with_free_call(&arm.expr, program)
        {
            arm.bytes = arm.bytes.union(&rest);
            return;
        }
    }
}

/// Whether it starts with a call that is no step.
fn starts_with_free_call(expr: &Expr, program: &Program) -> bool {
    match expr {
        Expr::Call(call) => !program.parsers[call.parser].counts_steps,
        Expr::Consumed(inner) => starts_with_free_call(inner, program),
        Expr::Sequence(steps) => starts_with_free_call(&steps[0].expr, program),
        _ => false,
    }
}

fn dispatch(mut alternatives: Vec<Alternative>, firsts: &Firsts) -> Expr {
    let bytes = bytes_of(&alternatives, firsts);
    let all_groups = groups(&bytes);
    if all_groups.len() > 1 {
        return split(alternatives, &bytes, all_groups);
    }
    // In `/ab/ | /cd/ | ""`, the last one can be reached before `a` and before `c`, which joins all
    // three into one group. The others can still be told apart.
    let other_bytes = &bytes[..bytes.len() - 1];
    let other_groups = groups(other_bytes);
    if other_groups.len() > 1 {
        let last = alternatives.pop().or_bug("a choice has alternatives");
        let span = alternatives[0].span;
        let others = Alternative { expr: split(alternatives, other_bytes, other_groups), span };
        return Expr::Choice(vec![others, last]);
    }
    Expr::Choice(alternatives)
}

/// For each alternative, the bytes before which it can be reached and may succeed.
fn bytes_of(alternatives: &[Alternative], firsts: &Firsts) -> Vec<SymbolSet> {
    let mut bytes = Vec::new();
    let mut taken = SymbolSet::default();
    for alternative in alternatives {
        let first = first::of(&alternative.expr, firsts);
        bytes.push(first.possible.without(&taken));
        taken = taken.union(&first.certain);
    }
    bytes
}

/// Joins the sets that overlap, until none do.
fn groups(sets: &[SymbolSet]) -> Vec<SymbolSet> {
    let mut groups: Vec<SymbolSet> = Vec::new();
    for set in sets {
        if set.is_empty() {
            continue;
        }
        let mut joined = set.clone();
        for group in take(&mut groups) {
            if group.intersection(set).is_empty() {
                groups.push(group);
            } else {
                joined = joined.union(&group);
            }
        }
        groups.push(joined);
    }
    groups
}

/// An arm for each group, with the alternatives whose `bytes` are in it.
fn split(alternatives: Vec<Alternative>, bytes: &[SymbolSet], groups: Vec<SymbolSet>) -> Expr {
    let mut members = vec![Vec::new(); groups.len()];
    for (position, alternative) in alternatives.into_iter().enumerate() {
        // One without bytes never succeeds.
        let Some(byte) = bytes[position].first() else { continue };
        let group = groups.iter().position(|group| group.contains(byte));
        members[group.or_bug("each byte is in a group")].push(alternative);
    }
    let mut arms = Vec::new();
    for (bytes, alternatives) in groups.into_iter().zip(members) {
        arms.push(Arm { bytes, expr: Expr::choice(alternatives) });
    }
    Expr::Dispatch(arms)
}

#[cfg(test)]
mod tests {
    use crate::languages::redivider::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn alternatives_that_start_alike_stay_a_choice() {
        STAGES.assert_unchanged("dispatch", "main: /ab/ | /[ab]c/ | /bd/.");
    }

    #[test]
    fn a_callee_with_many_first_bytes_gets_those_that_no_arm_has() {
        let source = r#"main: token + "," | /$/. token: /[acegi]/."#;
        let after = STAGES.change("dispatch", source).after;
        assert!(after.contains(r"[\x00-\xff] => sequence"), "{after}");
    }

    #[test]
    fn a_last_alternative_that_takes_anything_stays_outside() {
        let after = STAGES.change("dispatch", r#"main: /ab/ | /cd/ | "none"."#).after;
        assert!(after.contains("  choice\n    dispatch\n      [a] => /ab/\n"), "{after}");
    }
}
