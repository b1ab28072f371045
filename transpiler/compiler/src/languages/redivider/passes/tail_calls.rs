//! Makes jumps of the recursive calls after which their caller has nothing left to do. Recursion is
//! the language's only repetition, and the manual promises that this kind needs no stack. A result
//! is appended as it is made, so that includes a call at the end of a `+`.
//!
//! ```text
//! many: /a/ + "," + many | /$/.
//! ```
//! ```text
//! ","
//! call many (hard: `a`, the end of the input)
//! ```
//! ```text
//! ","
//! jump many (hard: `a`, the end of the input)
//! ```

use crate::graph::{Cycles, Graph};
use crate::languages::redivider::ir::{Call, Expr, Failure, Jumps, ParserId, Program, Role};

pub(super) fn run(program: &mut Program) {
    let mut edges = Vec::new();
    for parser in &mut program.parsers {
        let mut callees = Vec::new();
        visit(&mut parser.body, Place::BODY, &mut |call, _| callees.push(call.parser));
        edges.push(callees);
    }
    let cycles = Cycles::of(&Graph::from_iter(edges));
    for members in &cycles.members {
        if cycles.is_cyclic[members[0]] {
            make_jumps(members, &cycles, program);
        }
    }
}

/// `members` end in calls of each other.
fn make_jumps(members: &[ParserId], cycles: &Cycles<ParserId>, program: &mut Program) {
    // A plain loop can neither go on in another function, nor with another input.
    let mut needs_trampoline = members.len() > 1;
    for &member in members {
        visit(&mut program.parsers[member].body, Place::BODY, &mut |call, place| {
            if cycles.component[call.parser] == cycles.component[member] {
                call.is_jump = true;
                needs_trampoline |= place.is_in_brackets;
            }
        });
    }
    let jumps = if needs_trampoline {
        Jumps::Trampoline(program.trampolines.push(members.to_vec()))
    } else {
        Jumps::Loop
    };
    for &member in members {
        program.parsers[member].jumps = jumps;
    }
}

/// What lies around an expression at the end of a body.
#[derive(Clone, Copy)]
struct Place {
    /// Whether a soft failure here leads to another alternative.
    has_alternative: bool,
    is_in_brackets: bool,
}

impl Place {
    const BODY: Place = Place { has_alternative: false, is_in_brackets: false };
    /// The `p` of `p[q]`, whose failure is always hard.
    const BRACKETS: Place = Place { has_alternative: false, is_in_brackets: true };
}

/// Finds the calls that `expr` ends in.
fn visit(expr: &mut Expr, place: Place, found: &mut dyn FnMut(&mut Call, Place)) {
    match expr {
        Expr::Call(call) if !place.has_alternative => found(call, place),
        Expr::Choice(alternatives) => {
            let mut place = place;
            for alternative in alternatives.iter_mut().rev() {
                visit(&mut alternative.expr, place, found);
                place.has_alternative = true;
            }
        }
        Expr::Dispatch(arms) => {
            for arm in arms {
                visit(&mut arm.expr, place, found);
            }
        }
        Expr::Sequence(steps) => {
            if let Some(last) = steps.last_mut()
                && let Role::Append | Role::Skip = last.role
            {
                let has_alternative = place.has_alternative && last.failure == Failure::Soft;
                visit(&mut last.expr, Place { has_alternative, ..place }, found);
            }
        }
        Expr::Within(within) => visit(&mut within.parser, Place::BRACKETS, found),
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::redivider::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_call_with_work_after_it_stays() {
        STAGES.assert_unchanged("tail_calls", r#"a: /x/ + a + "!" | ""."#);
    }

    #[test]
    fn so_does_one_with_an_alternative_after_it() {
        STAGES.assert_unchanged("tail_calls", r#"a: b | /xz/. b: /xy/ + "!" + a."#);
    }

    #[test]
    fn two_parsers_or_another_input_need_a_trampoline() {
        for source in [r#"a: { /x/; b }. b: { /y/; a }."#, r#"a: { /x/; a[/.*/] }."#] {
            let after = STAGES.change("tail_calls", source).after;
            assert!(after.starts_with("parser a: counts steps, trampoline 0"), "{after}");
        }
    }
}
