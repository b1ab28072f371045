//! Drops the definitions of names whose meaning is known, and calls their functions directly. That
//! saves a look-up for each call, and lets the later passes see from a call into its function.
//!
//! ```text
//! #include std
//! same(n) = n;
//! same(1)
//! ```
//! Before:
//! ```text
//! @same(..) = closure same
//! call(@same, 1)
//! ```
//! After:
//! ```text
//! 0
//! same(1)
//! ```

use crate::languages::csr::ir::{Expr, Meaning, Op, Program, Variable};

pub(super) fn run(program: &mut Program) {
    program.rewrite(|expr, program| match expr.op {
        Op::Assign(Variable::Global(global), _) => {
            let meaning = &program.globals[global].meaning;
            let is_known = matches!(meaning, Meaning::Functions(_) | Meaning::Binding(_));
            if is_known || assigns_superseded_function(expr, program) {
                expr.replace(Op::Int(0));
            }
        }
        Op::Global(global) => match program.globals[global].meaning {
            Meaning::Functions(_) => expr.op = Op::Functions(global),
            Meaning::Binding(binding) => expr.op = Op::Direct(binding),
            Meaning::Initial | Meaning::Value | Meaning::Shared | Meaning::Varying => {}
        },
        Op::Call => call_directly(expr, program),
        _ => {}
    });
}

fn assigns_superseded_function(assignment: &Expr, program: &Program) -> bool {
    let [value] = assignment.operands();
    matches!(value.op, Op::Closure(function) if program.functions[function].is_superseded)
}

/// A call with the wrong argument count stays, and fails if it is evaluated.
pub(super) fn call_directly(call: &mut Expr, program: &Program) {
    if let [callee, arguments @ ..] = &call.operands[..]
        && let Op::Functions(global) = callee.op
        && let Some(function) = program.overload(global, arguments.len())
    {
        call.operands.remove(0);
        call.op = Op::Direct(function);
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::assert_shows;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_name_that_may_mean_something_else_is_looked_up() {
        for source in ["f(1); f(a) = a;", "x ? (f(a) = a) : 0; f(1)", "f(a) = a; f(1); f(a) = 0;"] {
            assert_shows("resolve_globals", source, "call(@f, 1)");
        }
    }

    #[test]
    fn a_library_s_name_can_become_a_plain_variable() {
        assert_shows("infer_types", "max := 0; while(max < 3, max := max + 1)", "@max: int\n");
    }

    #[test]
    fn a_call_with_the_wrong_count_stays() {
        assert_shows("resolve_globals", "f(a) = a; f(1, 2)", "call(known @f, 1, 2)");
    }
}
