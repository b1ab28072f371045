//! The checked program: functions and variables, and what the passes have found out about them.

mod expr;

pub(super) use expr::{Assignment, Expr, Op, Variable};

use super::types::Types;
use crate::source::Span;
use std::rc::Rc;

pub(super) type FunctionId = usize;
pub(super) type GlobalId = usize;
pub(super) type LocalId = usize;

/// The program's own expression.
pub(super) const MAIN: FunctionId = 0;

#[derive(Default)]
pub(super) struct Program {
    pub(super) functions: Vec<Function>,
    pub(super) globals: Vec<Global>,
    pub(super) locals: Vec<Local>,
    /// The functions that can run. Each comes after those that it uses, except around a cycle.
    pub(super) reachable: Vec<FunctionId>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Origin {
    #[default]
    Main,
    /// `f(a) = e`, `fn(a, e)`.
    Function,
    /// `x = e`.
    Binding,
    /// A piece of a function that was too deep, too large, or more than its base cases.
    Part,
}

#[derive(Default)]
pub(super) struct Function {
    pub(super) name: Rc<str>,
    pub(super) origin: Origin,
    pub(super) span: Span,
    pub(super) parameters: Vec<LocalId>,
    pub(super) body: Expr,
    pub(super) is_library: bool,
    /// Whether it stands where there are local variables that it could capture.
    pub(super) is_nested: bool,

    /// Whether it is used as a value, so that not all its calls are known.
    pub(super) escapes: bool,
    pub(super) result: Types,
    /// The positions of the parameters that it evaluates, in this order, before it does anything
    /// that could be observed.
    pub(super) leading: Vec<usize>,
    /// Whether all its calls have been moved into a part.
    pub(super) has_only_base_cases: bool,
    pub(super) captures: Vec<LocalId>,
    /// Functions that reach each other by tail calls have the same number here.
    pub(super) tail_cycle: usize,
    /// Whether it calls itself in tail position.
    pub(super) loops: bool,
    /// Whether it may leave a tail call for its caller to make.
    pub(super) bounces: bool,
    /// Whether it has to check the stack and count a step.
    pub(super) is_guarded: bool,
}

#[derive(Default)]
pub(super) struct Global {
    pub(super) name: Rc<str>,
    pub(super) meaning: Meaning,
    /// Whether it may be read before it is assigned, so that a host's value for it matters.
    pub(super) is_input: bool,
    /// Whether it may hold an unevaluated expression.
    pub(super) is_bound: bool,
    pub(super) types: Types,
}

/// What every use of a global variable finds in it.
#[derive(Clone, Default, PartialEq)]
pub(super) enum Meaning {
    /// What it started with.
    #[default]
    Initial,
    /// One value.
    Value,
    /// These functions, one for each argument count.
    Functions(Vec<FunctionId>),
    Binding(FunctionId),
    /// Whatever was assigned last.
    Varying,
}

#[derive(Clone, Default)]
pub(super) struct Local {
    pub(super) name: Rc<str>,
    pub(super) passing: Passing,
    /// Whether it is the left side of `:=` or `=`.
    pub(super) is_assigned: bool,
    /// Whether it is the left side of `=`.
    pub(super) is_bound: bool,
    pub(super) types: Types,
    /// Whether it lives on the heap.
    pub(super) is_cell: bool,
}

/// How a local variable gets its first value.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Passing {
    /// Not at all, since nothing uses it.
    #[default]
    Unused,
    /// At its first use.
    Lazy,
    /// At each use.
    Afresh,
    /// Evaluated, since no program could tell.
    Eager,
}

impl Program {
    pub(super) fn add_function(&mut self, function: Function) -> FunctionId {
        self.functions.push(function);
        self.functions.len() - 1
    }

    pub(super) fn add_local(&mut self, local: Local) -> LocalId {
        self.locals.push(local);
        self.locals.len() - 1
    }

    /// Lets `change` have the body of `function` and the rest of the program at once.
    pub(super) fn with_body<T>(
        &mut self,
        function: FunctionId,
        change: impl FnOnce(&mut Program, &mut Expr) -> T,
    ) -> T {
        let mut body = std::mem::take(&mut self.functions[function].body);
        let result = change(self, &mut body);
        self.functions[function].body = body;
        result
    }

    /// Applies `change` to every expression that can run, operands first.
    pub(super) fn rewrite(&mut self, mut change: impl FnMut(&mut Program, &mut Expr)) {
        for function in self.reachable.clone() {
            self.with_body(function, |program, body| {
                body.rewrite(&mut |expr| change(program, expr));
            });
        }
    }
}

impl Function {
    pub(super) fn arity(&self) -> usize {
        self.parameters.len()
    }
}

impl Global {
    /// Its functions, if they are known.
    pub(super) fn functions(&self) -> &[FunctionId] {
        if let Meaning::Functions(functions) = &self.meaning { functions } else { &[] }
    }

    /// Whether reading it does nothing, and gives the same value at any time.
    pub(super) fn is_stable(&self) -> bool {
        matches!(self.meaning, Meaning::Initial | Meaning::Value)
    }
}

impl Local {
    /// Whether reading it may have to evaluate something.
    pub(super) fn may_be_unevaluated(&self) -> bool {
        self.passing != Passing::Eager || self.is_bound
    }

    /// Whether its first value comes as a machine integer.
    pub(super) fn arrives_as_int(&self) -> bool {
        !self.may_be_unevaluated() && self.types.is_int()
    }

    /// Whether it is kept as a machine integer.
    pub(super) fn is_int(&self) -> bool {
        self.arrives_as_int() && !self.is_cell
    }
}
