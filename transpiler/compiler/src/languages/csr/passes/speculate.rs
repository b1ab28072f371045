//! Marks the thunks that are arithmetic on halves and on variables that do not change. If those are
//! evaluated already and nothing fails, the value is cheaper than the thunk, so it is tried first.
//! That also keeps a counter from growing into a chain of thunks.
//!
//! ```text
//! #include std
//! from(n) = (n, from(n + 1));
//! from(0)
//! ```
//! Before:
//! ```text
//! pair(&n, delay(from(delay(__add(n, 1): int))))
//! ```
//! After:
//! ```text
//! pair(&n, delay(from(speculate(__add(n, 1): int))))
//! ```

use crate::languages::csr::ir::{Expr, Gives, OnIntegers, Op, Primitive, Program, Thunk, Types};
use crate::walk::Tree;

pub(super) fn run(program: &mut Program) {
    program.rewrite(|expr, program| {
        if let Op::Delay(Thunk::Once) = expr.op
            && let [body] = expr.operands()
            && body.nodes().all(|node| can_be_tried(node, program))
        {
            expr.op = Op::Delay(Thunk::Speculative);
        }
    });
}

fn can_be_tried(expr: &Expr, program: &Program) -> bool {
    match expr.op {
        Op::Int(_) => true,
        Op::Global(global) => program.globals[global].is_stable(),
        Op::Local { local, .. } => program.locals[local].is_stable(),
        Op::Primitive(primitive) => may_succeed(primitive, &expr.operands),
        _ => false,
    }
}

fn may_succeed(primitive: &Primitive, operands: &[Expr]) -> bool {
    let wanted = match primitive.gives {
        Gives::Half(_) => Types::PAIR,
        _ if primitive.on_integers != OnIntegers::Nothing => Types::INT,
        _ => return false,
    };
    operands.iter().all(|operand| operand.types.may_be(wanted))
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
    fn what_could_change_or_be_observed_is_not_tried() {
        for source in [
            "i := 0; p = (i + 1, 0); p; i := 1; p",
            "f(a) = (a + 1, a := 2); f(1)",
            "f(expr(a)) = (a + 1, 0); f(1)",
            "(random(2) + 1, 0)",
        ] {
            assert_leaves_alone("speculate", source);
        }
    }

    #[test]
    fn an_argument_that_may_be_evaluated_afresh_is_not_tried() {
        assert_leaves_alone("speculate", "fn(expr(a), a)(first(x))");
    }
}
