//! The values of a running program. They are counted references, charged to the memory budget.

mod bundle;
mod cycles;
mod node;
mod object;
mod text;

pub use bundle::Bundle;
pub(super) use cycles::Cycles;
pub(super) use node::Node;
pub use object::Object;
pub(super) use text::Text;

use super::fault::Site;
use super::run::Run;
use crate::Error;
use std::cell::{Cell, RefCell};

/// An expression that is evaluated later, from the variables that it captured.
pub struct Code {
    pub site: Site,
    pub body: Body,
}

/// It may give [`Object::TailCall`].
pub(super) type Body = fn(Bundle, &mut Run<'_>) -> Result<Object, Error>;

/// A function for one argument count.
pub struct Entry {
    pub arity: usize,
    /// Takes the captured variables and the arguments. It may give [`Object::TailCall`].
    pub body: fn(Bundle, Bundle, Site, &mut Run<'_>) -> Result<Object, Error>,
}

#[derive(Default)]
pub struct Pair {
    pub(super) halves: [Object; 2],
    /// Whether all that it leads to is evaluated. Without this, building a list with `:=` would
    /// walk the whole list for each item.
    pub(super) is_complete: Cell<bool>,
}

#[derive(Default)]
pub struct Function {
    pub(super) case: Option<(&'static Entry, Bundle)>,
    /// The function for the other argument counts, or `nil`.
    pub(super) others: Object,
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
