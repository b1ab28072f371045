//! What can be evaluated at any time without a program noticing.

use crate::languages::csr::ir::{Expr, Gives, LocalId, OnIntegers, Op, Primitive, Program, Types};

/// The local variables that `expr` reads, if it is trivial once those are evaluated. It is trivial
/// if evaluating it is cheap, does nothing, and gives the same at any time.
pub(crate) fn trivial_reads(expr: &Expr, program: &Program) -> Option<Vec<LocalId>> {
    let mut reads = Vec::new();
    let mut waiting = vec![expr];
    while let Some(expr) = waiting.pop() {
        match expr.op {
            _ if is_value(expr, program) => {}
            Op::Local { local, .. } if program.locals[local].is_stable() => reads.push(local),
            Op::If | Op::And | Op::Or => waiting.extend(&expr.operands),
            _ if is_harmless(expr) => waiting.extend(&expr.operands),
            _ => return None,
        }
    }
    Some(reads)
}

/// Whether it gives the same at any time, and evaluates nothing for that.
pub(super) fn is_value(expr: &Expr, program: &Program) -> bool {
    match expr.op {
        Op::Nil | Op::Int(_) | Op::Text(_) | Op::Closure(_) | Op::Functions(_) | Op::Pair => true,
        Op::Global(global) => program.globals[global].is_stable(),
        _ => false,
    }
}

/// Whether, once all its operands are evaluated, it can neither fail nor do anything.
pub(super) fn is_harmless(expr: &Expr) -> bool {
    match expr.op {
        Op::Not | Op::EagerPair => true,
        Op::Complete => !all_may_be(expr, Types::PAIR),
        Op::Primitive(primitive) => is_harmless_primitive(primitive, expr),
        _ => false,
    }
}

fn is_harmless_primitive(primitive: &Primitive, expr: &Expr) -> bool {
    match primitive.on_integers {
        // Comparing two pairs evaluates their halves, and comparing two functions fails.
        OnIntegers::Equality(_) => {
            !all_may_be(expr, Types::PAIR) && !all_may_be(expr, Types::FUNCTION)
        }
        OnIntegers::Comparison(_) | OnIntegers::Choice(_) => expr.has_int_operands(),
        OnIntegers::Division => {
            let [_, divisor] = expr.operands();
            expr.has_int_operands() && matches!(divisor.op, Op::Int(1..))
        }
        OnIntegers::Arithmetic => false,
        OnIntegers::Nothing => matches!(primitive.gives, Gives::Stream(_)),
    }
}

fn all_may_be(expr: &Expr, types: Types) -> bool {
    expr.operands.iter().all(|operand| operand.types.may_be(types))
}
