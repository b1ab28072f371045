//! Finds the functions that can run, and those among them that are used as values. rustc would warn
//! of the others. It also gives the order in which later passes visit them.
//!
//! ```text
//! #include std
//! used() = 1;
//! unused() = 2;
//! used()
//! ```
//! Before:
//! ```text
//! used() [escapes]
//!   1
//! unused() [escapes]
//!   2
//! ```
//! After:
//! ```text
//! used()
//!   1
//! ```

use crate::languages::csr::ir::{Expr, FunctionId, GlobalId, MAIN, Op, Program, Variable};
use index_vec::{IndexVec, index_vec};

pub(super) fn run(program: &mut Program) {
    drop_unread_library_definitions(program);
    let uses = program.graph(|_, body| program.functions_used_by(body));
    program.reachable = uses.postorder_from([MAIN]);

    let passed: Vec<FunctionId> =
        program.expressions().flat_map(|expr| program.values_made_by(expr)).copied().collect();
    for function in &mut program.functions {
        function.escapes = false;
    }
    for id in passed {
        program.functions[id].escapes = program.functions[id].origin.is_function();
    }
}

/// Where names are looked up at run time, each program would otherwise hold all of `std`.
fn drop_unread_library_definitions(program: &mut Program) {
    let mut is_read: IndexVec<GlobalId, bool> = index_vec![false; program.globals.len()];
    for expr in program.expressions() {
        if let Op::Global(global) = expr.op {
            is_read[global] = true;
        }
    }
    program.rewrite(|expr, program| {
        if let Op::Assign(Variable::Global(global), _) = expr.op
            && let [Expr { op: Op::Closure(function), .. }] = *expr.operands()
            && program.functions[function].is_library
            && !is_read[global]
        {
            expr.replace(Op::Int(0));
        }
    });
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::{after, assert_shows};

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_function_that_is_passed_on_escapes() {
        assert_shows("reachable", "f(a) = a; g(h) = (h, 1); g(f)", "f(a) [escapes]");
    }

    #[test]
    fn a_library_function_stays_only_if_its_name_is_read() {
        let listing = after("reachable", "x ? (abs(n) = 0; chr(n) = 0) : 0; abs(1)");
        assert!(listing.contains("__absolute") && !listing.contains("__character"), "{listing}");
    }
}
