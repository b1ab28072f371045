//! What is in tail position.

use crate::graph::Graph;
use crate::languages::csr::ir::{Expr, FunctionId, Op, Program};

/// The operands whose value is that of `expr`. They are its last ones.
pub(crate) fn tail_operands(expr: &Expr) -> &[Expr] {
    let count = match expr.op {
        Op::If | Op::Try(_) => 2,
        Op::Sequence | Op::Let(_) => 1,
        _ => 0,
    };
    &expr.operands[expr.operands.len() - count..]
}

pub(crate) fn tail_operands_mut(expr: &mut Expr) -> &mut [Expr] {
    let first = expr.operands.len() - tail_operands(expr).len();
    &mut expr.operands[first..]
}

/// The innermost expressions that are in tail position if `expr` is: `b` and `d` of `a ? b : (c; d)`.
pub(crate) fn tail_expressions(expr: &Expr) -> Vec<&Expr> {
    match tail_operands(expr) {
        [] => vec![expr],
        operands => operands.iter().flat_map(tail_expressions).collect(),
    }
}

/// The graph of the direct calls in tail position.
pub(crate) fn tail_call_graph(program: &Program) -> Graph<FunctionId> {
    program.graph(|_, body| tail_expressions(body).into_iter().filter_map(Expr::callee).collect())
}
