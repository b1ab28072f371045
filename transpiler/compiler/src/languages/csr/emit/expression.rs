//! Which code each kind of expression gets, and what becomes of its value.

use super::emitter::{Emitter, LiteralId, Want};
use super::fragment::{Fragment, Precedence, Repr};
use super::signature::result_repr;
use crate::bug::bug;
use crate::languages::csr::ir::{Expr, Op, Thunk, Types};
use crate::rust::number;
use proc_macro2::TokenStream;
use quote::quote;
use std::rc::Rc;

impl Emitter<'_> {
    pub(super) fn expression(&mut self, expr: &Expr, want: Want) -> Fragment {
        // A delayed part runs later or never, and a variable that is lent has to stay a place.
        let is_delayed = matches!(expr.op, Op::Delay(_));
        let may_be_lent = want.only_looks() && expr.operands.is_empty();
        if !self.is_explored() || is_delayed || may_be_lent {
            return self.operation(expr, want);
        }
        self.context.in_line(expr.span, |spot| {
            let trace = spot.map(|spot| quote!(rt::trace_line(#spot, run);));
            self.operation(expr, want).after(trace.unwrap_or_default())
        })
    }

    fn operation(&mut self, expr: &Expr, want: Want) -> Fragment {
        let value = match expr.op {
            // These pass the wish on to their operands.
            Op::Sequence => return self.sequence(expr, want),
            Op::Let(variable) => return self.let_form(variable, expr.operands(), want),
            Op::If => return self.conditional(expr.operands(), want),
            Op::Try(ref locals) => return self.try_form(locals, &expr.operands, want),
            Op::Miss => return miss(want),

            Op::Direct(callee) if want == Want::Return && callee == self.frame.function => {
                return self.next_round(&expr.operands);
            }
            Op::Direct(callee) => self.direct_call(callee, expr, want),
            Op::Call => self.call_of_value(expr, want),
            Op::Nil => Fragment::nil(),
            Op::Int(value) => Fragment::int(value),
            Op::Text(ref text) => self.text(text),
            Op::Local { .. } | Op::Global(_)
                if want.only_looks() && self.can_lend(expr, &[], false) =>
            {
                self.lend(expr)
            }
            Op::Local { local, is_last } => self.read_local(local, is_last, want),
            Op::Share { local, is_last } => self.share(local, is_last),
            Op::Release(local) => self.release(local),
            Op::Global(global) => self.read_global(global, want),
            Op::Assign(variable, assignment) => self.assign(variable, assignment, expr),
            Op::Functions(global) => self.known_functions(global),
            Op::Closure(function) => self.closure(function, &expr.operands),
            Op::Primitive(primitive) => self.primitive(primitive, expr),
            Op::Pair | Op::EagerPair => self.pair(expr.operands()),
            Op::Complete => self.complete(expr.operands(), want),
            Op::Force => self.force(expr.operands()),
            Op::And => self.short_circuit(expr.operands(), quote!(&&), Precedence::And),
            Op::Or => self.short_circuit(expr.operands(), quote!(||), Precedence::Or),
            Op::Not => self.not(expr.operands()),
            Op::While => self.while_loop(expr.operands()),
            Op::Delay(thunk) => self.delay(expr, thunk),
        };
        self.deliver(value, expr.types, want)
    }

    /// Does what is wanted with `value`.
    fn deliver(&self, value: Fragment, types: Types, want: Want) -> Fragment {
        let function = self.current_function();
        match want {
            Want::Value(repr) => value.convert(repr),
            Want::Yield => value.into_result(Repr::Object),
            Want::Return if function.loops => {
                let result = value.into_result(result_repr(function));
                result.map(Precedence::Block, |result| Fragment::effect(quote!(return #result;)))
            }
            Want::Return => value.into_result(result_repr(function)),
            Want::Effect if types.may_be(Types::PAIR) => {
                let discard = |value| Fragment::effect(quote!(rt::discard(#value, run)?;));
                value.convert(Repr::Object).map(Precedence::Block, discard)
            }
            Want::Effect => Fragment::effect(value.into_statements()),
        }
    }

    pub(super) fn value(&mut self, expr: &Expr, repr: Repr) -> Fragment {
        self.expression(expr, Want::Value(repr))
    }

    /// The value of `expr`, as a machine integer if it is known to be one.
    fn unboxed(&mut self, expr: &Expr) -> Fragment {
        self.value(expr, Repr::of(expr.types.is_int()))
    }

    pub(super) fn objects(&mut self, exprs: &[Expr]) -> Vec<TokenStream> {
        exprs.iter().map(|expr| self.value(expr, Repr::Object).expression()).collect()
    }

    fn text(&mut self, text: &Rc<str>) -> Fragment {
        let next = LiteralId::new(self.literals.len());
        let literal = *self.literals.entry(text.clone()).or_insert(next);
        let index = number(literal.index());
        let text: &str = text;
        Fragment::object(quote!(run.text(#index, #text)))
    }

    fn pair(&mut self, [first, second]: &[Expr; 2]) -> Fragment {
        let first = self.value(first, Repr::Object).expression();
        if let Op::Delay(Thunk::Once) = second.op {
            let (captures, script) = self.captures_and_script(second);
            return Fragment::object(quote!(rt::lazy_pair(#first, #captures, #script)));
        }
        let second = self.value(second, Repr::Object).expression();
        Fragment::object(quote!(rt::pair(#first, #second)))
    }

    fn complete(&mut self, [operand]: &[Expr; 1], want: Want) -> Fragment {
        // A statement is evaluated completely in any case.
        if want == Want::Effect || !operand.types.may_be(Types::PAIR) {
            return self.unboxed(operand);
        }
        let value = self.value(operand, Repr::Object).expression();
        Fragment::object(quote!(rt::complete(#value, run)))
    }

    fn force(&mut self, [operand]: &[Expr; 1]) -> Fragment {
        Fragment::nil().after(self.value(operand, Repr::Object).into_statements())
    }
}

/// It is a branch of a condition, so it can have any type.
fn miss(want: Want) -> Fragment {
    let Want::Value(repr) = want else { bug("an attempt gives a value") };
    Fragment {
        precedence: Precedence::Block,
        ..Fragment::plain(quote!(return Err(rt::Miss)), repr)
    }
}
