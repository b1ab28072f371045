use super::{FunctionId, GlobalId, LocalId};
use crate::languages::csr::primitive::{Gives, OnIntegers, Primitive};
use crate::languages::csr::types::Types;
use crate::source::Span;
use std::rc::Rc;

/// An expression. `check` bounds its depth, so the passes can recurse.
#[derive(Clone, Default)]
pub(crate) struct Expr {
    pub(crate) op: Op,
    pub(crate) operands: Vec<Expr>,
    /// The operator or name that a run-time error blames.
    pub(crate) span: Span,
    pub(crate) types: Types,
}

/// Arguments, halves and the value of a `let` are lazy, until the pass `delay` has put a
/// [`Op::Delay`] around those that have to be.
#[derive(Clone, Default)]
pub(crate) enum Op {
    #[default]
    Nil,
    Int(i64),
    Text(Rc<str>),
    /// The value of a local variable. Its last use can give it up.
    Local {
        local: LocalId,
        is_last: bool,
    },
    Global(GlobalId),
    /// The value of a global variable whose functions are known.
    Functions(GlobalId),
    /// A function or a binding as a value. The operands are what it captures.
    Closure(FunctionId),
    Assign(Variable, Assignment),
    /// The callee and the arguments.
    Call,
    /// A call of a known function. Its operands are the arguments, or the captures of a part.
    Direct(FunctionId),
    Primitive(&'static Primitive),
    Pair,
    /// A pair whose halves are evaluated at once.
    EagerPair,
    /// The operand, evaluated completely.
    Complete,
    /// Evaluates each operand but the last completely, and gives the last.
    Sequence,
    /// The value and the body.
    Let(LocalId),
    If,
    And,
    Or,
    Not,
    While,

    /// A thunk of the last operand. Those before it are what it captures.
    Delay {
        is_afresh: bool,
        is_speculative: bool,
    },
    /// A local variable as it is, evaluated or not.
    Share {
        local: LocalId,
        is_last: bool,
    },
    /// Lets go of a local variable that is not used again.
    Release(LocalId),
}

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(crate) enum Variable {
    Local(LocalId),
    Global(GlobalId),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Assignment {
    /// `x := e`.
    Set,
    /// `x = e`.
    Bind,
    /// `f(a) = e`.
    Define,
}

impl Expr {
    pub(crate) fn new(op: Op, operands: Vec<Expr>, span: Span) -> Self {
        Expr { op, operands, span, types: Types::NONE }
    }

    pub(crate) fn leaf(op: Op, span: Span) -> Self {
        Expr::new(op, Vec::new(), span)
    }

    /// Makes this the last operand of `op`, after `before`. The types stay as they are.
    pub(crate) fn wrap(&mut self, op: Op, mut before: Vec<Expr>) {
        let (span, types) = (self.span, self.types);
        before.push(std::mem::take(self));
        *self = Expr { op, operands: before, span, types };
    }

    /// Visits this, and then all in it.
    pub(crate) fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        self.operands.iter().for_each(|operand| operand.walk(visit));
    }

    /// Changes all in this, and then this.
    pub(crate) fn rewrite(&mut self, change: &mut impl FnMut(&mut Expr)) {
        self.operands.iter_mut().for_each(|operand| operand.rewrite(change));
        change(self);
    }

    /// The local variable that this reads, shares or assigns.
    pub(crate) fn local(&self) -> Option<LocalId> {
        match self.op {
            Op::Local { local, .. }
            | Op::Share { local, .. }
            | Op::Assign(Variable::Local(local), _) => Some(local),
            _ => None,
        }
    }

    pub(crate) fn is_literal(&self) -> bool {
        matches!(self.op, Op::Nil | Op::Int(_) | Op::Text(_))
    }

    /// Whether it calls what is no function with no arguments, which gives that back.
    pub(crate) fn is_call_of_data(&self) -> bool {
        matches!((&self.op, &self.operands[..]), (Op::Call, [callee]) if !callee.types.may_be(Types::FUNCTION))
    }

    /// The operands whose value is this expression's, which are in tail position if it is.
    pub(crate) fn tails(&self) -> &[Expr] {
        match self.op {
            Op::If => &self.operands[1..],
            Op::Sequence | Op::Let(_) => &self.operands[self.operands.len() - 1..],
            _ => &[],
        }
    }

    /// Visits what is in tail position if this is.
    pub(crate) fn each_tail(&self, visit: &mut impl FnMut(&Expr)) {
        match self.tails() {
            [] => visit(self),
            tails => tails.iter().for_each(|tail| tail.each_tail(visit)),
        }
    }

    pub(crate) fn has_int_operands(&self) -> bool {
        self.operands.iter().all(|operand| operand.types.is_int())
    }

    /// Whether, once its operands are evaluated, it can neither fail nor do anything.
    pub(crate) fn is_harmless(&self) -> bool {
        let all_may_be = |types| self.operands.iter().all(|operand| operand.types.may_be(types));
        let Op::Primitive(primitive) = self.op else {
            return matches!(self.op, Op::Not | Op::EagerPair)
                || (matches!(self.op, Op::Complete) && !all_may_be(Types::PAIR));
        };
        match primitive.on_integers {
            OnIntegers::Comparison("==" | "!=") => {
                !all_may_be(Types::PAIR) && !all_may_be(Types::FUNCTION)
            }
            OnIntegers::Comparison(_) | OnIntegers::Choice(_) => self.has_int_operands(),
            OnIntegers::Division(_) => {
                self.has_int_operands() && matches!(self.operands[1].op, Op::Int(1..))
            }
            OnIntegers::Arithmetic(_) => false,
            OnIntegers::Nothing => matches!(primitive.gives, Gives::Stream(_)),
        }
    }
}
