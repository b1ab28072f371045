//! The operands of a primitive. A variable is lent to it where Rust allows that, which spares a count.

use super::emitter::Emitter;
use super::fragment::{Fragment, Repr};
use super::primitives::uses_run;
use crate::bug::bug;
use crate::languages::csr::analysis::tail_expressions;
use crate::languages::csr::ir::{Expr, LocalId, Op, Passing};
use crate::walk::Tree;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// Each is an `i64`, an object or a reference to one. `takes_run` says if the run follows them.
    pub(super) fn operands(&mut self, operands: &[Expr], takes_run: bool) -> Vec<TokenStream> {
        let mut written = Vec::new();
        for (position, operand) in operands.iter().enumerate() {
            let fragment = if self.can_lend(operand, &operands[position + 1..], takes_run) {
                self.lend(operand)
            } else {
                self.value(operand, self.natural_repr(operand))
            };
            written.push(fragment.expression());
        }
        written
    }

    fn natural_repr(&self, expr: &Expr) -> Repr {
        // What is passed on as it is may be a thunk, whatever its type.
        let is_lazy = |tail: &Expr| match tail.op {
            Op::Share { local, .. } => !self.program.locals[local].is_int(),
            _ => false,
        };
        Repr::of(expr.types.is_int() && !tail_expressions(expr).into_iter().any(is_lazy))
    }

    /// Whether `expr` is a variable that can stay borrowed while the `later` operands are evaluated.
    pub(super) fn can_lend(&self, expr: &Expr, later: &[Expr], takes_run: bool) -> bool {
        let mut later = later.iter().flat_map(Tree::nodes);
        match expr.op {
            Op::Local { local: id, is_last: false } | Op::Share { local: id, is_last: false } => {
                let local = &self.program.locals[id];
                let is_shared_borrow = self.only_reads(expr);
                let collides = |other: &Expr| {
                    mentions(other, id)
                        && !(is_shared_borrow && self.only_reads(other) && !is_last(other))
                };
                !local.is_cell
                    && !local.is_int()
                    && local.passing != Passing::Afresh
                    && !later.any(collides)
            }
            Op::Global(global) => {
                let is_object = !self.globals.place(global).is_int() && self.only_reads(expr);
                is_object && !takes_run && later.all(|other| self.only_reads(other))
            }
            _ => false,
        }
    }

    /// Whether the code of `expr` itself needs no `&mut`, of a variable or of the run.
    fn only_reads(&self, expr: &Expr) -> bool {
        match expr.op {
            Op::Nil | Op::Int(_) | Op::Share { .. } => true,
            Op::Local { local, .. } => {
                let local = &self.program.locals[local];
                !local.may_be_unevaluated() && !local.is_cell
            }
            Op::Global(global) => !self.program.globals[global].is_bound,
            Op::Primitive(primitive) => !uses_run(primitive, expr),
            _ => false,
        }
    }

    pub(super) fn lend(&mut self, expr: &Expr) -> Fragment {
        match expr.op {
            Op::Local { local, .. } if !self.only_reads(expr) => self.forced_in_place(local),
            Op::Local { local, .. } | Op::Share { local, .. } => {
                let name = self.local_name(local);
                Fragment::inert(quote!(&#name), Repr::Object)
            }
            Op::Global(global) => {
                let name = &self.globals.place(global).name;
                Fragment::plain(quote!(run.variable(#name)), Repr::Object)
            }
            _ => bug("only a variable is lent"),
        }
    }
}

fn mentions(expr: &Expr, local: LocalId) -> bool {
    expr.local() == Some(local) || matches!(expr.op, Op::Release(released) if released == local)
}

fn is_last(expr: &Expr) -> bool {
    matches!(expr.op, Op::Local { is_last: true, .. } | Op::Share { is_last: true, .. })
}
