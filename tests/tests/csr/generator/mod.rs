//! Random programs that mix laziness and side effects. They are mostly well typed, so that a run
//! gets far, and so that the transpiler finds something to optimize.

mod expressions;

use crate::model::{Expr, Parameter};
use fastrand::Rng;
use std::rc::Rc;

/// The program ends in a choice among this many expressions, by the variable `k`.
pub const CHOICES: i64 = 6;

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int,
    Text,
    /// An integer and a list, without end or with a 0 for one.
    List,
    /// From one integer to another.
    Function,
}

#[derive(Clone)]
struct Signature {
    name: String,
    parameters: Vec<Type>,
    result: Type,
    /// Whether its first parameter counts down to a base case.
    is_recursive: bool,
}

struct Generator<'a> {
    rng: &'a mut Rng,
    variables: Vec<(String, Type)>,
    functions: Vec<Signature>,
    /// Whether `n` is the counter of a recursion that may go on.
    may_recurse: bool,
    /// Out of 100. Some programs are nearly pure, and others hardly.
    effects: u32,
    names: usize,
}

fn int(value: i64) -> Rc<Expr> {
    Rc::new(Expr::Int(value))
}

fn name(name: &str) -> Rc<Expr> {
    Rc::new(Expr::Name(name.into()))
}

fn operator<const N: usize>(operator: &'static str, operands: [Rc<Expr>; N]) -> Rc<Expr> {
    Rc::new(Expr::Operator(operator, operands.into()))
}

fn call<const N: usize>(callee: &str, arguments: [Rc<Expr>; N]) -> Rc<Expr> {
    Rc::new(Expr::Call(name(callee), arguments.into()))
}

pub fn program(rng: &mut Rng) -> Rc<Expr> {
    let effects = [3, 12, 30][rng.usize(..3)];
    let (variables, functions) = (vec![("k".into(), Type::Int)], Vec::new());
    Generator { rng, variables, functions, may_recurse: false, effects, names: 0 }.program()
}

impl Generator<'_> {
    fn program(mut self) -> Rc<Expr> {
        let mut statements = Vec::new();
        for kind in [Type::Int, Type::Int, Type::Int, Type::Text, Type::List, Type::Function] {
            let (variable, value) = (self.fresh("g"), self.expression(kind, 1));
            match self.rng.u32(..8) {
                0 if kind == Type::Int => {}
                1 | 2 => statements.push(Rc::new(Expr::Bind(variable.clone(), value))),
                _ => statements.push(Rc::new(Expr::Set(variable.clone(), value))),
            }
            self.variables.push((variable, kind));
        }
        for _ in 0..2 {
            let signatures: Vec<Signature> =
                (0..self.rng.usize(1..4)).map(|_| self.signature()).collect();
            self.functions.extend(signatures.iter().filter(|new| new.is_recursive).cloned());
            statements.extend(signatures.iter().map(|signature| self.definition(signature)));
            self.functions.extend(signatures.into_iter().filter(|new| !new.is_recursive));
            statements.push(self.effect(2));
        }
        let mut choice = Rc::new(Expr::Nil);
        for k in 0..CHOICES {
            let kind = self.kind();
            let shown = [self.known_call(None, 3), self.effect(3), self.expression(kind, 3)];
            let shown = shown.map(|value| call("print", [value]));
            let test = operator("==", [name("k"), int(k)]);
            choice = operator("?`:", [Rc::new(Expr::Sequence(shown.into())), test, choice]);
        }
        statements.extend([choice, Rc::new(Expr::Pair(name("g1"), name("g2")))]);
        let whole = Rc::new(Expr::Sequence(statements));
        if self.chance(80) {
            return whole;
        }
        Rc::new(Expr::Sequence(vec![Rc::new(Expr::Bind("main".into(), whole)), call("main", [])]))
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn kind(&mut self) -> Type {
        use Type::{Function, Int, List, Text};
        self.pick(&[Int, Int, Int, Int, Int, Int, Text, List, List, Function])
    }

    fn signature(&mut self) -> Signature {
        let parameters = (0..self.rng.usize(..5)).map(|_| self.kind()).collect();
        Signature {
            name: self.fresh("f"),
            parameters,
            result: self.kind(),
            is_recursive: self.chance(50),
        }
    }

    fn definition(&mut self, signature: &Signature) -> Rc<Expr> {
        let outer = self.may_recurse;
        let (mut parameters, body) = self.with_parameters(&signature.parameters, |inner| {
            inner.may_recurse = false;
            if !signature.is_recursive {
                return inner.expression(signature.result, 4);
            }
            let base = inner.leaf(signature.result);
            inner.may_recurse = true;
            let step = match inner.rng.u32(..4) {
                0 => inner.known_call(Some(signature.result), 3),
                1 if signature.result == Type::Int => {
                    operator("+", [0; 2].map(|_| inner.call_of(signature, 2)))
                }
                2 => inner.call_of(signature, 2),
                _ => inner.expression(signature.result, 4),
            };
            operator("?`:", [base, operator("<", [name("n"), int(1)]), step])
        });
        self.may_recurse = outer;
        if signature.is_recursive {
            parameters.insert(0, Parameter { name: "n".into(), is_afresh: false });
        }
        Rc::new(Expr::Define(signature.name.clone(), parameters, body))
    }

    fn with_parameters(
        &mut self,
        kinds: &[Type],
        body: impl FnOnce(&mut Self) -> Rc<Expr>,
    ) -> (Vec<Parameter>, Rc<Expr>) {
        let (outer, mut parameters) = (self.variables.len(), Vec::new());
        for &kind in kinds {
            let name = self.fresh("a");
            // Locals are picked more often than globals.
            self.variables.extend(std::iter::repeat_n((name.clone(), kind), 4));
            parameters.push(Parameter { name, is_afresh: self.chance(self.effects / 2) });
        }
        let body = body(self);
        self.variables.truncate(outer);
        (parameters, body)
    }

    fn variable(&mut self, kind: Type) -> Option<String> {
        let fitting: Vec<_> = self.variables.iter().filter(|(_, own)| *own == kind).collect();
        self.rng.choice(fitting).map(|(name, _)| name.clone())
    }
}
