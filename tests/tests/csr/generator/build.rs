//! Short ways to write a node.

use crate::model::Expr;
use std::rc::Rc;

pub(super) fn int(value: i64) -> Rc<Expr> {
    Rc::new(Expr::Int(value))
}

pub(super) fn name(name: &str) -> Rc<Expr> {
    Rc::new(Expr::Name(name.into()))
}

pub(super) fn operator<const N: usize>(sign: &'static str, operands: [Rc<Expr>; N]) -> Rc<Expr> {
    Rc::new(Expr::Operator(sign, operands.into()))
}

pub(super) fn call<const N: usize>(callee: &str, arguments: [Rc<Expr>; N]) -> Rc<Expr> {
    Rc::new(Expr::Call(name(callee), arguments.into()))
}

pub(super) fn choice(condition: Rc<Expr>, then: Rc<Expr>, otherwise: Rc<Expr>) -> Rc<Expr> {
    operator("?`:", [then, condition, otherwise])
}

/// `text[position]`.
pub(super) fn character(text: Rc<Expr>, position: Rc<Expr>) -> Rc<Expr> {
    operator("[`]", [position, text, Rc::new(Expr::Nil)])
}

pub(super) fn pair(first: Rc<Expr>, second: Rc<Expr>) -> Rc<Expr> {
    Rc::new(Expr::Pair(first, second))
}

pub(super) fn sequence(statements: Vec<Rc<Expr>>) -> Rc<Expr> {
    Rc::new(Expr::Sequence(statements))
}
