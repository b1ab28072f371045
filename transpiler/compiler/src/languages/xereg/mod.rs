//! XeReg: patterns that modify their captures.
//!
//! `parse` gives the program as it is written. `check` resolves its names and lowers it to an IR that
//! means plain backtracking. The `passes` find where less will do, and `emit` writes a Rust function
//! for each search and each of the program's functions.

mod analysis;
mod ast;
mod check;
#[cfg(feature = "editor")]
mod editor;
mod emit;
mod ir;
mod parse;
mod passes;

use crate::pipeline::{Pipeline, Stages};

pub(super) const PIPELINE: &dyn Pipeline = &STAGES;

const STAGES: Stages<ast::Program, ir::Program> = Stages {
    parse: parse::parse,
    print_ast: ast::print,
    check: check::check,
    passes: passes::PASSES,
    print_ir: ir::print,
    emit: emit::emit,
    #[cfg(feature = "editor")]
    describe: editor::describe,
};
