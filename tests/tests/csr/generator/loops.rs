//! Programs of the kind that people write: small helpers, and loops that carry totals and functions.
//! Their arguments are nearly pure, so that the transpiler evaluates them ahead, and now and then
//! they fail or print.

use super::build::{call, choice, int, name, operator, pair, sequence};
use super::state::Type::{Function, Int, List, Text};
use super::state::{Generator, Lambda, Signature, Type, Variable};
use crate::model::{Expr, Parameter};
use fastrand::Rng;
use std::rc::Rc;

/// A global variable that keeps changing, so that it shows when an argument reads it.
const COUNTER: &str = "i";

/// `k` is how often the last loop goes round.
pub fn loop_program(random: &mut Rng) -> Rc<Expr> {
    let mut generator = Generator::new(random);
    generator.effects = generator.pick(&[0, 0, 3]);
    generator.hazards = generator.pick(&[4, 15]);
    let mut statements =
        if generator.chance(50) { generator.global_variables() } else { Vec::new() };
    statements.push(set_counter(int(0)));
    generator.globals.push(Variable { name: COUNTER.into(), kind: Int });
    statements.push(generator.constant());
    for _ in 0..2 {
        statements.push(generator.helper());
    }
    for _ in 0..2 {
        let (signature, definition) = generator.counting_loop();
        let arguments = signature.parameters.iter().map(|&kind| generator.argument(kind));
        let arguments = [name("k")].into_iter().chain(arguments).collect();
        let result = Rc::new(Expr::Call(name(&signature.name), arguments));
        statements.extend([definition, call("print", [result])]);
        generator.functions.push(Signature { is_recursive: true, ..signature.clone() });
        statements.push(generator.while_loop(&signature));
    }
    sequence(statements)
}

fn set_counter(value: Rc<Expr>) -> Rc<Expr> {
    Rc::new(Expr::Set(COUNTER.into(), value))
}

fn next_count() -> Rc<Expr> {
    operator("+", [name(COUNTER), int(1)])
}

impl Generator<'_> {
    fn constant(&mut self) -> Rc<Expr> {
        let name = self.fresh("g");
        let value = self.expression(Int, 1);
        self.globals.push(Variable { name: name.clone(), kind: Int });
        Rc::new(Expr::Bind(name, value))
    }

    fn helper(&mut self) -> Rc<Expr> {
        let signature = self.loop_signature("h");
        let Lambda { parameters, body } =
            self.lambda(&signature.parameters, |inner| inner.expression(signature.result, 2));
        self.functions.push(signature.clone());
        Rc::new(Expr::Define(signature.name, parameters, body))
    }

    fn loop_signature(&mut self, prefix: &str) -> Signature {
        let count = self.random.usize(1..4);
        let parameters: Vec<Type> = (0..count)
            .map(|_| self.pick(&[Int, Int, Int, Int, Int, Text, List, Function]))
            .collect();
        let usual = if parameters[0] == Function { Int } else { parameters[0] };
        let result = if self.chance(25) { List } else { usual };
        Signature { name: self.fresh(prefix), parameters, result, is_recursive: false }
    }

    /// `f(n, total, ...) = n < 1 ? total : f(n - 1, ...)`, and its variations.
    fn counting_loop(&mut self) -> (Signature, Rc<Expr>) {
        let signature = self.loop_signature("f");
        let Lambda { mut parameters, body } = self.lambda(&signature.parameters, |inner| {
            let own = inner.locals.clone();
            let gives_total = own[0].kind == signature.result && inner.chance(70);
            let end = if gives_total {
                name(&own[0].name)
            } else {
                inner.expression(signature.result, 1)
            };
            let next = own.iter().map(|parameter| inner.next_value(parameter));
            let arguments = [operator("-", [name("n"), int(1)])].into_iter().chain(next).collect();
            let round =
                inner.around(Rc::new(Expr::Call(name(&signature.name), arguments)), &signature);
            // These are evaluated first, in this order.
            let leading = own.iter().rev().filter(|each| each.kind == Int && inner.chance(35));
            let mut statements: Vec<Rc<Expr>> = leading.map(|each| name(&each.name)).collect();
            statements.push(choice(operator("<", [name("n"), int(1)]), end, round));
            sequence(statements)
        });
        parameters.insert(0, Parameter::plain("n"));
        (signature.clone(), Rc::new(Expr::Define(signature.name, parameters, body)))
    }

    fn next_value(&mut self, parameter: &Variable) -> Rc<Expr> {
        let old = name(&parameter.name);
        let changed = match parameter.kind {
            Int if self.chance(30) => operator("+", [old.clone(), name("n")]),
            Int | Text if self.chance(70) => operator("+", [old.clone(), self.argument(Int)]),
            List if self.chance(50) => pair(self.argument(Int), old.clone()),
            Function if self.chance(70) => old.clone(),
            kind => self.argument(kind),
        };
        if self.chance(30) { choice(self.expression(Int, 1), changed, old) } else { changed }
    }

    /// The call for the next round, perhaps with more to do.
    fn around(&mut self, call_: Rc<Expr>, signature: &Signature) -> Rc<Expr> {
        match (self.random.u32(..8), signature.result) {
            (0, Int) => operator("&&", [self.argument(Int), call_]),
            (1, Int) => operator("||", [operator("!", [self.argument(Int)]), call_]),
            (2, Int | Text) => operator("+", [call_, self.argument(Int)]),
            (3, _) => sequence(vec![call("print", [name("n")]), call_]),
            (4, _) => sequence(vec![self.argument(Int), call_]),
            (5, _) => sequence(vec![set_counter(next_count()), call_]),
            (_, List) => pair(self.argument(Int), call_),
            _ => call_,
        }
    }

    fn argument(&mut self, kind: Type) -> Rc<Expr> {
        match self.random.u32(..10) {
            0 if kind == Int => self.hazard(1),
            6 if kind == Int => next_count(),
            7 if kind == Int && self.chance(50) => {
                sequence(vec![set_counter(next_count()), name(COUNTER)])
            }
            1 | 2 if kind == Int => Rc::new(Expr::Call(self.leaf(Function), vec![self.leaf(Int)])),
            3..6 => self.known_call(Some(kind), 1),
            _ => self.expression(kind, 2),
        }
    }

    /// It calls the function of `signature` with the counter.
    fn while_loop(&mut self, signature: &Signature) -> Rc<Expr> {
        let mut arguments = vec![int(2)];
        for &kind in &signature.parameters {
            arguments.push(if kind == Int { next_count() } else { self.leaf(kind) });
        }
        let result = self.fresh("r");
        let called = Rc::new(Expr::Call(name(&signature.name), arguments));
        // The counter changes between the call and the use of its halves.
        let uses = sequence(vec![
            operator("!", [name(&result)]),
            set_counter(next_count()),
            call("print", [name(&result)]),
        ]);
        let body = Rc::new(Expr::Let(Parameter::plain(&result), called, uses));
        let goes_on = operator("<", [name(COUNTER), int(2)]);
        sequence(vec![set_counter(int(0)), call("while", [goes_on, body])])
    }
}
