//! grammar: rules that rewrite a sequence of symbols.

mod ast;
mod check;
mod emit;
mod ir;
mod parse;
mod passes;
mod tree;

use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::rust::Code;

pub(crate) fn compile(context: &mut Context) -> Result<Code, Rejected> {
    let parsed = parse::parse(context)?;
    let program = check::check(&parsed, context)?;
    let plan = passes::plan(program, context)?;
    Ok(emit::emit(&plan, context))
}

pub(crate) fn tree(context: &mut Context) -> Result<String, Rejected> {
    parse::parse(context).map(|program| tree::print(&program))
}
