//! Redivider: parsers that transform text. Each parser becomes a Rust function.
//!
//! `parse` reads the declarations. `check` resolves their names, has `regex` read each regex, and
//! lowers the bodies to sequences and choices. The `passes` work out what a failure's message needs,
//! remove results that nobody uses, and make loops of tail calls. `emit` writes the functions.

mod analysis;
mod ast;
mod check;
#[cfg(feature = "editor")]
mod editor;
mod emit;
mod ir;
mod parse;
mod passes;
mod regex;

use crate::pipeline::{Pipeline, Stages};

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

pub(super) const PIPELINE: &dyn Pipeline = &STAGES;
