//! RE-type: pure functions, with regular expressions as types.
//!
//! Which expression is an argument of which depends on types, so `parse` resolves names and types
//! as it reads. `check` spells out what the source only implies, and decides each place where one
//! string type flows into another. The passes plan how strings are tested and taken apart, and
//! `emit` writes a Rust function for each function.

mod analysis;
mod ast;
mod check;
#[cfg(feature = "editor")]
mod editor;
mod emit;
mod ir;
mod parse;
mod passes;
mod types;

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
