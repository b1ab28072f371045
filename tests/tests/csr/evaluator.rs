//! CSR by its definition: every name is looked up, and every argument is a thunk.

use crate::model::{Expr, Parameter};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

const FUEL: usize = 20_000;
const DEEPEST: usize = 150;
const LONGEST_TEXT: usize = 2_000;

#[rustfmt::skip]
const BUILT_IN: &[(&str, usize)] = &[
    ("`+", 2), ("`-", 2), ("`-", 1), ("`*", 2), ("`/", 2), ("`%", 2), ("`==", 2), ("`!=", 2),
    ("`<", 2), ("`<=", 2), ("`>", 2), ("`>=", 2), ("`&&", 2), ("`||", 2), ("`!", 1), ("`?`:", 3),
    ("while", 2), ("print", 1), ("first", 1), ("second", 1), ("min", 2), ("max", 2), ("abs", 1),
    ("len", 1), ("string", 1), ("type", 1),
];

pub enum Stop {
    Error,
    /// The run is too long to tell how it ends.
    GaveUp,
}

#[derive(Clone)]
enum Value {
    Nil,
    Int(i64),
    Text(String),
    Pair(Thunk, Thunk),
    Function(HashMap<usize, Case>),
}

#[derive(Clone)]
enum Case {
    BuiltIn(&'static str),
    Own(Vec<Parameter>, Code),
}

#[derive(Clone)]
struct Code(Rc<Expr>, Scope);

type Scope = HashMap<String, Rc<RefCell<Held>>>;
type Thunk = Rc<RefCell<Lazy>>;

enum Lazy {
    Pending(Code),
    Running,
    Done(Value),
}

#[derive(Clone)]
enum Held {
    Assigned(Value),
    Argument(Thunk),
    Bound(Code),
}

#[derive(Default)]
struct Machine {
    globals: Scope,
    output: String,
    used: usize,
    depth: usize,
}

/// What `statements` print when the variable `k` starts as given, and how they end.
pub fn run(statements: &Rc<Expr>, k: i64) -> (String, Result<(), Stop>) {
    let mut machine = Machine::default();
    for &(name, arity) in BUILT_IN {
        machine.define(name, &Scope::new(), arity, Case::BuiltIn(name));
    }
    machine.variable("k", &Scope::new()).replace(Held::Assigned(Value::Int(k)));
    let end =
        machine.evaluate(&Code(statements.clone(), Scope::new())).and_then(|value| match value {
            Value::Nil => Ok(()),
            value => machine.strict("print", &[value]).map(drop),
        });
    (machine.output, end)
}

fn delay(code: Code) -> Thunk {
    Rc::new(RefCell::new(Lazy::Pending(code)))
}

fn is_true(value: &Value) -> bool {
    !matches!(value, Value::Nil | Value::Int(0))
        && !matches!(value, Value::Text(text) if text.is_empty())
}

fn floor_divide(left: i64, right: i64) -> Option<i128> {
    let (left, right) = (i128::from(left) * i128::from(right.signum()), i128::from(right).abs());
    left.checked_div_euclid(right)
}

impl Machine {
    fn variable(&mut self, name: &str, scope: &Scope) -> Rc<RefCell<Held>> {
        let zero = || Rc::new(RefCell::new(Held::Assigned(Value::Int(0))));
        scope.get(name).unwrap_or(self.globals.entry(name.into()).or_insert_with(zero)).clone()
    }

    fn define(&mut self, name: &str, scope: &Scope, arity: usize, case: Case) {
        let variable = self.variable(name, scope);
        let mut cases = match &*variable.borrow() {
            Held::Assigned(Value::Function(cases)) => cases.clone(),
            _ => HashMap::new(),
        };
        cases.insert(arity, case);
        variable.replace(Held::Assigned(Value::Function(cases)));
    }

    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Stop>) -> Result<T, Stop> {
        (self.used, self.depth) = (self.used + 1, self.depth + 1);
        if self.used > FUEL || self.depth > DEEPEST {
            return Err(Stop::GaveUp);
        }
        let result = work(self);
        self.depth -= 1;
        result
    }

    fn evaluate(&mut self, code: &Code) -> Result<Value, Stop> {
        self.deeper(|machine| machine.step(code))
    }

