//! grammar: rules that rewrite a sequence of symbols.
//!
//! `parse` reads the rules. `check` reports what is wrong with them, and numbers the symbols. The
//! `passes` note on each rule how to find its matches, when it cannot have any, and which rule can
//! follow it. `emit` writes a function for each rule, and the table by which the runtime calls them.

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
