//! Makes loops of the recursive calls after which their caller has nothing left to do. A result is
//! appended as it is made, so that includes a call at the end of a `+`.

use crate::graph::Components;
use crate::languages::redivider::ir::{Call, Expr, Failure, Program, Role, Shape};

pub(super) fn run(program: &mut Program) {
    let mut edges = vec![Vec::new(); program.parsers.len()];
    for (parser, callees) in program.parsers.iter_mut().zip(&mut edges) {
        visit(&mut parser.body, Place::default(), &mut |call, _| callees.push(call.parser));
    }
    let components = Components::new(&edges);
    for members in components.members.iter().filter(|members| components.is_cyclic[members[0]]) {
        let mut needs_trampoline = members.len() > 1;
        for &member in members {
            visit(&mut program.parsers[member].body, Place::default(), &mut |call, place| {
                call.is_jump = components.of[call.parser] == components.of[member];
                needs_trampoline |= call.is_jump && place.is_in_brackets;
            });
        }
        let shape = if needs_trampoline { Shape::Cycle(program.cycles.len()) } else { Shape::Loop };
        members.iter().for_each(|&member| program.parsers[member].shape = shape);
        program.cycles.extend(needs_trampoline.then(|| members.clone()));
    }
}

#[derive(Clone, Copy, Default)]
struct Place {
    /// Whether a soft failure here leads to another alternative.
    has_alternative: bool,
    is_in_brackets: bool,
}

/// Finds the calls that `expr` ends in.
fn visit(expr: &mut Expr, place: Place, found: &mut dyn FnMut(&mut Call, Place)) {
    match expr {
        Expr::Call(call) if !place.has_alternative => found(call, place),
        Expr::Choice(alternatives) => {
            for (after, alternative) in alternatives.iter_mut().rev().enumerate() {
                let has_alternative = place.has_alternative || after > 0;
                visit(&mut alternative.expr, Place { has_alternative, ..place }, found);
            }
        }
        Expr::Dispatch(arms) => arms.iter_mut().for_each(|(_, arm)| visit(arm, place, found)),
        Expr::Sequence(steps) => {
            if let Some(last) = steps.last_mut().filter(|last| !matches!(last.role, Role::Bind(_)))
            {
                let has_alternative = place.has_alternative && last.failure == Failure::Soft;
                visit(&mut last.expr, Place { has_alternative, ..place }, found);
            }
        }
        Expr::Within(within) => {
            visit(
                &mut within.parser,
                Place { has_alternative: false, is_in_brackets: true },
                found,
            );
        }
        _ => {}
    }
}
