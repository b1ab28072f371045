//! Random programs that mix laziness and side effects. They are mostly well typed, so that a run
//! gets far, and so that the transpiler finds something to optimize.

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

    fn leaf(&mut self, kind: Type) -> Rc<Expr> {
        match (self.variable(kind).filter(|_| self.chance(70)), kind) {
            (Some(variable), _) => name(&variable),
            (_, Type::Int) if self.chance(2) => int(i64::MAX),
            (_, Type::Int) => int(self.rng.i64(0..8)),
            (_, Type::Text) => Rc::new(Expr::Text(self.pick(&["", "a", "é-"]))),
            (_, Type::List) => Rc::new(Expr::Pair(self.leaf(Type::Int), int(0))),
            (_, Type::Function) => name("abs"),
        }
    }

    fn expression(&mut self, kind: Type, depth: u32) -> Rc<Expr> {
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

    fn known_call(&mut self, result: Option<Type>, depth: u32) -> Rc<Expr> {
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

    fn call_of(&mut self, signature: &Signature, depth: u32) -> Rc<Expr> {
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

    fn effect(&mut self, depth: u32) -> Rc<Expr> {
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
