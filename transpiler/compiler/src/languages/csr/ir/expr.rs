//! Expressions.

use super::ids::{FunctionId, GlobalId, LocalId, Variable};
use super::primitive::Primitive;
use super::types::Types;
use crate::bug::OrBug;
use crate::source::Span;
use crate::walk::{Tree, TreeMut};
use std::collections::BTreeSet;
use std::rc::Rc;

/// `check` bounds the depth of an expression, so the passes can recurse.
#[derive(Clone)]
pub(crate) struct Expr {
    pub(crate) op: Op,
    pub(crate) operands: Vec<Expr>,
    /// The operator or name that a run-time error blames.
    pub(crate) mark: Span,
    /// All its source, for comments.
    pub(crate) span: Span,
    pub(crate) types: Types,
}

/// Arguments, halves and the value of a `let` are lazy, until the pass `delay` has put a
/// [`Op::Delay`] around those that have to be.
#[derive(Clone)]
pub(crate) enum Op {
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
    /// The operand is the value.
    Assign(Variable, Assignment),
    /// The operands are the callee and the arguments.
    Call,
    /// A call of a known function. The operands are the arguments, or what a part captures.
    Direct(FunctionId),
    Primitive(&'static Primitive),
    Pair,
    /// A pair whose halves are evaluated at once.
    EagerPair,
    /// The operand, evaluated completely.
    Complete,
    /// Evaluates each operand but the last completely, and gives the last.
    Sequence,
    /// The operands are the value and the body.
    Let(LocalId),
    If,
    And,
    Or,
    Not,
    While,

    /// A thunk of the last operand. Those before it are what it captures.
    Delay(Thunk),
    /// Evaluates the operand, but not its halves, and gives `nil`.
    Force,
    /// A local variable as it is, evaluated or not.
    Share {
        local: LocalId,
        is_last: bool,
    },
    /// Lets go of a local variable that is not used again.
    Release(LocalId),
    /// The operands are an attempt for each variable, what follows if all succeed, and what follows
    /// otherwise. An attempt forces nothing and has no effect. It misses where it would fail.
    Try(Rc<[LocalId]>),
    /// A branch of an attempt that is not tried.
    Miss,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Assignment {
    /// `x := e`.
    Set,
    /// `x = e` or `x ::= e`.
    Bind,
    /// `f(a) = e`.
    Define,
}

/// When a thunk is evaluated.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Thunk {
    /// At its first use.
    Once,
    /// Now if that needs no other thunk, does not fail and ends soon, and otherwise at its first use.
    Ahead,
    /// At each use.
    Afresh,
    /// Once or afresh, by the parameter of a function that is known only at run time.
    UpToCallee,
}

impl Op {
    pub(crate) fn read(local: LocalId) -> Op {
        Op::Local { local, is_last: false }
    }

    pub(crate) fn share(local: LocalId) -> Op {
        Op::Share { local, is_last: false }
    }

    /// What it may give if nothing is known about operands, variables or functions.
    pub(crate) fn widest_types(&self) -> Types {
        match self {
            Op::Nil | Op::While | Op::Force | Op::Release(_) => Types::NIL,
            Op::Int(_) | Op::Assign(..) | Op::And | Op::Or | Op::Not => Types::INT,
            Op::Text(_) => Types::TEXT,
            Op::Pair | Op::EagerPair => Types::PAIR,
            Op::Functions(_) => Types::FUNCTION,
            Op::Miss => Types::NONE,
            Op::Primitive(primitive) => primitive.result(|_| Types::ANY),
            _ => Types::ANY,
        }
    }
}

impl Expr {
    pub(crate) fn new(op: Op, operands: Vec<Expr>, mark: Span) -> Self {
        Expr { types: op.widest_types(), op, operands, mark, span: mark }
    }

    pub(crate) fn leaf(op: Op, mark: Span) -> Self {
        Expr::new(op, Vec::new(), mark)
    }

    /// The same, with no other types than these.
    pub(crate) fn typed(self, types: Types) -> Self {
        Expr { types, ..self }
    }

    /// Puts `op` without operands in its place, with the same types, and gives what was there.
    pub(crate) fn replace(&mut self, op: Op) -> Expr {
        std::mem::replace(self, Expr { op, operands: Vec::new(), ..*self })
    }

    /// Moves it out of a place that is about to be overwritten or dropped.
    pub(crate) fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::leaf(Op::Nil, self.mark))
    }

    /// Makes this the last operand of `op`, after `before`. The types stay as they are.
    pub(crate) fn wrap(&mut self, op: Op, mut before: Vec<Expr>) {
        before.push(self.replace(op));
        self.operands = before;
    }

    /// Puts a `let` around it for each variable and its value. The first is the outermost.
    pub(crate) fn wrap_in_lets(&mut self, lets: Vec<(LocalId, Expr)>) {
        for (local, value) in lets.into_iter().rev() {
            self.wrap(Op::Let(local), vec![value]);
        }
    }

    /// For an operation that has exactly `N`.
    #[track_caller]
    pub(crate) fn operands<const N: usize>(&self) -> &[Expr; N] {
        self.operands[..].try_into().or_bug("an operation has its number of operands")
    }

    #[track_caller]
    pub(crate) fn operands_mut<const N: usize>(&mut self) -> &mut [Expr; N] {
        (&mut self.operands[..]).try_into().or_bug("an operation has its number of operands")
    }

    /// The last operand of a sequence or a thunk, and those before it.
    #[track_caller]
    pub(crate) fn split_last(&self) -> (&Expr, &[Expr]) {
        self.operands.split_last().or_bug("the operation has a last operand")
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

    /// The local variables that this brings into being.
    pub(crate) fn declared(&self) -> &[LocalId] {
        match &self.op {
            Op::Let(local) => std::slice::from_ref(local),
            Op::Try(locals) => locals,
            _ => &[],
        }
    }

    /// The local variables that it uses and does not declare, apart from those of its closures.
    pub(crate) fn outer_locals(&self) -> BTreeSet<LocalId> {
        let mut used: BTreeSet<LocalId> = self.nodes().filter_map(Expr::local).collect();
        for declared in self.nodes().flat_map(Expr::declared) {
            used.remove(declared);
        }
        used
    }

    /// The global variable that this reads or assigns.
    pub(crate) fn global(&self) -> Option<GlobalId> {
        match self.op {
            Op::Global(global)
            | Op::Functions(global)
            | Op::Assign(Variable::Global(global), _) => Some(global),
            _ => None,
        }
    }

    /// The known function that this calls.
    pub(crate) fn callee(&self) -> Option<FunctionId> {
        if let Op::Direct(callee) = self.op { Some(callee) } else { None }
    }

    pub(crate) fn is_literal(&self) -> bool {
        matches!(self.op, Op::Nil | Op::Int(_) | Op::Text(_))
    }

    /// Whether it is `x()` for an `x` that is no function, which gives `x`.
    pub(crate) fn is_call_of_data(&self) -> bool {
        let [callee] = &self.operands[..] else { return false };
        matches!(self.op, Op::Call) && !callee.types.may_be(Types::FUNCTION)
    }

    pub(crate) fn has_int_operands(&self) -> bool {
        self.operands.iter().all(|operand| operand.types.is_int())
    }
}

impl Tree for Expr {
    fn parts(&self) -> Vec<&Self> {
        self.operands.iter().collect()
    }
}

impl TreeMut for Expr {
    fn parts_mut(&mut self) -> Vec<&mut Self> {
        self.operands.iter_mut().collect()
    }
}
