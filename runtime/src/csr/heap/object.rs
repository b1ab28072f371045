//! Values, and what stands in for them.

use super::bundle::Bundle;
use super::code::{Code, Entry};
use super::node::Node;
use super::text::Text;
use crate::Error;
use crate::limits::Buffer;
use std::cell::{Cell, RefCell};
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
    /// The items of a [`Bundle`] that has too many to hold them itself.
    Spill(Rc<Node<Buffer<Object>>>),
}

#[derive(Default)]
pub struct Pair {
    pub(in crate::csr) halves: [Object; 2],
    /// Whether all that it leads to is evaluated. Without this, building a list with `:=` would
    /// walk the whole list for each item.
    pub(in crate::csr) is_complete: Cell<bool>,
}

#[derive(Default)]
pub struct Function {
    /// Only one that is being dropped has none.
    pub(in crate::csr) case: Option<Case>,
    /// The function for the other argument counts, or `nil`.
    pub(in crate::csr) others: Object,
}

/// What a function is for one argument count.
#[derive(Clone)]
pub(in crate::csr) struct Case {
    pub(in crate::csr) entry: &'static Entry,
    pub(in crate::csr) captures: Bundle,
}

pub type Thunk = RefCell<State>;

pub enum State {
    Done(Object),
    /// To be evaluated at most once.
    Pending(&'static Code, Bundle),
    Running(&'static Code),
    /// To be evaluated at each use.
    Afresh(&'static Code, Bundle),
}

impl Default for State {
    fn default() -> Self {
        State::Done(Object::Nil)
    }
}

/// A pair of two values or thunks.
pub fn pair(first: Object, second: Object) -> Result<Object, Error> {
    let is_complete = Cell::new(first.is_complete() && second.is_complete());
    Node::new(Pair { halves: [first, second], is_complete }).map(Object::Pair)
}

impl Object {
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

    /// Whether it is a value of the language, and no stand-in.
    #[inline]
    pub(in crate::csr) fn is_value(&self) -> bool {
        !matches!(self, Object::TailCall | Object::Thunk(_) | Object::Cell(_) | Object::Spill(_))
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
}
