//! Finds the functions that can run, and those among them that are used as values.

use crate::graph;
use crate::languages::csr::ir::{MAIN, Op, Origin, Program};

pub(super) fn run(program: &mut Program) {
    let (mut uses, mut values) = (Vec::new(), Vec::new());
    for function in &program.functions {
        let (mut called, mut passed) = (Vec::new(), Vec::new());
        function.body.walk(&mut |expr| match expr.op {
            Op::Direct(callee) => called.push(callee),
            Op::Closure(closure) => passed.push(closure),
            Op::Functions(global) => passed.extend(program.globals[global].functions()),
            _ => {}
        });
        called.extend(&passed);
        uses.push(called);
        values.push(passed);
    }
    program.reachable.clear();
    graph::visit(&uses, MAIN, &mut vec![false; uses.len()], &mut program.reachable);
    program.functions.iter_mut().for_each(|function| function.escapes = false);
    for &value in program.reachable.iter().flat_map(|&function| &values[function]) {
        let function = &mut program.functions[value];
        function.escapes = function.origin == Origin::Function;
    }
}
