//! A checked program, in the form that the passes rewrite.
//!
//! Blocks, `+` and the arguments of a call are all a [`Expr::Sequence`] here. No expression has
//! consumed or appended anything when it fails softly, and every pass keeps that so.

use super::regex::Regex;
use crate::automata::SymbolSet;
use crate::graph;
use crate::source::Span;

pub(super) struct Program {
    pub(super) declarations: Vec<Declaration>,
    /// First one for each declaration, and then the variants that build no result.
    pub(super) parsers: Vec<Parser>,
    pub(super) regexes: Vec<Regex>,
    pub(super) sites: Vec<Site>,
    pub(super) entry: Option<usize>,
    /// The groups of parsers that share a trampoline.
    pub(super) cycles: Vec<Vec<usize>>,
}

pub(super) struct Declaration {
    pub(super) name: String,
    pub(super) parameters: Vec<String>,
    pub(super) span: Span,
    /// The site of its whole body.
    pub(super) site: usize,
}

#[derive(Clone)]
pub(super) struct Parser {
    pub(super) declaration: usize,
    pub(super) builds_result: bool,
    /// The declaration's parameters come first.
    pub(super) variables: Vec<Variable>,
    /// The variables that its callers pass.
    pub(super) parameters: Vec<usize>,
    pub(super) body: Expr,
    pub(super) shape: Shape,
    pub(super) counts_steps: bool,
    pub(super) checks_stack: bool,
    /// The most calls that it makes inside each other before one checks the stack, if any does.
    pub(super) calls_to_next_check: Option<usize>,
    /// Whether rustc is told to inline it.
    pub(super) is_merged: bool,
    /// How many variables its parts share.
    pub(super) frame_size: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Plain,
    /// It ends in calls of itself.
    Loop,
    /// It is a member of one of [`Program::cycles`].
    Cycle(usize),
}

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) name: String,
    /// Whether it is kept as two positions in the input.
    pub(super) is_stretch: bool,
    /// Its place in the parser's frame, if parts share it.
    pub(super) slot: Option<usize>,
}

/// A part of the program that a message about a failure can name.
pub(super) struct Site {
    pub(super) declaration: usize,
    pub(super) span: Span,
    /// The declaration that this part calls, if it is a call.
    pub(super) callee: Option<usize>,
    pub(super) expected: Vec<String>,
}

#[derive(Clone)]
pub(super) enum Expr {
    Text(String),
    Variable(Use),
    /// Consumes a match of a regex, and has no result.
    Match(usize),
    /// Its result is what the inner expression consumes.
    Consumed(Box<Expr>),
    /// Notes that the optional part with this site is absent.
    Passed(usize),
    Call(Call),
    Choice(Vec<Alternative>),
    /// Picks by the next byte, from disjoint sets, and fails softly if it is in none.
    Dispatch(Vec<(SymbolSet, Expr)>),
    Sequence(Vec<Step>),
    Within(Box<Within>),
    /// The inner expression, as a function of its own.
    Part(Box<Expr>),
}

#[derive(Clone, Copy)]
pub(super) struct Use {
    pub(super) variable: usize,
    /// Whether nothing reads the variable later, so that it can be moved.
    pub(super) is_last: bool,
}

#[derive(Clone)]
pub(super) struct Call {
    pub(super) parser: usize,
    pub(super) arguments: Vec<Use>,
    /// Whether it is the next round of the caller's loop.
    pub(super) is_jump: bool,
}

#[derive(Clone)]
pub(super) struct Alternative {
    pub(super) expr: Expr,
    pub(super) span: Span,
}

#[derive(Clone)]
pub(super) struct Step {
    pub(super) expr: Expr,
    pub(super) role: Role,
    pub(super) failure: Failure,
}

/// What becomes of a step's result.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Append,
    Discard,
    Bind(usize),
}

/// What becomes of a step's soft failure.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Failure {
    /// It is the sequence's. Only for the first step.
    Soft,
    /// It is a hard failure at this site.
    Hard(usize),
    /// There is none.
    Never,
}

/// `parser[input]`
#[derive(Clone)]
pub(super) struct Within {
    pub(super) input: Expr,
    pub(super) parser: Expr,
    pub(super) failure: Failure,
}

