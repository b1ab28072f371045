//! Output, assignments, redefinitions and loops.

use super::build::{call, int, name, operator, pair};
use super::state::{Generator, Lambda, Type};
use crate::model::{Expr, Parameter};
use std::rc::Rc;

impl Generator<'_> {
    pub(super) fn effect(&mut self, depth: u32) -> Rc<Expr> {
        let kind = self.kind();
        let value = self.expression(kind, depth);
        let Some(variable) = self.variable(kind).filter(|variable| variable != "k") else {
            return call("print", [value]);
        };
        match self.random.u32(..40) {
            0..16 => call("print", [value]),
            16..28 => Rc::new(Expr::Set(variable, value)),
            28..30 => Rc::new(Expr::Bind(variable, value)),
            38 => Rc::new(Expr::Share(variable, value)),
            30..33 if kind == Type::Function => self.overload(variable, depth),
            33 if !self.functions.is_empty() => self.redefinition(),
            34 if self.chance(20) => Rc::new(Expr::Set("`*".into(), name("max"))),
            35..38 => self.three_rounds(depth),
            _ => value,
        }
    }

    /// Defines a variable that holds a function, for one argument or for two.
    fn overload(&mut self, variable: String, depth: u32) -> Rc<Expr> {
        let kinds = vec![Type::Int; self.random.usize(1..3)];
        let Lambda { parameters, body } =
            self.lambda(&kinds, |inner| inner.expression(Type::Int, depth));
        Rc::new(Expr::Define(variable, parameters, body))
    }

    fn redefinition(&mut self) -> Rc<Expr> {
        let signature = self.pick(&self.functions.clone());
        let Lambda { mut parameters, body } =
            self.lambda(&signature.parameters, |inner| inner.leaf(signature.result));
        if signature.is_recursive {
            parameters.insert(0, Parameter::plain("m"));
        }
        Rc::new(Expr::Define(signature.name, parameters, body))
    }

    fn three_rounds(&mut self, depth: u32) -> Rc<Expr> {
        let counter = self.fresh("i");
        let next = Rc::new(Expr::Set(counter.clone(), operator("+", [name(&counter), int(1)])));
        let body = pair(self.effect(depth), next);
        let rounds = call("while", [operator("<", [name(&counter), int(3)]), body]);
        Rc::new(Expr::Let(Parameter::plain(&counter), int(0), rounds))
    }
}
