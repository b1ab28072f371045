//! The AST to the IR, and whether each string type that flows into another is included in it.
//!
//! A mismatch rejects the program, unless it is dynamic. What is neither proved nor refuted within
//! the budget is checked at run time.

mod inclusion;
mod lower;

pub(super) use lower::lower;

use super::types::Types;
use super::{ast, ir};
use crate::context::Context;
use crate::diagnostic::{Rejected, Report};
use inclusion::{Checker, Counterexample, Verdict};

/// How much of a counterexample is shown. It only keeps the message on a line or two.
const SHOWN_CHARACTERS: usize = 60;

pub(super) fn check(ast: &ast::Program, context: &mut Context) -> Result<ir::Program, Rejected> {
    let mut program = lower(ast, &context.sources);
    let mut checker = Checker::new(&ast.types);
    for flow in &mut program.flows {
        match checker.verdict(flow.from, flow.to) {
            Verdict::Proved => flow.is_proved = true,
            Verdict::Refuted(example) if !ast.is_dynamic => {
                report_mismatch(flow, example, &ast.types, &mut context.report);
            }
            Verdict::Refuted(_) | Verdict::Open => {}
        }
    }
    context.report.check()?;
    Ok(program)
}

fn report_mismatch(flow: &ir::Flow, example: &Counterexample, types: &Types, report: &mut Report) {
    let length = example.text.chars().count();
    let start: String = example.text.chars().take(SHOWN_CHARACTERS).collect();
    let mut shown = format!("{start:?}");
    if length > SHOWN_CHARACTERS {
        shown += &format!("... ({length} characters)");
    }
    let expected = types.show(flow.to);
    let message = format!("{} can be {shown}, which is not of the type {expected}", flow.what);
    let origin = if example.is_shortest {
        "no shorter string shows this"
    } else {
        "this string was found by sampling"
    };
    report
        .error(flow.span, message)
        .note(format!("expected {expected}"))
        .note(format!("   found {}", types.show(flow.from)))
        .note(origin)
        .hint(r"widen the declared type, or narrow the string first: `[TYPE .*] v: VALUE $v: ...`");
}
