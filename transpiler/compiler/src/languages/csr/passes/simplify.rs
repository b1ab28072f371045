//! A pair that is evaluated completely as soon as it is made needs no thunks, and as a statement it
//! need not be made at all. Nor need a statement that is a literal.

use crate::languages::csr::ir::{Expr, Op, Program};
use std::mem::take;

pub(super) fn run(program: &mut Program) {
    program.rewrite(|_, expr| match expr.op {
        Op::Complete => *expr = completed(take(&mut expr.operands[0])),
        Op::Sequence => *expr = sequence(take(expr)),
        Op::While => {
            let body = vec![take(&mut expr.operands[1]), Expr::leaf(Op::Nil, expr.span)];
            expr.operands[1] = sequence(Expr::new(Op::Sequence, body, expr.span));
        }
        // A format evaluates its value completely.
        Op::Primitive(primitive) if primitive.name == "modulo" => {
            if let [Expr { op: Op::Text(_), .. }, value] = &mut expr.operands[..] {
                *value = completed(take(value));
            }
        }
        _ => {}
    });
}

fn completed(mut expr: Expr) -> Expr {
    match expr.op {
        Op::Pair => {
            expr.op = Op::EagerPair;
            expr.operands = expr.operands.into_iter().map(completed).collect();
        }
        Op::Nil | Op::Int(_) | Op::Text(_) => {}
        _ => expr.wrap(Op::Complete, Vec::new()),
    }
    expr
}

fn sequence(mut expr: Expr) -> Expr {
    let mut statements = Vec::new();
    let last = expr.operands.pop().unwrap_or_default();
    expr.operands.into_iter().for_each(|statement| append(statement, &mut statements));
    if statements.is_empty() {
        return last;
    }
    statements.push(last);
    Expr::new(Op::Sequence, statements, expr.span)
}

fn append(statement: Expr, statements: &mut Vec<Expr>) {
    match statement.op {
        Op::Pair | Op::Sequence => {
            statement.operands.into_iter().for_each(|part| append(part, statements));
        }
        _ if statement.is_literal() => {}
        _ => statements.push(statement),
    }
}
