//! The body of a parser.
//!
//! Blocks, `+` and the arguments of a call are all an [`Expr::Sequence`] here. No expression has
//! consumed, appended or moved anything when it fails softly, and every pass keeps that so.

use super::ids::{ParserId, RegexId, ScanId, SiteId, VariableId};
use crate::automata::SymbolSet;
use crate::source::Span;
use crate::walk::{Tree, TreeMut};

#[derive(Clone)]
pub(crate) enum Expr {
    Text(String),
    Variable(Use),
    /// Consumes a match of a regex, and has no result.
    Match(RegexId),
    /// Consumes up to the place that its search finds, or else all. It has no result, and never fails.
    Scan(ScanId),
    /// Its result is what the inner expression consumes. That has no result of its own.
    Consumed(Box<Expr>),
    /// Notes that the optional part with this site is absent.
    Passed(SiteId),
    Call(Call),
    Choice(Vec<Alternative>),
    /// Picks an arm by the next byte, and fails softly if none has it.
    Dispatch(Vec<Arm>),
    /// It has at least one step.
    Sequence(Vec<Step>),
    Within(Box<Within>),
    /// The inner expression, as a function of its own.
    Part(Box<Expr>),
}

#[derive(Clone, Copy)]
pub(crate) struct Use {
    pub(crate) variable: VariableId,
    /// Whether nothing reads the variable later, so that it can be moved.
    pub(crate) is_last: bool,
}

#[derive(Clone)]
pub(crate) struct Call {
    pub(crate) parser: ParserId,
    pub(crate) arguments: Vec<Use>,
    /// Whether it is the next round of the caller's loop or trampoline.
    pub(crate) is_jump: bool,
}

#[derive(Clone)]
pub(crate) struct Alternative {
    pub(crate) expr: Expr,
    pub(crate) span: Span,
}

#[derive(Clone)]
pub(crate) struct Arm {
    /// No other arm has any of them.
    pub(crate) bytes: SymbolSet,
    pub(crate) expr: Expr,
}

#[derive(Clone)]
pub(crate) struct Step {
    pub(crate) expr: Expr,
    pub(crate) role: Role,
    pub(crate) failure: Failure,
    /// One that a pass has made has none.
    pub(crate) span: Option<Span>,
}

/// What becomes of a step's result.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Append,
    Bind(VariableId),
    /// It is built, and then dropped.
    Discard,
    /// It has none.
    Skip,
}

/// What becomes of a step's soft failure.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Failure {
    /// It is the sequence's. Only for the first step.
    Soft,
    /// It is a hard failure at this site.
    Hard(SiteId),
    /// There is none.
    Never,
}

/// `parser[input]`
#[derive(Clone)]
pub(crate) struct Within {
    pub(crate) input: Expr,
    pub(crate) parser: Expr,
    /// Of `parser`. That of `input` is the whole expression's.
    pub(crate) failure: Failure,
}

impl Use {
    pub(crate) fn of(variable: VariableId) -> Self {
        Use { variable, is_last: false }
    }
}

impl Expr {
    pub(crate) const EMPTY: Expr = Expr::Text(String::new());

    pub(crate) fn call(parser: ParserId, arguments: &[VariableId]) -> Self {
        let arguments = arguments.iter().map(|&variable| Use::of(variable)).collect();
        Expr::Call(Call { parser, arguments, is_jump: false })
    }

    /// A choice, unless there is only one alternative.
    pub(crate) fn choice(mut alternatives: Vec<Alternative>) -> Self {
        match &mut alternatives[..] {
            [only] => only.expr.take(),
            _ => Expr::Choice(alternatives),
        }
    }

    pub(crate) fn take(&mut self) -> Self {
        std::mem::replace(self, Expr::EMPTY)
    }

    /// Whether it only gives a text that is there already.
    pub(crate) fn is_inert(&self) -> bool {
        matches!(self, Expr::Text(_) | Expr::Variable(_))
    }

    /// The variables that it reads itself, not those that its parts read.
    pub(crate) fn uses_mut(&mut self) -> &mut [Use] {
        match self {
            Expr::Variable(read) => std::slice::from_mut(read),
            Expr::Call(call) => &mut call.arguments,
            _ => &mut [],
        }
    }

    pub(crate) fn calls(&self) -> Vec<&Call> {
        let mut calls = Vec::new();
        for node in self.nodes() {
            if let Expr::Call(call) = node {
                calls.push(call);
            }
        }
        calls
    }

    /// Whether some way through it ends in a jump.
    pub(crate) fn may_jump(&self) -> bool {
        match self {
            Expr::Call(call) => call.is_jump,
            _ => self.last_parts().into_iter().any(Expr::may_jump),
        }
    }

    /// Whether it never succeeds without a jump, so that no code after it is reached.
    pub(crate) fn always_jumps(&self) -> bool {
        if let Expr::Call(call) = self {
            return call.is_jump;
        }
        let last_parts = self.last_parts();
        !last_parts.is_empty() && last_parts.into_iter().all(Expr::always_jumps)
    }

    /// The parts that can be the last to run, which is where a jump can stand.
    fn last_parts(&self) -> Vec<&Expr> {
        match self {
            Expr::Sequence(steps) => vec![&steps[steps.len() - 1].expr],
            Expr::Within(within) => vec![&within.parser],
            _ => self.parts(),
        }
    }
}

/// The parts are in the order in which they run.
impl Tree for Expr {
    fn parts(&self) -> Vec<&Expr> {
        match self {
            Expr::Text(_)
            | Expr::Variable(_)
            | Expr::Match(_)
            | Expr::Scan(_)
            | Expr::Passed(_)
            | Expr::Call(_) => Vec::new(),
            Expr::Consumed(inner) | Expr::Part(inner) => vec![inner],
            Expr::Choice(alternatives) => alternatives.iter().map(|each| &each.expr).collect(),
            Expr::Dispatch(arms) => arms.iter().map(|arm| &arm.expr).collect(),
            Expr::Sequence(steps) => steps.iter().map(|step| &step.expr).collect(),
            Expr::Within(within) => vec![&within.input, &within.parser],
        }
    }
}

impl TreeMut for Expr {
    fn parts_mut(&mut self) -> Vec<&mut Expr> {
        match self {
            Expr::Text(_)
            | Expr::Variable(_)
            | Expr::Match(_)
            | Expr::Scan(_)
            | Expr::Passed(_)
            | Expr::Call(_) => Vec::new(),
            Expr::Consumed(inner) | Expr::Part(inner) => vec![inner],
            Expr::Choice(alternatives) => {
                alternatives.iter_mut().map(|each| &mut each.expr).collect()
            }
            Expr::Dispatch(arms) => arms.iter_mut().map(|arm| &mut arm.expr).collect(),
            Expr::Sequence(steps) => steps.iter_mut().map(|step| &mut step.expr).collect(),
            Expr::Within(within) => vec![&mut within.input, &mut within.parser],
        }
    }
}
