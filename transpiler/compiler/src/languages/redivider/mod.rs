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

use crate::pipeline::{Pass, Pipeline, Stages};

pub(super) const PIPELINE: &dyn Pipeline = &STAGES;

const STAGES: Stages<Vec<ast::Declaration>, ir::Program> = Stages {
    parse: parse::parse,
    print_ast: |tree, sources| tree::print(tree, sources),
    check: |tree, context| {
        let mut program = check::check(tree, context)?;
        passes::run(&mut program, context.trace);
        Ok(program)
    },
    passes: &[Pass::required("all_in_one", |_| {})],
    print_ir: |_, _| String::new(),
    emit: emit::emit,
};
