//! Redivider: parsers that transform text. Each parser becomes a Rust function.

mod ast;
mod check;
mod emit;
mod first;
mod ir;
mod parse;
mod passes;
mod regex;
mod tree;

use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::rust::Code;

pub(crate) fn compile(context: &mut Context) -> Result<Code, Rejected> {
    let declarations = parse::parse(context)?;
    let mut program = check::check(&declarations, context)?;
    passes::run(&mut program, context.trace);
    Ok(emit::emit(&program, context))
}

pub(crate) fn tree(context: &mut Context) -> Result<String, Rejected> {
    Ok(tree::print(&parse::parse(context)?, &context.sources))
}
