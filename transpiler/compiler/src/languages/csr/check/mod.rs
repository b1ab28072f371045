//! From the tree of operators to functions and variables, with every error and warning.

mod assignment;
mod calls;
mod forms;
mod lower;
mod meanings;
mod parameters;
mod scope;
mod warnings;

use super::{ast, ir};
use crate::context::Context;
use crate::diagnostic::Rejected;

pub(super) fn check(ast: &ast::Program, context: &mut Context) -> Result<ir::Program, Rejected> {
    let mut program = lower::lower(ast, context);
    context.report.check()?;
    program.is_traced = context.trace;
    meanings::find(&mut program);
    warnings::never_assigned(&program, &mut context.report);
    warnings::wrong_argument_counts(&program, &mut context.report);
    Ok(program)
}
