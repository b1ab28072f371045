//! Replaces each direct call of a function of `std` by its body, and each use of a name that is
//! bound to an integer or `nil` by that. Operators then need no calls, and their operands no thunks.
//!
//! Such a function uses each parameter once, in a place that runs as often as the parameter
//! would be evaluated, so the argument can stand there.
//!
//! ```text
//! #include std
//! limit = 9;
//! x < limit
//! ```
//! Before:
//! ```text
//! `<(@x, limit())
//! ```
//! After:
//! ```text
//! __less(@x, 9)
//! ```

use crate::languages::csr::ir::{Expr, Function, FunctionId, Op, Origin, Program};
use crate::walk::TreeMut;
use index_vec::IndexVec;

pub(super) fn run(program: &mut Program) {
    // This is decided first, since a function has no body while that is being rewritten.
    let is_inlined: IndexVec<FunctionId, bool> =
        program.functions.iter().map(|each| each.is_primitive() || is_constant(each)).collect();
    program.rewrite(|call, program| {
        if let Some(callee) = call.callee()
            && is_inlined[callee]
        {
            *call = expansion(&program.functions[callee], call);
        }
    });
}

fn is_constant(function: &Function) -> bool {
    function.origin == Origin::Binding && matches!(function.body.op, Op::Int(_) | Op::Nil)
}

/// An error in it blames the call, and not the library.
fn expansion(function: &Function, call: &mut Expr) -> Expr {
    let mut body = function.body.clone();
    body.rewrite(&mut |expr| {
        let mut parameters = function.parameters.iter();
        if let Some(position) = parameters.position(|&parameter| expr.local() == Some(parameter)) {
            *expr = call.operands[position].take();
        } else {
            expr.mark = call.mark;
            expr.span = call.span;
        }
    });
    body
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::assert_leaves_alone;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn the_program_s_own_functions_stay() {
        assert_leaves_alone("inline_library", "`+(a, b) = a; one() = 1; y = x; one() + y");
    }

    #[test]
    fn a_library_function_stays_where_it_is_a_value() {
        assert_leaves_alone("inline_library", "f := abs; f(1)");
    }
}
