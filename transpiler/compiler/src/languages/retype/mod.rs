//! RE-type: pure functions, with regular expressions as types.
//!
//! Which expression is an argument of which depends on types, so `parse` builds a typed tree, and
//! notes each place where one string type flows into another. `check` decides those. `split` plans
//! how the colon takes a string apart, for `emit`.

mod ast;
mod check;
mod emit;
mod parse;
mod passes;
mod split;
mod tree;
mod types;

use crate::pipeline::{Pass, Pipeline, Stages};

pub(super) const PIPELINE: &dyn Pipeline = &STAGES;

const STAGES: Stages<std::cell::RefCell<Option<ast::Program>>, ast::Program> = Stages {
    parse: |context| Ok(Some(parse::parse(context)?).into()),
    print_ast: |tree, _| tree::print(tree.borrow().as_ref().unwrap()),
    check: |tree, context| {
        let mut program = tree.take().unwrap();
        check::check(&mut program, &mut context.report)?;
        passes::run(&mut program, context.trace);
        Ok(program)
    },
    passes: &[Pass::required("all_in_one", |_| {})],
    print_ir: |_, _| String::new(),
    emit: emit::emit,
};