    fn step(&mut self, Code(expr, scope): &Code) -> Result<Value, Stop> {
        let here = |expr: &Rc<Expr>| Code(expr.clone(), scope.clone());
        Ok(match &**expr {
            Expr::Int(value) => Value::Int(*value),
            Expr::Text(text) => Value::Text((*text).into()),
            Expr::Nil => Value::Nil,
            Expr::Name(name) => self.read(name, scope)?,
            Expr::Operator(operator, operands) => {
                let callee = self.read(&format!("`{operator}"), scope)?;
                self.call(callee, operands.iter().map(here).collect())?
            }
            Expr::Call(callee, arguments) => {
                let callee = self.evaluate(&here(callee))?;
                self.call(callee, arguments.iter().map(here).collect())?
            }
            Expr::Pair(first, second) => Value::Pair(delay(here(first)), delay(here(second))),
            Expr::Sequence(statements) => {
                for statement in &statements[..statements.len() - 1] {
                    self.completely(&here(statement))?;
                }
                self.evaluate(&here(&statements[statements.len() - 1]))?
            }
            Expr::Set(name, value) => {
                let value = self.completely(&here(value))?;
                self.variable(name, scope).replace(Held::Assigned(value));
                Value::Int(0)
            }
            Expr::Bind(name, value) => {
                self.variable(name, scope).replace(Held::Bound(here(value)));
                Value::Int(0)
            }
            Expr::Define(name, parameters, body) => {
                self.define(
                    name,
                    scope,
                    parameters.len(),
                    Case::Own(parameters.clone(), here(body)),
                );
                Value::Int(0)
            }
            Expr::Closure(parameters, body) => Value::Function(
                [(parameters.len(), Case::Own(parameters.clone(), here(body)))].into(),
            ),
            Expr::Let(parameter, value, body) => {
                self.enter(std::slice::from_ref(parameter), here(body), vec![here(value)])?
            }
        })
    }

    fn read(&mut self, name: &str, scope: &Scope) -> Result<Value, Stop> {
        let held = self.variable(name, scope).borrow().clone();
        match held {
            Held::Assigned(value) => Ok(value),
            Held::Argument(thunk) => self.force(&thunk),
            Held::Bound(code) => self.evaluate(&code),
        }
    }

    fn force(&mut self, thunk: &Thunk) -> Result<Value, Stop> {
        let value = match thunk.replace(Lazy::Running) {
            Lazy::Pending(code) => self.evaluate(&code)?,
            Lazy::Running => return Err(Stop::Error),
            Lazy::Done(value) => value,
        };
        thunk.replace(Lazy::Done(value.clone()));
        Ok(value)
    }

    fn completely(&mut self, code: &Code) -> Result<Value, Stop> {
        let value = self.evaluate(code)?;
        self.printed(&value).map(|_| value)
    }

    fn printed(&mut self, value: &Value) -> Result<String, Stop> {
        Ok(match value {
            Value::Nil => "nil".into(),
            Value::Int(value) => value.to_string(),
            Value::Text(text) => text.clone(),
            Value::Function(_) => "<function>".into(),
            Value::Pair(first, second) => {
                let mut half = |half| {
                    self.deeper(|machine| {
                        machine.force(half).and_then(|half| machine.printed(&half))
                    })
                };
                format!("({},{})", half(first)?, half(second)?)
            }
        })
    }

    fn call(&mut self, callee: Value, arguments: Vec<Code>) -> Result<Value, Stop> {
        let Value::Function(cases) = callee else {
            return if arguments.is_empty() { Ok(callee) } else { Err(Stop::Error) };
        };
        match cases.get(&arguments.len()).ok_or(Stop::Error)? {
            Case::BuiltIn(name) => self.built_in(name, &arguments),
            Case::Own(parameters, body) => self.enter(parameters, body.clone(), arguments),
        }
    }

    fn enter(
        &mut self,
        names: &[Parameter],
        mut body: Code,
        arguments: Vec<Code>,
    ) -> Result<Value, Stop> {
        for (Parameter { name, is_afresh }, code) in names.iter().zip(arguments) {
            let held = if *is_afresh { Held::Bound(code) } else { Held::Argument(delay(code)) };
            body.1.insert(name.clone(), Rc::new(RefCell::new(held)));
        }
        self.evaluate(&body)
    }

