//! Resolves names, lowers the tree, and reports what is wrong or suspicious.

mod callees;
mod entry;
mod left_recursion;
mod lower;
mod scope;
mod unreachable;

use super::analysis::first;
use super::{ast, ir};
use crate::context::Context;
use crate::diagnostic::Rejected;

pub(super) fn check(tree: &ast::Program, context: &mut Context) -> Result<ir::Program, Rejected> {
    let program = check_despite_errors(tree, context);
    context.report.check()?;
    Ok(program)
}

/// In what it gives, a part that has been reported is the empty string.
pub(super) fn check_despite_errors(tree: &ast::Program, context: &mut Context) -> ir::Program {
    let mut program = lower::lower(tree, context);
    let calls = program.call_graph();
    program.firsts = first::of_program(&program, &calls);
    program.entry = entry::choose(&program, &calls);
    // A part that stands in for another would mislead these.
    if context.report.check().is_ok() {
        left_recursion::check(&program, &mut context.report);
        unreachable::check(&program, &mut context.report);
    }
    program
}