impl Use {
    pub(super) fn of(variable: usize) -> Self {
        Use { variable, is_last: false }
    }
}

impl Expr {
    pub(super) const EMPTY: Expr = Expr::Text(String::new());

    pub(super) fn call(parser: usize, arguments: impl IntoIterator<Item = usize>) -> Self {
        let arguments = arguments.into_iter().map(Use::of).collect();
        Expr::Call(Call { parser, arguments, is_jump: false })
    }

    pub(super) fn take(&mut self) -> Self {
        std::mem::replace(self, Expr::EMPTY)
    }

    /// Visits itself and all its parts, outer ones first.
    pub(super) fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        visit(self);
        match self {
            Expr::Consumed(inner) | Expr::Part(inner) => inner.walk(visit),
            Expr::Choice(alternatives) => {
                alternatives.iter().for_each(|each| each.expr.walk(visit))
            }
            Expr::Dispatch(arms) => arms.iter().for_each(|(_, arm)| arm.walk(visit)),
            Expr::Sequence(steps) => steps.iter().for_each(|step| step.expr.walk(visit)),
            Expr::Within(within) => {
                [&within.input, &within.parser].iter().for_each(|part| part.walk(visit))
            }
            Expr::Text(_)
            | Expr::Variable(_)
            | Expr::Match(_)
            | Expr::Passed(_)
            | Expr::Call(_) => {}
        }
    }

    /// Its direct parts, in the order in which they run.
    pub(super) fn parts_mut(&mut self) -> Vec<&mut Expr> {
        match self {
            Expr::Consumed(inner) | Expr::Part(inner) => vec![inner],
            Expr::Choice(alternatives) => {
                alternatives.iter_mut().map(|each| &mut each.expr).collect()
            }
            Expr::Dispatch(arms) => arms.iter_mut().map(|(_, arm)| arm).collect(),
            Expr::Sequence(steps) => steps.iter_mut().map(|step| &mut step.expr).collect(),
            Expr::Within(within) => vec![&mut within.input, &mut within.parser],
            Expr::Text(_)
            | Expr::Variable(_)
            | Expr::Match(_)
            | Expr::Passed(_)
            | Expr::Call(_) => Vec::new(),
        }
    }

    /// Rewrites all its parts and then itself.
    pub(super) fn rewrite(&mut self, rewrite: &mut dyn FnMut(&mut Expr)) {
        self.parts_mut().into_iter().for_each(|part| part.rewrite(rewrite));
        rewrite(self);
    }

    /// The variables that it reads itself, not those that its parts read.
    pub(super) fn uses_mut(&mut self) -> &mut [Use] {
        match self {
            Expr::Variable(variable) => std::slice::from_mut(variable),
            Expr::Call(call) => &mut call.arguments,
            _ => &mut [],
        }
    }

    pub(super) fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }

    pub(super) fn calls(&self) -> Vec<&Call> {
        let mut calls = Vec::new();
        self.walk(&mut |expr| {
            calls.extend(if let Expr::Call(call) = expr { Some(call) } else { None })
        });
        calls
    }
}

impl Program {
    /// What each parser calls, once for each call.
    pub(super) fn callees(&self) -> Vec<Vec<usize>> {
        let callees =
            |parser: &Parser| parser.body.calls().iter().map(|call| call.parser).collect();
        self.parsers.iter().map(callees).collect()
    }

    /// A fact for each parser that may depend on those of its callees: starts from `facts`, and
    /// applies `update` until nothing changes.
    pub(super) fn solve<T: PartialEq>(
        &self,
        mut facts: Vec<T>,
        update: impl Fn(&Parser, &[T]) -> T,
    ) -> Vec<T> {
        let callees = self.callees();
        let (order, callers) = (graph::postorder(&callees), graph::reversed(&callees));
        let mut stale = vec![true; facts.len()];
        while stale.contains(&true) {
            for &index in &order {
                if std::mem::take(&mut stale[index]) {
                    let fact = update(&self.parsers[index], &facts);
                    if fact != facts[index] {
                        facts[index] = fact;
                        callers[index].iter().for_each(|&caller| stale[caller] = true);
                    }
                }
            }
        }
        facts
    }
}
