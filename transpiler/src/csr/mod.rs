//! CSR: lazy expressions, with operators that the program declares.
//!
//! `parse` gives a tree of operators. `check` turns that into functions and variables (`ir`), in
//! which all is lazy and dynamic. The `passes` find out what need not be, and `emit` writes Rust.

mod ast;
mod check;
mod emit;
mod ir;
mod library;
mod parse;
mod passes;
mod primitive;
mod types;

use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::rust::Code;

pub(crate) fn compile(context: &mut Context) -> Result<Code, Rejected> {
    let tree = parse::parse(context)?;
    let mut program = check::check(&tree, context)?;
    passes::run(&mut program, &mut context.report);
    Ok(emit::emit(&program, context))
}

pub(crate) fn tree(context: &mut Context) -> Result<String, Rejected> {
    Ok(format!("{}\n", parse::parse(context)?))
}
