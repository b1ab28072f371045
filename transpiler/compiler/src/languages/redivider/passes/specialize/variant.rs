//! Rewrites one parser for callers that use its result, or for those that do not.

use super::verbatim::is_verbatim;
use crate::languages::redivider::ir::{Call, Expr, Parser, ParserId, Role, Step, VariableId};
use crate::walk::TreeMut;
use index_vec::{IndexVec, index_vec};

/// The parameters that callers pass to the two variants of a parser.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Parameters {
    pub(super) with_result: Vec<VariableId>,
    pub(super) without_result: Vec<VariableId>,
}

/// What is known about the original parsers.
#[derive(Clone, Copy)]
pub(super) struct Variants<'a> {
    pub(super) verbatim: &'a IndexVec<ParserId, bool>,
    pub(super) parameters: &'a IndexVec<ParserId, Parameters>,
}

impl Variants<'_> {
    pub(super) fn of(self, original: &Parser, builds_result: bool) -> Parser {
        let mut variant = original.clone();
        variant.builds_result = builds_result;
        let id = original.declaration.parser();
        let is_single_piece = matches!(original.body, Expr::Consumed(_) | Expr::Text(_));
        if builds_result && self.verbatim[id] && !is_single_piece {
            // This becomes a call of the other variant, which does the work and counts the steps.
            variant.body = Expr::Consumed(Box::new(Expr::call(id, &original.parameters)));
            variant.counts_steps = false;
        }
        let is_read = index_vec![false; original.variables.len()];
        let mut rewriter = Rewriter { variants: self, is_read };
        rewriter.expr(&mut variant.body, builds_result);
        // `f(x): /y/ | f(x + x).` never reads `x`, but should end at the memory limit. Without its
        // parameter it would loop for ever.
        let keeps_all = builds_result && variant.counts_steps;
        if !keeps_all {
            variant.parameters.retain(|&parameter| rewriter.is_read[parameter]);
        }
        variant
    }

    /// The variants without a result follow those with one, in the same order.
    fn id_without_result(self, original: ParserId) -> ParserId {
        original + self.parameters.len()
    }
}

/// Walks backward through a body, so that it meets a variable's readers before its binding.
struct Rewriter<'a> {
    variants: Variants<'a>,
    is_read: IndexVec<VariableId, bool>,
}

impl Rewriter<'_> {
    fn expr(&mut self, expr: &mut Expr, builds_result: bool) {
        if builds_result && matches!(expr, Expr::Choice(_) | Expr::Sequence(_)) {
            self.copy_if_verbatim(expr);
        }
        match expr {
            Expr::Text(_) | Expr::Variable(_) if !builds_result => *expr = Expr::EMPTY,
            Expr::Variable(read) => self.is_read[read.variable] = true,
            Expr::Consumed(inner) => {
                self.expr(inner, false);
                if !builds_result {
                    *expr = inner.take();
                }
            }
            Expr::Call(call) => self.call(call, builds_result),
            Expr::Sequence(steps) => {
                for step in steps.iter_mut().rev() {
                    self.step(step, builds_result);
                }
            }
            Expr::Within(within) => {
                self.expr(&mut within.input, true);
                self.expr(&mut within.parser, builds_result);
            }
            _ => {
                for part in expr.parts_mut() {
                    self.expr(part, builds_result);
                }
            }
        }
    }

    fn call(&mut self, call: &mut Call, builds_result: bool) {
        let callee = &self.variants.parameters[call.parser];
        let parameters = if builds_result { &callee.with_result } else { &callee.without_result };
        let mut arguments = Vec::new();
        for parameter in parameters {
            let argument = call.arguments[parameter.index()];
            self.is_read[argument.variable] = true;
            arguments.push(argument);
        }
        call.arguments = arguments;
        if !builds_result {
            call.parser = self.variants.id_without_result(call.parser);
        }
    }

    fn step(&mut self, step: &mut Step, builds_result: bool) {
        let is_used = match step.role {
            Role::Append => builds_result,
            Role::Bind(variable) => self.is_read[variable],
            Role::Discard | Role::Skip => false,
        };
        if !is_used {
            step.role = Role::Skip;
        }
        if let Role::Bind(_) = step.role {
            // Even a single call is worth it here, since the variable can then be a stretch.
            self.copy_if_verbatim(&mut step.expr);
        }
        self.expr(&mut step.expr, is_used);
    }

    fn copy_if_verbatim(&self, expr: &mut Expr) {
        let may_have_pieces = match expr {
            Expr::Sequence(steps) => steps.iter().any(|step| step.role == Role::Append),
            Expr::Choice(_) | Expr::Call(_) => true,
            _ => false,
        };
        if may_have_pieces && is_verbatim(expr, self.variants.verbatim) {
            *expr = Expr::Consumed(Box::new(expr.take()));
        }
    }
}
