//! What can be judged only with the whole program at hand, and the lowering to the IR.

mod habits;
mod left_recursion;
mod lower;
mod names;
mod separators;

use super::{analysis, ast, ir};
use crate::context::Context;
use crate::diagnostic::{Rejected, Report};
use names::Names;

pub(super) fn check(
    program: &ast::Program,
    context: &mut Context,
) -> Result<ir::Program, Rejected> {
    let names = Names::of(program, &mut context.report);
    habits::warn(program, context);
    context.report.check()?;
    let lowered = lower::lower(program, &names, context);
    left_recursion::warn(&lowered, context);
    warn_of_unused_functions(&lowered, &mut context.report);
    Ok(lowered)
}

fn warn_of_unused_functions(program: &ir::Program, report: &mut Report) {
    let is_reached = analysis::reached_functions(program);
    for (id, function) in program.functions.iter_enumerated() {
        if let Some(name) = function.name
            && !is_reached[id]
        {
            let call = if function.has_parameter {
                format!("`{{{name}.PATTERN}}`, since a bare `{name}` is the character")
            } else {
                format!("`{name}`")
            };
            report
                .warning(function.span, format!("the function `{name}` is never called"))
                .hint(format!("a definition alone matches nothing; call it as {call}"));
        }
    }
}
