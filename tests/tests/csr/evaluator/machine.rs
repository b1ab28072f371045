//! Evaluation.

use super::library::BUILT_IN;
use super::value::{Case, Code, Held, Lazy, Scope, Stop, Thunk, Value, Variable, delay, failed};
use crate::model::{Expr, Parameter};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// Guards against a program that never ends.
const MOST_STEPS: usize = 20_000;
/// Guards the stack of the test's thread.
const DEEPEST: usize = 150;

pub struct Evaluated {
    pub output: String,
    pub end: Result<(), Stop>,
}

#[derive(Default)]
pub(super) struct Machine {
    globals: Scope,
    pub(super) output: String,
    steps: usize,
    depth: usize,
}

/// Runs `program`, with `k` in the variable of that name.
pub fn run(program: &Rc<Expr>, k: i64) -> Evaluated {
    let mut machine = Machine::default();
    let scope = Scope::new();
    for &(name, arity) in BUILT_IN {
        machine.define(name, &scope, arity, Case::BuiltIn(name));
    }
    machine.variable("k", &scope).replace(Held::Assigned(Value::Int(k)));
    let end = match machine.evaluate(&Code { expr: program.clone(), scope }) {
        Ok(Value::Nil) => Ok(()),
        Ok(value) => machine.print(&value).map(drop),
        Err(stop) => Err(stop),
    };
    Evaluated { output: machine.output, end }
}

impl Machine {
    fn variable(&mut self, name: &str, scope: &Scope) -> Variable {
        if let Some(local) = scope.get(name) {
            return local.clone();
        }
        let zero = || Rc::new(RefCell::new(Held::Assigned(Value::Int(0))));
        self.globals.entry(name.into()).or_insert_with(zero).clone()
    }

    fn assign(&mut self, name: &str, scope: &Scope, held: Held) -> Value {
        self.variable(name, scope).replace(held);
        Value::Int(0)
    }

    fn define(&mut self, name: &str, scope: &Scope, arity: usize, case: Case) -> Value {
        let mut cases = match &*self.variable(name, scope).borrow() {
            Held::Assigned(Value::Function(cases)) => cases.clone(),
            _ => HashMap::new(),
        };
        cases.insert(arity, case);
        self.assign(name, scope, Held::Assigned(Value::Function(cases)))
    }

    pub(super) fn deeper<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        self.steps += 1;
        self.depth += 1;
        if self.steps > MOST_STEPS || self.depth > DEEPEST {
            return Err(Stop::GaveUp);
        }
        let result = work(self);
        self.depth -= 1;
        result
    }

    pub(super) fn evaluate(&mut self, code: &Code) -> Result<Value, Stop> {
        self.deeper(|machine| machine.step(code))
    }

    fn step(&mut self, Code { expr, scope }: &Code) -> Result<Value, Stop> {
        let here = |expr: &Rc<Expr>| Code { expr: expr.clone(), scope: scope.clone() };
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
            Expr::Sequence(all) => {
                let (last, statements) = all.split_last().unwrap();
                for statement in statements {
                    self.completely(&here(statement))?;
                }
                self.evaluate(&here(last))?
            }
            Expr::Set(name, value) => {
                let value = self.completely(&here(value))?;
                self.assign(name, scope, Held::Assigned(value))
            }
            Expr::Bind(name, value) => self.assign(name, scope, Held::Bound(here(value))),
            Expr::Share(name, value) => {
                self.assign(name, scope, Held::Argument(delay(here(value))))
            }
            Expr::Define(name, parameters, body) => {
                let case = Case::Own(parameters.clone(), here(body));
                self.define(name, scope, parameters.len(), case)
            }
            Expr::Closure(parameters, body) => {
                let case = Case::Own(parameters.clone(), here(body));
                Value::Function(HashMap::from([(parameters.len(), case)]))
            }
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

    pub(super) fn force(&mut self, thunk: &Thunk) -> Result<Value, Stop> {
        let value = match thunk.replace(Lazy::Running) {
            Lazy::Pending(code) => self.evaluate(&code)?,
            Lazy::Running => return failed("this is used during its own evaluation"),
            Lazy::Done(value) => value,
        };
        thunk.replace(Lazy::Done(value.clone()));
        Ok(value)
    }

    pub(super) fn completely(&mut self, code: &Code) -> Result<Value, Stop> {
        let value = self.evaluate(code)?;
        self.printed(&value)?;
        Ok(value)
    }

    /// It evaluates `value` completely on the way.
    pub(super) fn printed(&mut self, value: &Value) -> Result<String, Stop> {
        Ok(match value {
            Value::Nil => "nil".into(),
            Value::Int(value) => value.to_string(),
            Value::Text(text) => text.clone(),
            Value::Function(_) => "<function>".into(),
            Value::Pair(first, second) => {
                format!("({},{})", self.printed_half(first)?, self.printed_half(second)?)
            }
        })
    }

    fn printed_half(&mut self, half: &Thunk) -> Result<String, Stop> {
        self.deeper(|machine| {
            let value = machine.force(half)?;
            machine.printed(&value)
        })
    }

    fn call(&mut self, callee: Value, arguments: Vec<Code>) -> Result<Value, Stop> {
        let cases = match callee {
            Value::Function(cases) => cases,
            data if arguments.is_empty() => return Ok(data),
            data => return failed(format!("this is {}, which is no function", data.described())),
        };
        match cases.get(&arguments.len()) {
            Some(Case::BuiltIn(name)) => self.built_in(name, &arguments),
            Some(Case::Own(parameters, body)) => self.enter(parameters, body.clone(), arguments),
            None => wrong_count(cases.into_keys().collect(), arguments.len()),
        }
    }

    fn enter(
        &mut self,
        parameters: &[Parameter],
        mut body: Code,
        arguments: Vec<Code>,
    ) -> Result<Value, Stop> {
        for (Parameter { name, is_afresh }, code) in parameters.iter().zip(arguments) {
            let held = if *is_afresh { Held::Bound(code) } else { Held::Argument(delay(code)) };
            body.scope.insert(name.clone(), Rc::new(RefCell::new(held)));
        }
        self.evaluate(&body)
    }
}

fn wrong_count(mut counts: Vec<usize>, found: usize) -> Result<Value, Stop> {
    counts.sort_unstable();
    let noun = if counts == [1] { "argument" } else { "arguments" };
    let counts: Vec<String> = counts.iter().map(usize::to_string).collect();
    failed(format!("expected {} {noun}, found {found}", counts.join(" or ")))
}
