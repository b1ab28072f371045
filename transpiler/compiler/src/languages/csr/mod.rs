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

use crate::pipeline::{Pass, Pipeline, Stages};

pub(super) const PIPELINE: &dyn Pipeline = &STAGES;

const STAGES: Stages<ast::Tree, ir::Program> = Stages {
    parse: parse::parse,
    print_ast: |tree, _| format!("{tree}\n"),
    check: |tree, context| {
        let mut program = check::check(tree, context)?;
        passes::run(&mut program, &mut context.report);
        Ok(program)
    },
    passes: &[Pass::required("all_in_one", |_| {})],
    print_ir: |_, _| String::new(),
    emit: emit::emit,
};
