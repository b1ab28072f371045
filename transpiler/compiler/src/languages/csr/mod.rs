//! CSR: lazy expressions, with operators that the program declares.
//!
//! `parse` gives a tree of operators (`ast`). `check` turns that into functions and variables (`ir`),
//! in which all is boxed, lazy and dynamic. The `passes` find out what need not be, and `emit` writes
//! Rust. `library` has the sources of `std`, `lists` and `dice`, which go through the same stages.

mod analysis;
mod ast;
mod check;
#[cfg(feature = "editor")]
mod editor;
mod emit;
mod ir;
mod library;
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
