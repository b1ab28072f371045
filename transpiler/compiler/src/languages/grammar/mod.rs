//! grammar: rules that rewrite a sequence of symbols.

mod ast;
mod check;
mod emit;
mod ir;
mod parse;
mod passes;
mod tree;

use crate::pipeline::{Pass, Pipeline, Stages};

pub(super) const PIPELINE: &dyn Pipeline = &STAGES;

const STAGES: Stages<ast::Program, passes::Plan> = Stages {
    parse: parse::parse,
    print_ast: |tree, _| tree::print(tree),
    check: |tree, context| passes::plan(check::check(tree, context)?, context),
    passes: &[Pass::required("all_in_one", |_| {})],
    print_ir: |_, _| String::new(),
    emit: emit::emit,
};
