//! What is known about variables.

use super::ids::FunctionId;
use super::types::Types;
use std::rc::Rc;

pub(crate) struct Global {
    pub(crate) name: Rc<str>,
    pub(crate) meaning: Meaning,
    /// Whether it may be read before it is assigned, so that a host's value for it matters.
    pub(crate) is_input: bool,
    /// Whether it may hold an unevaluated expression.
    pub(crate) is_bound: bool,
    pub(crate) types: Types,
}

/// What every use of a global variable finds in it.
#[derive(Clone, PartialEq)]
pub(crate) enum Meaning {
    /// What it started with.
    Initial,
    /// One value.
    Value,
    /// These functions, one for each argument count.
    Functions(Vec<FunctionId>),
    Binding(FunctionId),
    /// The thunk of one `::=`.
    Shared,
    /// Whatever was assigned last.
    Varying,
}

#[derive(Clone)]
pub(crate) struct Local {
    pub(crate) name: Rc<str>,
    pub(crate) passing: Passing,
    /// Whether it is the left side of `:=` or `=`.
    pub(crate) is_assigned: bool,
    /// Whether it is the left side of `=` or `::=`.
    pub(crate) is_bound: bool,
    pub(crate) types: Types,
    /// Whether it lives on the heap.
    pub(crate) is_cell: bool,
}

/// How a local variable gets its first value.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Passing {
    /// Not at all, since nothing uses it.
    Unused,
    /// At its first use.
    Lazy,
    /// At each use.
    Afresh,
    /// Evaluated, since no program could tell.
    Eager,
}

impl Global {
    /// One that nothing has read or assigned yet.
    pub(crate) fn new(name: Rc<str>) -> Self {
        let meaning = Meaning::Initial;
        Global { name, meaning, is_input: false, is_bound: false, types: Types::ANY }
    }

    /// Its functions, if they are known.
    pub(crate) fn functions(&self) -> &[FunctionId] {
        if let Meaning::Functions(functions) = &self.meaning { functions } else { &[] }
    }

    /// Whether reading it does nothing, and gives the same value at any time.
    pub(crate) fn is_stable(&self) -> bool {
        matches!(self.meaning, Meaning::Initial | Meaning::Value)
    }
}

impl Local {
    /// One that nothing has assigned or captured yet.
    pub(crate) fn new(name: Rc<str>, passing: Passing) -> Self {
        let types = Types::ANY;
        Local { name, passing, is_assigned: false, is_bound: false, types, is_cell: false }
    }

    /// Whether every use gives the same value.
    pub(crate) fn is_stable(&self) -> bool {
        !self.is_assigned && self.passing != Passing::Afresh
    }

    /// Whether reading it may have to evaluate something.
    pub(crate) fn may_be_unevaluated(&self) -> bool {
        self.passing != Passing::Eager || self.is_bound
    }

    /// Whether its first value comes as a machine integer.
    pub(crate) fn arrives_as_int(&self) -> bool {
        !self.may_be_unevaluated() && self.types.is_int()
    }

    /// Whether it is kept as a machine integer.
    pub(crate) fn is_int(&self) -> bool {
        self.arrives_as_int() && !self.is_cell
    }
}
