//! Sequences, `let`, conditions and loops, and what becomes of a value in them.

use super::fragment::{Fragment, Precedence, Repr};
use super::function::result_repr;
use super::{Emitter, Want};
use crate::languages::csr::ir::{Expr, LocalId, Op, Passing};
use crate::languages::csr::types::Types;
use proc_macro2::TokenStream;
use quote::quote;
use std::mem::take;

impl Emitter<'_> {
    /// Does what is wanted with `value`, which is that of `expr`.
    pub(super) fn deliver(&self, value: Fragment, expr: &Expr, want: Want) -> Fragment {
        let function = &self.program.functions[self.frame.function];
        match want {
            Want::Value(repr) => value.convert(repr),
            Want::Yield => value.into_result(Repr::Object),
            Want::Return if function.loops => {
                let result = value.into_result(result_repr(function));
                result.map(Precedence::Block, |result| Fragment::effect(quote!(return #result;)))
            }
            Want::Return => value.into_result(result_repr(function)),
            Want::Effect if expr.types.may_be(Types::PAIR) => {
                let discard = |value| Fragment::effect(quote!(rt::discard(#value, run)?;));
                value.convert(Repr::Object).map(Precedence::Block, discard)
            }
            Want::Effect => Fragment::effect(value.into_statements()),
        }
    }

    fn statement(&mut self, expr: &Expr) -> TokenStream {
        self.expression(expr, Want::Effect).statements
    }

    pub(super) fn sequence(&mut self, operands: &[Expr], want: Want) -> Fragment {
        let (statements, last) = operands.split_at(operands.len() - 1);
        let statements = statements.iter().map(|statement| self.statement(statement)).collect();
        self.expression(&last[0], want).after(statements)
    }

    /// The variable's name is its own in the whole function, so it needs no block.
    pub(super) fn let_form(&mut self, id: LocalId, operands: &[Expr], want: Want) -> Fragment {
        let local = &self.program.locals[id];
        if local.passing == Passing::Unused {
            return self.expression(&operands[1], want);
        }
        let name = self.local_name(id);
        let mut value = self.expression(&operands[0], Want::Value(Repr::of(local.is_int())));
        if local.is_cell {
            let cell = |value| Fragment::fallible(quote!(rt::cell(#value)), Repr::Object);
            value = value.map(Precedence::Block, cell);
        }
        let body = self.expression(&operands[1], want);
        let (mutability, repr) = (self.mutability(id), value.repr.tokens());
        let declare = |value| body.after(quote!(let #mutability #name: #repr = #value;));
        value.map(Precedence::Block, declare)
    }

    pub(super) fn conditional(&mut self, operands: &[Expr], want: Want) -> Fragment {
        let condition = self.expression(&operands[0], Want::Value(Repr::Bool));
        let then = self.expression(&operands[1], want);
        let otherwise = self.expression(&operands[2], want);
        let (repr, is_statement) = (then.repr, then.value.is_empty());
        let is_chain = otherwise.is_lone_if;
        let (then, otherwise) = (then.contents(), otherwise.contents());
        if then.is_empty() && otherwise.is_empty() {
            return Fragment::effect(condition.into_statements());
        }
        condition.map(Precedence::Block, |condition| {
            let otherwise = match is_chain {
                true => Some(quote!(else #otherwise)),
                false => (!otherwise.is_empty()).then(|| quote!(else { #otherwise })),
            };
            let whole = quote!(if #condition { #then } #otherwise);
            let whole =
                if is_statement { Fragment::effect(whole) } else { Fragment::plain(whole, repr) };
            Fragment { precedence: Precedence::Block, is_lone_if: true, ..whole }
        })
    }

    pub(super) fn while_loop(&mut self, operands: &[Expr]) -> Fragment {
        let mut condition = self.expression(&operands[0], Want::Value(Repr::Bool));
        let (before, body) = (take(&mut condition.statements), self.statement(&operands[1]));
        Fragment::nil().after(if before.is_empty() {
            let condition = condition.expression();
            quote!(while #condition { run.step()?; #body })
        } else {
            let condition = condition.operand(Precedence::Call);
            quote!(loop { #before if !#condition { break; } run.step()?; #body })
        })
    }

    pub(super) fn logic(&mut self, expr: &Expr) -> Fragment {
        let mut truth =
            |index: usize| self.expression(&expr.operands[index], Want::Value(Repr::Bool));
        let (operator, precedence) = match expr.op {
            Op::And => (quote!(&&), Precedence::And),
            Op::Or => (quote!(||), Precedence::Or),
            _ => {
                let negate = |value| Fragment::condition(quote!(!#value), Precedence::Comparison);
                return truth(0).map(Precedence::Call, negate);
            }
        };
        let (left, right) = (truth(0), truth(1).operand(precedence));
        left.map(precedence, |left| Fragment::condition(quote!(#left #operator #right), precedence))
    }
}
