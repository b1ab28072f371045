//! Resolves names, and reports what is wrong or suspicious.

mod entry;
mod left_recursion;
mod resolve;
mod unreachable;

use super::{ast, ir};
use crate::context::Context;
use crate::diagnostic::Rejected;

pub(super) fn check(
    declarations: &[ast::Declaration],
    context: &mut Context,
) -> Result<ir::Program, Rejected> {
    let mut program = resolve::resolve(declarations, context);
    context.report.check()?;
    left_recursion::check(&program, declarations, &mut context.report);
    unreachable::check(&program, &mut context.report);
    program.entry = entry::choose(&program);
    context.report.check().map(|()| program)
}
