//! Looking at an object without evaluating anything.

use super::object::{Object, State};
use crate::{Error, log};

/// The error for a thunk or another stand-in, where the transpiler has promised a value.
#[cold]
#[inline(never)]
pub(in crate::csr) fn not_a_value() -> Error {
    Error::bug("an operand is evaluated")
}

/// It takes the object, so that the code which drops that is out of line too.
#[cold]
#[inline(never)]
fn not_an_integer(_: Object) -> Error {
    Error::bug("a value is an integer")
}

impl Object {
    /// The integer that type inference has shown this to be.
    #[inline]
    pub fn int(self) -> Result<i64, Error> {
        self.into_int().map_err(not_an_integer)
    }

    #[inline]
    pub fn is_true(self) -> Result<bool, Error> {
        match self.into_int() {
            Ok(value) => Ok(value != 0),
            Err(Object::Nil) => Ok(false),
            Err(Object::Text(text)) => Ok(text.length() != 0),
            Err(other) if other.is_value() => Ok(true),
            Err(_) => Err(not_a_value()),
        }
    }

    /// What `look` finds in the value, if that is known.
    #[inline(always)]
    fn peek_with<T>(&self, look: impl FnOnce(&Object) -> Option<T>) -> Option<T> {
        let Object::Thunk(thunk) = self else { return look(self) };
        match &*thunk.borrow() {
            State::Done(value) => look(value),
            _ => None,
        }
    }

    pub(in crate::csr) fn peek(&self) -> Option<Object> {
        self.peek_with(|value| Some(value.clone()))
    }

    /// The value of a part of something that has been evaluated completely.
    pub(in crate::csr) fn evaluated(&self) -> Result<Object, Error> {
        self.peek().ok_or_else(not_a_value)
    }

    #[inline]
    pub fn peek_int(&self) -> Option<i64> {
        if let Object::Int(value) = self { Some(*value) } else { self.peek_int_in_thunk() }
    }

    #[inline(never)]
    fn peek_int_in_thunk(&self) -> Option<i64> {
        self.peek_with(|value| if let Object::Int(value) = value { Some(*value) } else { None })
    }

    /// A half that is still unevaluated comes as its thunk.
    pub fn peek_half(&self, index: usize) -> Option<Object> {
        self.peek_with(|value| {
            let Object::Pair(pair) = value else { return None };
            let half = &pair.halves[index];
            half.peek_with(|value| Some(value.clone())).or_else(|| Some(half.clone()))
        })
    }

    /// What `type` gives for a value.
    pub(in crate::csr) fn type_name(&self) -> Result<&'static str, Error> {
        match self {
            Object::Nil => Ok("nil"),
            Object::Int(_) => Ok("int"),
            Object::Text(_) => Ok("string"),
            Object::Pair(_) => Ok("pair"),
            Object::Function(_) => Ok("function"),
            Object::Stdin | Object::Stdout | Object::Stderr => Ok("stream"),
            Object::TailCall | Object::Thunk(_) | Object::Cell(_) | Object::Spill(_) => {
                Err(not_a_value())
            }
        }
    }

    /// A value in a few words, for a message.
    pub(in crate::csr) fn describe(&self) -> Result<String, Error> {
        Ok(match self {
            Object::Nil => "nil".into(),
            Object::Int(value) => value.to_string(),
            Object::Text(text) => log::excerpt(text.as_str()),
            Object::Stdin => "stdin".into(),
            Object::Stdout => "stdout".into(),
            Object::Stderr => "stderr".into(),
            other => format!("a {}", other.type_name()?),
        })
    }
}
