//! What is worked out at transpile time, so that a step costs only what it changes.

pub(super) mod automaton;
pub(super) mod census;
mod heads;
pub(super) mod jumps;
pub(super) mod shapes;
mod simplify;
pub(super) mod wakes;

use super::ir::Program;
use crate::context::Context;
use crate::diagnostic::Rejected;
use automaton::Automaton;
use census::Census;
use jumps::Link;
use shapes::Shape;
use wakes::RuleSet;

/// A program, and all that the emitter needs to know about it. The lists have one entry a rule.
pub(super) struct Plan {
    pub(super) program: Program,
    pub(super) forms: Vec<Form>,
    pub(super) censuses: Vec<Census>,
    /// `None` is every rule.
    pub(super) wakes: Vec<Option<RuleSet>>,
    /// One link for each shape, or none at all.
    pub(super) chain: Vec<Link>,
}

/// How a rule finds its matches.
pub(super) enum Form {
    Fixed(Shape),
    Varying(Automaton),
}

pub(super) fn plan(mut program: Program, context: &mut Context) -> Result<Plan, Rejected> {
    simplify::simplify(&mut program);
    let shapes: Vec<_> = program.rules.iter().map(shapes::shapes).collect();
    let censuses = census::censuses(&program, &shapes);
    let mut wakes = wakes::wakes(&program);
    let mut chain = jumps::chain(&program, &shapes, &censuses, &mut wakes);
    // A trace shows each step from the rule's own loop.
    if context.trace {
        chain.clear();
    }
    let mut forms = Vec::new();
    for (rule, mut shapes) in program.rules.iter().zip(shapes) {
        forms.push(match shapes.len() {
            1 => Form::Fixed(shapes.remove(0)),
            _ => Form::Varying(automaton::automaton(&rule.pattern).map_err(|_| {
                let message = "this pattern nests too many `+` around captures that can be empty";
                context.report.error(rule.span, message).hint("write `*` for them").rejected()
            })?),
        });
    }
    Ok(Plan { program, forms, censuses, wakes, chain })
}
