//! Expressions of a wanted type, and side effects.

use super::{Generator, Signature, Type, call, int, name, operator};
use crate::model::{Expr, Parameter};
use std::rc::Rc;

impl Generator<'_> {
    pub(super) fn leaf(&mut self, kind: Type) -> Rc<Expr> {
        match (self.variable(kind).filter(|_| self.chance(70)), kind) {
            (Some(variable), _) => name(&variable),
            (_, Type::Int) if self.chance(2) => int(i64::MAX),
            (_, Type::Int) => int(self.rng.i64(0..8)),
            (_, Type::Text) => Rc::new(Expr::Text(self.pick(&["", "a", "é-"]))),
            (_, Type::List) => Rc::new(Expr::Pair(self.leaf(Type::Int), int(0))),
            (_, Type::Function) => name("abs"),
        }
    }

    pub(super) fn expression(&mut self, kind: Type, depth: u32) -> Rc<Expr> {
        let kind = if self.rng.u32(..250) == 0 { self.kind() } else { kind };
        let Some(less) = depth.checked_sub(1).filter(|_| self.chance(88)) else {
            return self.leaf(kind);
        };
        if self.chance(self.effects) {
            return Rc::new(Expr::Sequence(vec![self.effect(less), self.expression(kind, less)]));
        }
        match self.rng.u32(..10) {
            0 => {
                let tested = self.kind();
                operator("?`:", [kind, tested, kind].map(|kind| self.expression(kind, less)))
            }
            1 | 2 => {
                let bound = self.kind();
                let value = self.expression(bound, less);
                let (parameters, body) =
                    self.with_parameters(&[bound], |inner| inner.expression(kind, depth));
                Rc::new(Expr::Let(parameters[0].clone(), value, body))
            }
            3 | 4 => self.known_call(Some(kind), less),
            _ => self.of_kind(kind, less),
        }
    }

    fn of_kind(&mut self, kind: Type, depth: u32) -> Rc<Expr> {
        use Type::{Function, Int, List, Text};
        let (any, sign) =
            (self.kind(), self.pick(&["+", "+", "-", "*", "<", "<=", ">", ">=", "!=", "&&", "||"]));
        let (division, divisor) = (self.pick(&["/", "%"]), int(self.rng.i64(1..5)));
        let (choice, function) = (self.rng.u32(..20), self.pick(&["min", "max"]));
        let mut of = |kind| self.expression(kind, depth);
        match (kind, choice) {
            (Int, 0..8) => operator(sign, [of(Int), of(Int)]),
            (Int, 8) => operator(division, [of(Int), divisor]),
            (Int, 9) => operator(division, [of(Int), operator("-", [of(Int), int(9)])]),
            (Int, 10) => operator("-", [of(Int)]),
            (Int, 11) => operator("!", [of(any)]),
            (Int, 12) => operator("==", [of(any), of(if any == Function { Int } else { any })]),
            (Int, 13) => call(function, [of(Int), of(Int)]),
            (Int, 14) => call("len", [of(Text)]),
            (Int, 15..18) => call("first", [of(List)]),
            (Int, _) => Rc::new(Expr::Call(of(Function), vec![of(Int)])),
            (Text, 0..10) => operator("+", [of(Text), of(any)]),
            (Text, 10..12) => operator("%", [of(Text), of(any)]),
            (Text, 12..16) => call("type", [of(any)]),
            (Text, _) => call("string", [of(any)]),
            (List, 0..16) => Rc::new(Expr::Pair(of(Int), of(List))),
            (List, _) => call("second", [Rc::new(Expr::Pair(of(any), of(List)))]),
            (Function, _) => {
                let (parameters, body) =
                    self.with_parameters(&[Int], |inner| inner.expression(Int, depth));
                Rc::new(Expr::Closure(parameters, body))
            }
        }
    }

    pub(super) fn known_call(&mut self, result: Option<Type>, depth: u32) -> Rc<Expr> {
        let is_defining = self.variables.iter().any(|(name, _)| name.starts_with('a'));
        let fits = |known: &&Signature| {
            result.is_none_or(|result| result == known.result)
                && (!known.is_recursive || self.may_recurse || !is_defining)
        };
        match self.rng.choice(self.functions.iter().filter(fits).cloned().collect::<Vec<_>>()) {
            Some(signature) => self.call_of(&signature, depth),
            None => self.of_kind(result.unwrap_or(Type::Int), depth),
        }
    }

    pub(super) fn call_of(&mut self, signature: &Signature, depth: u32) -> Rc<Expr> {
        let counter = if self.may_recurse {
            operator("-", [name("n"), int(1)])
        } else {
            int(self.rng.i64(0..4))
        };
        let mut arguments = Vec::from_iter(signature.is_recursive.then_some(counter));
        for &kind in &signature.parameters {
            // A recursion often passes its own parameters on.
            let depth = if self.may_recurse && self.chance(50) { 0 } else { depth.min(2) };
            arguments.push(self.expression(kind, depth));
        }
        let mut callee = name(&signature.name);
        if self.chance(8) {
            // The transpiler cannot tell what this calls.
            callee = call("first", [Rc::new(Expr::Pair(callee, int(0)))]);
        }
        Rc::new(Expr::Call(callee, arguments))
    }

    pub(super) fn effect(&mut self, depth: u32) -> Rc<Expr> {
        let kind = self.kind();
        let (Some(variable), value) = (self.variable(kind), self.expression(kind, depth)) else {
            return call("print", [int(0)]);
        };
        Rc::new(match self.rng.u32(..40) {
            0..16 => return call("print", [value]),
            16..28 if variable != "k" => Expr::Set(variable, value),
            28..30 if variable != "k" => Expr::Bind(variable, value),
            30..33 if kind == Type::Function => {
                let kinds = &[Type::Int; 2][..self.rng.usize(1..3)];
                let (parameters, body) =
                    self.with_parameters(kinds, |inner| inner.expression(Type::Int, depth));
                Expr::Define(variable, parameters, body)
            }
            33 if !self.functions.is_empty() => {
                let signature = self.pick(&self.functions.clone());
                let (mut parameters, body) = self
                    .with_parameters(&signature.parameters, |inner| inner.leaf(signature.result));
                parameters.splice(
                    ..0,
                    signature
                        .is_recursive
                        .then(|| Parameter { name: "m".into(), is_afresh: false }),
                );
                Expr::Define(signature.name, parameters, body)
            }
            34 if self.chance(20) => Expr::Set("`*".into(), name("max")),
            35..38 => {
                let counter = self.fresh("i");
                let next =
                    Rc::new(Expr::Set(counter.clone(), operator("+", [name(&counter), int(1)])));
                let body = Rc::new(Expr::Pair(self.effect(depth), next));
                let rounds = call("while", [operator("<", [name(&counter), int(3)]), body]);
                Expr::Let(Parameter { name: counter, is_afresh: false }, int(0), rounds)
            }
            _ => return value,
        })
    }
}
