use super::{Function, Node, Pair, State, Text, Thunk};
use crate::limits::Buffer;
use crate::log;
use std::cell::RefCell;
use std::rc::Rc;

/// A value, or something that stands in for one. The transpiler knows which can occur where.
#[derive(Clone, Default)]
pub enum Object {
    #[default]
    Nil,
    Int(i64),
    Stdin,
    Stdout,
    Stderr,
    /// A result that says: the value is that of the call which the run holds.
    TailCall,
    Text(Rc<Node<Text>>),
    Pair(Rc<Node<Pair>>),
    Function(Rc<Node<Function>>),
    /// An argument, a half or a binding that has to be forced.
    Thunk(Rc<Node<Thunk>>),
    /// A local variable that is both assigned and captured.
    Cell(Rc<Node<RefCell<Object>>>),
    /// The items of a [`Bundle`](super::Bundle) that has too many to hold them itself.
    Spill(Rc<Node<Buffer<Object>>>),
}

impl Object {
    /// The integer that type inference has shown this to be.
    #[inline]
    pub fn int(self) -> i64 {
        debug_assert!(matches!(self, Object::Int(_)), "{} is no integer", self.describe());
        self.into_int().unwrap_or(0)
    }

    /// Takes an integer apart without a call to the destructor, which is too large to be inlined.
    #[inline(always)]
    pub(in crate::csr) fn into_int(self) -> Result<i64, Object> {
        let Object::Int(value) = self else { return Err(self) };
        std::mem::forget(self);
        Ok(value)
    }

    /// Drops it, without that call if it owns nothing.
    #[inline(always)]
    pub(in crate::csr) fn release(self) {
        if matches!(self, Object::Nil | Object::Int(_)) {
            std::mem::forget(self);
        }
    }

    #[inline]
    pub fn is_true(self) -> bool {
        match self.into_int() {
            Ok(value) => value != 0,
            Err(Object::Text(text)) => text.length() != 0,
            Err(other) => !matches!(other, Object::Nil),
        }
    }

    /// Whether a complete evaluation is known to have nothing to do.
    #[inline]
    pub(in crate::csr) fn is_complete(&self) -> bool {
        match self {
            Object::Pair(pair) => pair.is_complete.get(),
            other => !matches!(other, Object::Thunk(_)),
        }
    }

    /// Whether it can lead to a thunk or a cell, and so be part of a cycle.
    #[inline]
    pub(in crate::csr) fn has_references(&self) -> bool {
        matches!(self, Object::Pair(_) | Object::Function(_) | Object::Thunk(_))
    }

    /// What `look` finds in the value, if that is known without evaluating anything.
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
    pub(in crate::csr) fn type_name(&self) -> &'static str {
        match self {
            Object::Int(_) => "int",
            Object::Text(_) => "string",
            Object::Pair(_) => "pair",
            Object::Function(_) => "function",
            Object::Stdin | Object::Stdout | Object::Stderr => "stream",
            _ => "nil",
        }
    }

    /// A value in a few words, for a message.
    pub(in crate::csr) fn describe(&self) -> String {
        match self {
            Object::Int(value) => value.to_string(),
            Object::Text(text) => log::excerpt(text.as_str()),
            Object::Pair(_) | Object::Function(_) => format!("a {}", self.type_name()),
            Object::Stdin => "stdin".into(),
            Object::Stdout => "stdout".into(),
            Object::Stderr => "stderr".into(),
            _ => "nil".into(),
        }
    }
}
