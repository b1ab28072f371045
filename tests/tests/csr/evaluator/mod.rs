//! CSR by its definition: every name is looked up, and every argument is a thunk.

mod library;

use crate::model::{Expr, Parameter};
use library::BUILT_IN;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

const FUEL: usize = 20_000;
const DEEPEST: usize = 150;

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
}
