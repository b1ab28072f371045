//! What the syntax allows and the language does not, and what is probably a slip.

mod growth;
mod lower;
mod names;
mod placement;

use super::{ast, ir};
use crate::context::Context;
use crate::diagnostic::{Rejected, Report};

pub(super) fn check(
    written: &ast::Program,
    context: &mut Context,
) -> Result<ir::Program, Rejected> {
    placement::check_placement(written, context);
    names::check_produced(written, context);
    context.report.check()?;
    let program = lower::lower(written);
    check_empty_matches(written, &program, &mut context.report);
    growth::check_growth(&program, &mut context.report)?;
    Ok(program)
}

fn check_empty_matches(written: &ast::Program, program: &ir::Program, report: &mut Report) {
    for (written_rule, rule) in written.rules.iter().zip(&program.rules) {
        if rule.pattern.can_be_empty() {
            let warning = report
                .warning(written_rule.pattern.span(), "this pattern could match no symbols")
                .note("only its matches of one symbol or more are replaced")
                .hint("say so with `+` in place of `*`, or with a part that is not optional");
            if let ast::Pattern::Repeated { repetition: ast::Repetition::Star, signs, .. } =
                written_rule.pattern
            {
                warning.fix(signs, "+");
            }
        }
    }
}
