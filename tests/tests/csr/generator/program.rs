//! A whole program: variables, functions, and a choice of what to print.

use super::build::{call, choice, int, name, operator, pair, sequence};
use super::state::{Generator, Lambda, Signature, Type, Variable};
use crate::model::{Expr, Parameter};
use fastrand::Rng;
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct Size {
    /// The program ends in a choice among this many expressions, by the variable `k`.
    pub choices: i64,
    /// Of up to three functions, which can call each other.
    groups: usize,
    /// That of an expression which is printed. A function's body is one deeper.
    depth: u32,
}

impl Size {
    pub const SMALL: Size = Size { choices: 2, groups: 1, depth: 2 };
    pub const LARGE: Size = Size { choices: 6, groups: 2, depth: 3 };
}

pub fn program(size: Size, random: &mut Rng) -> Rc<Expr> {
    let mut generator = Generator::new(random);
    let mut statements = generator.global_variables();
    for _ in 0..size.groups {
        statements.extend(generator.definitions(size.depth + 1));
        statements.push(generator.effect(size.depth - 1));
    }
    statements.push(generator.choice_by_k(size));
    statements.push(pair(name(&generator.globals[1].name), name(&generator.globals[2].name)));
    let whole = sequence(statements);
    if generator.chance(80) {
        return whole;
    }
    sequence(vec![Rc::new(Expr::Bind("main".into(), whole)), call("main", [])])
}

impl Generator<'_> {
    pub(super) fn global_variables(&mut self) -> Vec<Rc<Expr>> {
        let mut statements = Vec::new();
        for kind in [Type::Int, Type::Int, Type::Int, Type::Text, Type::List, Type::Function] {
            let name = self.fresh("g");
            let value = self.expression(kind, 1);
            match self.random.u32(..8) {
                // It starts as 0.
                0 if kind == Type::Int => {}
                1 | 2 => statements.push(Rc::new(Expr::Bind(name.clone(), value))),
                3 => statements.push(Rc::new(Expr::Share(name.clone(), value))),
                _ => statements.push(Rc::new(Expr::Set(name.clone(), value))),
            }
            self.globals.push(Variable { name, kind });
        }
        statements
    }

    /// Only the recursive ones can be called from inside the group, since only they count down.
    fn definitions(&mut self, depth: u32) -> Vec<Rc<Expr>> {
        let count = self.random.usize(1..4);
        let signatures: Vec<Signature> = (0..count).map(|_| self.signature()).collect();
        self.functions.extend(signatures.iter().filter(|new| new.is_recursive).cloned());
        let definitions = signatures.iter().map(|new| self.definition(new, depth)).collect();
        self.functions.extend(signatures.into_iter().filter(|new| !new.is_recursive));
        definitions
    }

    fn choice_by_k(&mut self, size: Size) -> Rc<Expr> {
        let mut chain = Rc::new(Expr::Nil);
        for k in 0..size.choices {
            let kind = self.kind();
            let shown = [
                self.known_call(None, size.depth),
                self.effect(size.depth),
                self.expression(kind, size.depth),
            ];
            let prints = shown.map(|value| call("print", [value]));
            chain = choice(operator("==", [name("k"), int(k)]), sequence(prints.into()), chain);
        }
        chain
    }

    fn signature(&mut self) -> Signature {
        let arity = self.random.usize(..5);
        Signature {
            name: self.fresh("f"),
            parameters: (0..arity).map(|_| self.kind()).collect(),
            result: self.kind(),
            is_recursive: self.chance(50),
        }
    }

    fn definition(&mut self, signature: &Signature, depth: u32) -> Rc<Expr> {
        let Lambda { mut parameters, body } = self.lambda(&signature.parameters, |inner| {
            if signature.is_recursive {
                inner.recursion(signature, depth)
            } else {
                inner.expression(signature.result, depth)
            }
        });
        if signature.is_recursive {
            parameters.insert(0, Parameter::plain("n"));
        }
        Rc::new(Expr::Define(signature.name.clone(), parameters, body))
    }

    fn recursion(&mut self, signature: &Signature, depth: u32) -> Rc<Expr> {
        let base = self.leaf(signature.result);
        self.may_recurse = true;
        let step = match self.random.u32(..5) {
            0 => self.known_call(Some(signature.result), depth - 1),
            1 if signature.result == Type::Int => {
                operator("+", [self.call_of(signature, 2), self.call_of(signature, 2)])
            }
            2 => self.call_of(signature, 2),
            3 if signature.result == Type::Int => {
                let sign = self.pick(&["&&", "||"]);
                operator(sign, [self.expression(Type::Int, 1), self.call_of(signature, 2)])
            }
            _ => self.expression(signature.result, depth),
        };
        self.may_recurse = false;
        choice(operator("<", [name("n"), int(1)]), base, step)
    }
}
