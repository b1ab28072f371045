//! Functions, and what the passes have found out about each.

use super::expr::{Expr, Op};
use super::ids::{FunctionId, LocalId};
use super::types::Types;
use crate::source::Span;
use crate::walk::Tree;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    Main,
    /// `f(a) = e`.
    Definition,
    /// `fn(a, e)`.
    Closure,
    /// `x = e`.
    Binding,
    /// `x ::= e`.
    Shared,
    /// A copy of a function for arguments that are integers.
    Worker,
    /// A piece of a function that was too deep, too large, or more than its base cases.
    Part,
}

#[derive(Clone)]
pub(crate) struct Function {
    /// A closure or a part has that of the definition which it stands in.
    pub(crate) name: Rc<str>,
    pub(crate) origin: Origin,
    pub(crate) span: Span,
    pub(crate) parameters: Vec<LocalId>,
    pub(crate) body: Expr,
    /// Whether it is a built-in library's, so that its errors blame the place of the call.
    pub(crate) is_library: bool,
    /// Whether its name is certainly assigned again before any use.
    pub(crate) is_superseded: bool,
    /// Whether it stands where there are local variables that it could capture.
    pub(crate) is_nested: bool,

    /// Whether it may be used as a value, so that not all its calls are known.
    pub(crate) escapes: bool,
    pub(crate) result: Types,
    /// The positions of the parameters that it evaluates, in this order, before it does anything
    /// that could be observed.
    pub(crate) leading: Vec<usize>,
    /// Whether all its calls have been moved into a part.
    pub(crate) has_only_base_cases: bool,
    pub(crate) captures: Vec<LocalId>,
    /// If it and others reach each other by tail calls, the first of them all.
    pub(crate) tail_cycle: Option<FunctionId>,
    /// Whether it calls itself in tail position.
    pub(crate) loops: bool,
    /// Whether it may leave a tail call for its caller to make.
    pub(crate) bounces: bool,
    /// Whether another leaves such a call of it.
    pub(crate) is_called_later: bool,
    /// Whether it has to check the stack and count a step.
    pub(crate) is_guarded: bool,
}

impl Origin {
    /// Whether it is called with arguments.
    pub(crate) fn is_function(self) -> bool {
        matches!(self, Origin::Definition | Origin::Closure | Origin::Worker)
    }

    /// Whether a variable holds it as a thunk.
    pub(crate) fn is_binding(self) -> bool {
        matches!(self, Origin::Binding | Origin::Shared)
    }
}

impl Function {
    /// One without parameters that gives `nil`.
    pub(crate) fn new(name: Rc<str>, origin: Origin, span: Span) -> Self {
        Function {
            name,
            origin,
            span,
            parameters: Vec::new(),
            body: Expr::leaf(Op::Nil, span),
            is_library: false,
            is_superseded: false,
            is_nested: false,
            escapes: origin.is_function(),
            result: Types::ANY,
            leading: Vec::new(),
            has_only_base_cases: false,
            captures: Vec::new(),
            tail_cycle: None,
            loops: false,
            bounces: false,
            is_called_later: false,
            is_guarded: false,
        }
    }

    pub(crate) fn arity(&self) -> usize {
        self.parameters.len()
    }

    /// Whether it is a library's name for a primitive. It uses each parameter once.
    pub(crate) fn is_primitive(&self) -> bool {
        let is_call = |expr: &Expr| matches!(expr.op, Op::Call | Op::Direct(_));
        self.is_library && !self.body.nodes().any(is_call)
    }
}
