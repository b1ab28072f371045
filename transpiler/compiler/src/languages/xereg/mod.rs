//! XeReg: patterns that modify their captures.

mod ast;
mod calls;
mod check;
mod emit;
mod lookahead;
mod parse;
mod passes;
mod plan;
mod tree;

use crate::pipeline::{Pass, Pipeline, Stages};

pub(super) const PIPELINE: &dyn Pipeline = &STAGES;

const STAGES: Stages<std::cell::RefCell<Option<ast::Program>>, ast::Program> = Stages {
    parse: |context| Ok(Some(parse::parse(context)?).into()),
    print_ast: |tree, _| tree::print(tree.borrow().as_ref().unwrap()),
    check: |tree, context| {
        let mut program = tree.take().unwrap();
        check::check(&program, &mut context.report)?;
        passes::run(&mut program, context.trace);
        Ok(program)
    },
    passes: &[Pass::required("all_in_one", |_| {})],
    print_ir: |_, _| String::new(),
    emit: emit::emit,
};
