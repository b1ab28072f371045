//! The programs that the property test makes, and their source text.

use std::fmt::{self, Display};
use std::rc::Rc;

#[derive(Clone)]
pub struct Parameter {
    pub name: String,
    pub is_afresh: bool,
}

pub enum Expr {
    Int(i64),
    Text(&'static str),
    Nil,
    Name(String),
    /// An operator of `std` that calls its backtick name, with that function's arguments.
    Operator(&'static str, Vec<Rc<Expr>>),
    Call(Rc<Expr>, Vec<Rc<Expr>>),
    Pair(Rc<Expr>, Rc<Expr>),
    Sequence(Vec<Rc<Expr>>),
    Set(String, Rc<Expr>),
    Bind(String, Rc<Expr>),
    /// `::=`.
    Share(String, Rc<Expr>),
    Define(String, Vec<Parameter>, Rc<Expr>),
    Closure(Vec<Parameter>, Rc<Expr>),
    Let(Parameter, Rc<Expr>, Rc<Expr>),
}

impl Parameter {
    /// One that is evaluated at most once.
    pub fn plain(name: &str) -> Self {
        Parameter { name: name.into(), is_afresh: false }
    }
}

fn joined(items: &[impl Display], separator: &str) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}

impl Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_afresh { write!(f, "expr({})", self.name) } else { f.write_str(&self.name) }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expr::Int(value) => write!(f, "{value}"),
            Expr::Text(text) => write!(f, "{text:?}"),
            Expr::Nil => write!(f, "nil"),
            Expr::Name(name) => write!(f, "{name}"),
            Expr::Operator("[`]", operands) => write!(f, "({}[{}])", operands[1], operands[0]),
            Expr::Operator(operator, operands) => match &operands[..] {
                [then, condition, otherwise] => write!(f, "({condition} ? {then} : {otherwise})"),
                [left, right] => write!(f, "({left} {operator} {right})"),
                [operand] => write!(f, "({operator}{operand})"),
                _ => unreachable!("an operator has one to three operands"),
            },
            Expr::Call(callee, arguments) => write!(f, "{callee}({})", joined(arguments, ", ")),
            Expr::Pair(first, second) => write!(f, "({first}, {second})"),
            Expr::Sequence(statements) => write!(f, "({})", joined(statements, "; ")),
            Expr::Set(name, value) => write!(f, "({name} := {value})"),
            Expr::Bind(name, value) => write!(f, "({name} = {value})"),
            Expr::Share(name, value) => write!(f, "({name} ::= {value})"),
            Expr::Define(name, parameters, body) => {
                write!(f, "({name}({}) = {body})", joined(parameters, ", "))
            }
            Expr::Closure(parameters, body) if parameters.is_empty() => write!(f, "fn({body})"),
            Expr::Closure(parameters, body) => {
                write!(f, "fn({}, {body})", joined(parameters, ", "))
            }
            Expr::Let(parameter, value, body) => write!(f, "let({parameter}, {value}, {body})"),
        }
    }
}
