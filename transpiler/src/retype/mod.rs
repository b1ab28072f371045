//! RE-type: pure functions, with regular expressions as types.
//!
//! Which expression is an argument of which depends on types, so `parse` builds a typed tree, and
//! notes each place where one string type flows into another. `check` decides those. `split` plans
//! how the colon takes a string apart, for `emit`.

mod ast;
mod check;
mod emit;
mod parse;
mod passes;
mod split;
mod tree;
mod types;

use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::rust::Code;

pub(crate) fn compile(context: &mut Context) -> Result<Code, Rejected> {
    let mut program = parse::parse(context)?;
    check::check(&mut program, &mut context.report)?;
    passes::run(&mut program, context.trace);
    Ok(emit::emit(&program, context))
}

pub(crate) fn tree(context: &mut Context) -> Result<String, Rejected> {
    Ok(tree::print(&parse::parse(context)?))
}