    fn built_in(&mut self, name: &str, arguments: &[Code]) -> Result<Value, Stop> {
        let mut holds =
            |index: usize| self.evaluate(&arguments[index]).map(|value| is_true(&value));
        match name {
            "`&&" => Ok(Value::Int((holds(0)? && holds(1)?).into())),
            "`||" => Ok(Value::Int((holds(0)? || holds(1)?).into())),
            "`?`:" => {
                let chosen = if holds(1)? { 0 } else { 2 };
                self.evaluate(&arguments[chosen])
            }
            "while" => {
                while is_true(&self.evaluate(&arguments[0])?) {
                    self.completely(&arguments[1])?;
                }
                Ok(Value::Nil)
            }
            _ => {
                let values = arguments.iter().map(|argument| self.evaluate(argument));
                let values = values.collect::<Result<Vec<_>, _>>()?;
                match self.strict(name, &values)? {
                    Value::Text(text) if text.len() > LONGEST_TEXT => Err(Stop::GaveUp),
                    value => Ok(value),
                }
            }
        }
    }

    fn strict(&mut self, name: &str, values: &[Value]) -> Result<Value, Stop> {
        use Value::{Int, Pair, Text};
        let int =
            |value: Option<i128>| value.and_then(|v| v.try_into().ok()).map(Int).ok_or(Stop::Error);
        let wide = i128::from;
        match (name, values) {
            ("`+", &[Int(a), Int(b)]) => int(Some(wide(a) + wide(b))),
            ("`+", [a @ Text(_), b] | [a, b @ Text(_)]) => {
                Ok(Text(self.printed(a)? + &self.printed(b)?))
            }
            ("`-", &[Int(a), Int(b)]) => int(Some(wide(a) - wide(b))),
            ("`-", &[Int(a)]) => int(Some(-wide(a))),
            ("abs", &[Int(a)]) => int(Some(wide(a).abs())),
            ("`*", &[Int(a), Int(b)]) => int(Some(wide(a) * wide(b))),
            ("`*", [Text(text), Int(count @ 0..100)]) => Ok(Text(text.repeat(*count as usize))),
            ("`*", [Text(_), Int(100..)]) => Err(Stop::GaveUp),
            ("`/", &[Int(a), Int(b)]) => int(floor_divide(a, b)),
            ("`%", &[Int(a), Int(b)]) => int(floor_divide(a, b).map(|q| wide(a) - q * wide(b))),
            // No string that the generator makes has a conversion.
            ("`%", [format @ Text(_), value]) => self.printed(value).map(|_| format.clone()),
            ("`==" | "`!=", [a, b]) => Ok(Int((self.equal(a, b)? == (name == "`==")).into())),
            ("`!", [a]) => Ok(Int((!is_true(a)).into())),
            ("first", [Pair(half, _)]) | ("second", [Pair(_, half)]) => self.force(half),
            ("len", [Text(text)]) => Ok(Int(text.chars().count() as i64)),
            ("string", [a]) => self.printed(a).map(Text),
            ("type", [a]) => Ok(Text(type_name(a).into())),
            ("print", [a]) => {
                let line = self.printed(a)? + "\n";
                self.output += &line;
                Ok(Value::Nil)
            }
            (_, [a @ Int(x), b @ Int(y)]) => ordered(name, x.cmp(y), a, b),
            (_, [a @ Text(x), b @ Text(y)]) => ordered(name, x.cmp(y), a, b),
            _ => Err(Stop::Error),
        }
    }

    fn equal(&mut self, left: &Value, right: &Value) -> Result<bool, Stop> {
        match (left, right) {
            (Value::Function(_), Value::Function(_)) => Err(Stop::Error),
            (Value::Pair(a, b), Value::Pair(c, d)) => self.deeper(|machine| {
                let mut same = |left, right| {
                    let (left, right) = (machine.force(left)?, machine.force(right)?);
                    machine.equal(&left, &right)
                };
                Ok(same(a, c)? && same(b, d)?)
            }),
            _ => Ok(type_name(left) == type_name(right)
                && self.printed(left)? == self.printed(right)?),
        }
    }
}

fn ordered(name: &str, order: std::cmp::Ordering, a: &Value, b: &Value) -> Result<Value, Stop> {
    Ok(match name {
        "`<" => Value::Int(order.is_lt().into()),
        "`<=" => Value::Int(order.is_le().into()),
        "`>" => Value::Int(order.is_gt().into()),
        "`>=" => Value::Int(order.is_ge().into()),
        "min" => if order.is_le() { a } else { b }.clone(),
        "max" => if order.is_ge() { a } else { b }.clone(),
        _ => return Err(Stop::Error),
    })
}

fn type_name(value: &Value) -> &'static str {
    match value {
        Value::Nil => "nil",
        Value::Int(_) => "int",
        Value::Text(_) => "string",
        Value::Pair(..) => "pair",
        Value::Function(_) => "function",
    }
}
