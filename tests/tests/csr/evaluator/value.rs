//! Values, variables, and the ways in which an evaluation stops.

use crate::model::{Expr, Parameter};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// How many characters of a string a message shows.
const LONGEST_SHOWN: usize = 40;

pub enum Stop {
    /// With the message, after its place.
    Failed(String),
    /// The run is too long to tell how it ends.
    GaveUp,
}

#[derive(Clone)]
pub(super) enum Value {
    Nil,
    Int(i64),
    Text(String),
    Pair(Thunk, Thunk),
    /// By argument count.
    Function(HashMap<usize, Case>),
}

#[derive(Clone)]
pub(super) enum Case {
    BuiltIn(&'static str),
    Own(Vec<Parameter>, Code),
}

#[derive(Clone)]
pub(super) struct Code {
    pub(super) expr: Rc<Expr>,
    pub(super) scope: Scope,
}

pub(super) type Variable = Rc<RefCell<Held>>;
pub(super) type Scope = HashMap<String, Variable>;
pub(super) type Thunk = Rc<RefCell<Lazy>>;

pub(super) enum Lazy {
    Pending(Code),
    Running,
    Done(Value),
}

#[derive(Clone)]
pub(super) enum Held {
    Assigned(Value),
    Argument(Thunk),
    Bound(Code),
}

pub(super) fn delay(code: Code) -> Thunk {
    Rc::new(RefCell::new(Lazy::Pending(code)))
}

pub(super) fn failed<T>(reason: impl Into<String>) -> Result<T, Stop> {
    Err(Stop::Failed(reason.into()))
}

impl Value {
    pub(super) fn truth(holds: bool) -> Value {
        Value::Int(holds.into())
    }

    pub(super) fn is_true(&self) -> bool {
        match self {
            Value::Nil => false,
            Value::Int(value) => *value != 0,
            Value::Text(text) => !text.is_empty(),
            Value::Pair(..) | Value::Function(_) => true,
        }
    }

    pub(super) fn type_name(&self) -> &'static str {
        match self {
            Value::Nil => "nil",
            Value::Int(_) => "int",
            Value::Text(_) => "string",
            Value::Pair(..) => "pair",
            Value::Function(_) => "function",
        }
    }

    /// As a message shows it.
    pub(super) fn described(&self) -> String {
        match self {
            Value::Nil => "nil".into(),
            Value::Int(value) => value.to_string(),
            Value::Text(text) if text.chars().count() <= LONGEST_SHOWN => format!("{text:?}"),
            Value::Text(text) => {
                let start: String = text.chars().take(LONGEST_SHOWN).collect();
                format!("{start:?}... ({} bytes)", text.len())
            }
            Value::Pair(..) | Value::Function(_) => format!("a {}", self.type_name()),
        }
    }
}
