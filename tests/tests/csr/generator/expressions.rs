//! Expressions of a wanted type.

use super::build::{call, character, choice, int, name, operator, pair, sequence};
use super::state::Type::{Function, Int, List, Text};
use super::state::{Generator, Lambda, Signature, Type};
use crate::model::Expr;
use std::rc::Rc;

impl Generator<'_> {
    pub(super) fn leaf(&mut self, kind: Type) -> Rc<Expr> {
        if self.chance(70)
            && let Some(variable) = self.variable(kind)
        {
            return name(&variable);
        }
        match kind {
            Int if self.chance(2) => int(self.pick(&[i64::MAX, (1 << 60) - 1])),
            Int => int(self.random.i64(0..8)),
            Text => Rc::new(Expr::Text(self.pick(&["", "a", "é-", "seven é", "a longer text"]))),
            List => pair(self.leaf(Int), int(0)),
            Function => name("abs"),
        }
    }

    pub(super) fn expression(&mut self, kind: Type, depth: u32) -> Rc<Expr> {
        let is_mistyped = self.random.u32(..150) == 0;
        let kind = if is_mistyped { self.kind() } else { kind };
        if depth == 0 || self.chance(12) {
            return self.leaf(kind);
        }
        let less = depth - 1;
        if self.chance(self.effects) {
            return sequence(vec![self.effect(less), self.expression(kind, less)]);
        }
        if kind == Int && self.chance(self.hazards) {
            return self.hazard(less);
        }
        let any = self.kind();
        match self.random.u32(..10) {
            0 => {
                let condition = self.expression(any, less);
                choice(condition, self.expression(kind, less), self.expression(kind, less))
            }
            1 | 2 => {
                let value = self.expression(any, less);
                let Lambda { mut parameters, body } =
                    self.lambda(&[any], |inner| inner.expression(kind, depth));
                Rc::new(Expr::Let(parameters.remove(0), value, body))
            }
            3 | 4 => self.known_call(Some(kind), less),
            _ => self.operation(kind, less),
        }
    }

    /// What only a `kind` can be. `depth` is that of its operands.
    fn operation(&mut self, kind: Type, depth: u32) -> Rc<Expr> {
        match kind {
            Int => self.integer(depth),
            Text => self.text(depth),
            List => self.list(depth),
            Function => {
                let Lambda { parameters, body } =
                    self.lambda(&[Int], |inner| inner.expression(Int, depth));
                Rc::new(Expr::Closure(parameters, body))
            }
        }
    }

    fn integer(&mut self, depth: u32) -> Rc<Expr> {
        let any = self.kind();
        let other = if any == Function && self.chance(80) { Int } else { any };
        let sign = self.pick(&["+", "+", "-", "*", "<", "<=", ">", ">=", "!=", "&&", "||"]);
        let division = self.pick(&["/", "%"]);
        let positive = int(self.random.i64(1..5));
        let extreme = self.pick(&["min", "max"]);
        let order = self.pick(&["<", ">=", "=="]);
        let roll = self.random.u32(..21);
        let mut of = |kind| self.expression(kind, depth);
        match roll {
            0..8 => operator(sign, [of(Int), of(Int)]),
            8 => operator(division, [of(Int), positive]),
            9 => operator(division, [of(Int), operator("-", [of(Int), int(7)])]),
            10 => operator("-", [of(Int)]),
            11 => operator("!", [of(any)]),
            12 => operator("==", [of(any), of(other)]),
            13 => call(extreme, [of(Int), of(Int)]),
            14 => call("len", [of(Text)]),
            20 => operator(order, [of(Text), of(Text)]),
            15..18 => call("first", [of(List)]),
            _ => Rc::new(Expr::Call(of(Function), vec![of(Int)])),
        }
    }

    /// An integer that fails for some values, or shows that it is evaluated.
    pub(super) fn hazard(&mut self, depth: u32) -> Rc<Expr> {
        let value = self.expression(Int, depth);
        match self.random.u32(..6) {
            0 => operator("/", [int(12), operator("-", [value, int(2)])]),
            1 => operator("*", [value, int(1 << 61)]),
            2 => call("ord", [character(self.leaf(Text), value)]),
            3 => choice(value, call("error", [int(self.random.i64(0..99))]), int(1)),
            4 => call("first", [call("second", [self.leaf(List)])]),
            _ => sequence(vec![call("print", [int(self.random.i64(100..999))]), value]),
        }
    }

    fn text(&mut self, depth: u32) -> Rc<Expr> {
        let any = self.kind();
        let roll = self.random.u32(..14);
        let mut of = |kind| self.expression(kind, depth);
        match roll {
            0..5 => operator("+", [of(Text), of(any)]),
            5 => operator("%", [of(Text), of(any)]),
            6 | 7 => call("type", [of(any)]),
            8 | 9 => call("string", [of(any)]),
            10 => operator("+", [of(any), of(Text)]),
            11 => character(operator("+", [of(Text), of(Int)]), int(0)),
            _ => call("slice", [of(Text), of(Int), of(Int)]),
        }
    }

    fn list(&mut self, depth: u32) -> Rc<Expr> {
        if self.chance(80) {
            return pair(self.expression(Int, depth), self.expression(List, depth));
        }
        let any = self.kind();
        call("second", [pair(self.expression(any, depth), self.expression(List, depth))])
    }

    /// A call of one of the program's functions, if there is one that gives `result`.
    pub(super) fn known_call(&mut self, result: Option<Type>, depth: u32) -> Rc<Expr> {
        // Inside a function, a recursion that started its count again would never end.
        let may_count = self.may_recurse || self.locals.is_empty();
        let fits = |known: &&Signature| {
            result.is_none_or(|result| result == known.result) && (may_count || !known.is_recursive)
        };
        let fitting: Vec<Signature> = self.functions.iter().filter(fits).cloned().collect();
        match self.random.choice(fitting) {
            Some(signature) => self.call_of(&signature, depth),
            None => self.operation(result.unwrap_or(Int), depth),
        }
    }

    pub(super) fn call_of(&mut self, signature: &Signature, depth: u32) -> Rc<Expr> {
        let mut arguments = Vec::new();
        if signature.is_recursive && self.may_recurse {
            arguments.push(operator("-", [name("n"), int(1)]));
        } else if signature.is_recursive {
            arguments.push(int(self.random.i64(0..4)));
        }
        for &kind in &signature.parameters {
            // A recursion often passes its own parameters on.
            let depth = if self.may_recurse && self.chance(50) { 0 } else { depth.min(2) };
            arguments.push(self.expression(kind, depth));
        }
        let mut callee = name(&signature.name);
        if self.chance(8) {
            // The transpiler cannot tell what this calls.
            callee = call("first", [pair(callee, int(0))]);
        }
        Rc::new(Expr::Call(callee, arguments))
    }
}
