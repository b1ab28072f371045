//! XeReg: patterns that modify their captures.

mod ast;
mod calls;
mod check;
mod emit;
mod lookahead;
mod parse;
mod passes;
mod plan;
mod tree;

use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::rust::Code;

pub(crate) fn compile(context: &mut Context) -> Result<Code, Rejected> {
    let mut program = parse::parse(context)?;
    check::check(&program, &mut context.report)?;
    passes::run(&mut program, context.trace);
    Ok(emit::emit(&program, context))
}

pub(crate) fn tree(context: &mut Context) -> Result<String, Rejected> {
    Ok(tree::print(&parse::parse(context)?))
}
