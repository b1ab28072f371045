//! What is in tail position.

use crate::languages::csr::ir::{Expr, Op};

/// The operands whose value is that of `expr`. They are its last ones.
pub(crate) fn tail_operands(expr: &Expr) -> &[Expr] {
    match expr.op {
        Op::If => &expr.operands[1..],
        Op::Sequence | Op::Let(_) => &expr.operands[expr.operands.len() - 1..],
        _ => &[],
    }
}

/// The innermost expressions that are in tail position if `expr` is: `b` and `d` of `a ? b : (c; d)`.
pub(crate) fn tail_expressions(expr: &Expr) -> Vec<&Expr> {
    match tail_operands(expr) {
        [] => vec![expr],
        operands => operands.iter().flat_map(tail_expressions).collect(),
    }
}
