//! Sequences, `let`, conditions, attempts and loops.

use super::emitter::{Emitter, Want};
use super::fragment::{Fragment, Precedence, Repr};
use crate::bug::bug;
use crate::languages::csr::ir::{Expr, LocalId, MAIN, Passing};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::mem::take;

impl Emitter<'_> {
    fn statement(&mut self, expr: &Expr) -> TokenStream {
        self.expression(expr, Want::Effect).statements
    }

    pub(super) fn sequence(&mut self, sequence: &Expr, want: Want) -> Fragment {
        let (last, statements) = sequence.split_last();
        let statements = statements.iter().map(|statement| self.statement(statement)).collect();
        self.expression(last, want).after(statements)
    }

    /// The variable's name is its own in the whole function, so it needs no block.
    pub(super) fn let_form(
        &mut self,
        id: LocalId,
        [expr, body]: &[Expr; 2],
        want: Want,
    ) -> Fragment {
        let local = &self.program.locals[id];
        if local.passing == Passing::Unused {
            return self.expression(body, want);
        }
        let name = self.local_name(id);
        let value = self.value(expr, Repr::of(local.is_int()));
        let mut value = self.traced_let(id, expr, value);
        if local.is_cell {
            value =
                value.map(Precedence::Block, |value| Fragment::object(quote!(rt::cell(#value))));
        }
        let body = self.expression(body, want);
        let mutability = self.mutability(id);
        let repr = value.repr.tokens();
        let declare = |value| body.after(quote!(let #mutability #name: #repr = #value;));
        value.map(Precedence::Block, declare)
    }

    pub(super) fn conditional(&mut self, operands: &[Expr; 3], want: Want) -> Fragment {
        let [condition, then, otherwise] = operands;
        let condition = self.value(condition, Repr::Bool);
        let then = self.expression(then, want);
        let otherwise = self.expression(otherwise, want);
        if then.is_empty() && otherwise.is_empty() {
            return Fragment::effect(condition.into_statements());
        }
        condition.map(Precedence::Block, |condition| branch(condition, then, otherwise))
    }

    pub(super) fn try_form(
        &mut self,
        locals: &[LocalId],
        operands: &[Expr],
        want: Want,
    ) -> Fragment {
        let [attempts @ .., then, otherwise] = operands else {
            bug("attempts are followed by two branches")
        };
        self.frame.is_in_attempt = true;
        let attempt = |(attempt, &local): (&Expr, &LocalId)| {
            self.value(attempt, Repr::of(self.program.locals[local].is_int()))
        };
        let values: Vec<Fragment> = attempts.iter().zip(locals).map(attempt).collect();
        self.frame.is_in_attempt = false;
        let values = tuple(values.into_iter().map(Fragment::expression).collect());
        let names = tuple(self.local_names(locals));
        let then = self.expression(then, want);
        let otherwise = self.expression(otherwise, want);
        branch(quote!(let Some(#names) = rt::attempt(|| Ok(#values))), then, otherwise)
    }

    pub(super) fn while_loop(&mut self, [condition, body]: &[Expr; 2]) -> Fragment {
        let mut step = self.step_of_loop(condition);
        step.extend(self.trace_round(condition));
        let mut condition = self.value(condition, Repr::Bool);
        let before = take(&mut condition.statements);
        let body = self.statement(body);
        let code = if before.is_empty() {
            let condition = condition.expression();
            quote!(while #condition { #step #body })
        } else {
            let condition = condition.operand(Precedence::Call);
            quote!(loop { #before if !#condition { break; } #step #body })
        };
        Fragment::nil().after(code)
    }

    /// In the main program, a limit has no function to name, so it names the loop.
    fn step_of_loop(&self, condition: &Expr) -> TokenStream {
        if self.frame.function != MAIN {
            return quote!(run.step()?;);
        }
        let title = self.context.sources.name_and_place("while", condition.span);
        quote!(run.step().inside(#title)?;)
    }

    /// `&&` or `||`.
    pub(super) fn short_circuit(
        &mut self,
        [left, right]: &[Expr; 2],
        operator: TokenStream,
        precedence: Precedence,
    ) -> Fragment {
        let left = self.value(left, Repr::Bool);
        let right = self.value(right, Repr::Bool).operand(precedence);
        left.map(precedence, |left| Fragment::condition(quote!(#left #operator #right), precedence))
    }

    pub(super) fn not(&mut self, [operand]: &[Expr; 1]) -> Fragment {
        let negate = |value| Fragment::condition(quote!(!#value), Precedence::Comparison);
        self.value(operand, Repr::Bool).map(Precedence::Call, negate)
    }
}

fn branch(condition: TokenStream, then: Fragment, otherwise: Fragment) -> Fragment {
    let repr = then.repr;
    let is_statement = then.value.is_empty();
    let then = then.contents();
    let otherwise = else_clause(otherwise);
    let code = quote!(if #condition { #then } #otherwise);
    let whole = if is_statement { Fragment::effect(code) } else { Fragment::plain(code, repr) };
    Fragment { precedence: Precedence::Block, is_lone_if: true, ..whole }
}

/// One item stands alone.
fn tuple(items: Vec<impl ToTokens>) -> TokenStream {
    if let [only] = &items[..] { quote!(#only) } else { quote!((#(#items),*)) }
}

/// Nothing, if `branch` does nothing.
fn else_clause(branch: Fragment) -> TokenStream {
    let is_chain = branch.is_lone_if;
    let contents = branch.contents();
    if contents.is_empty() {
        contents
    } else if is_chain {
        quote!(else #contents)
    } else {
        quote!(else { #contents })
    }
}
