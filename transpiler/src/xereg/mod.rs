//! The xereg front end and emitter.

use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::rust::Code;

pub(crate) fn compile(context: &mut Context) -> Result<Code, Rejected> {
    Err(unsupported(context))
}

pub(crate) fn tree(context: &mut Context) -> Result<String, Rejected> {
    Err(unsupported(context))
}

fn unsupported(context: &mut Context) -> Rejected {
    let start = context.sources.main().span(0..0);
    context.report.error(start, "this language is not implemented yet").rejected()
}
