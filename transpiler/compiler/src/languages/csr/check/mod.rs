//! From the tree of operators to functions and variables, with every error and warning.

mod assignment;
pub(super) mod calls;
mod forms;
mod lower;
mod meanings;
mod parameters;
mod scope;
mod slips;
mod warnings;

use super::{ast, ir};
use crate::context::Context;
use crate::diagnostic::Rejected;
use lower::Lowered;

pub(super) fn check(ast: &ast::Program, context: &mut Context) -> Result<ir::Program, Rejected> {
    let Lowered { mut program, left_out } = lower::lower(ast, context);
    program.is_traced = context.trace;
    meanings::find(&mut program);
    if !ast.is_incomplete {
        warnings::about_globals(&program, ast, &left_out, context);
    }
    context.report.check()?;
    Ok(program)
}
