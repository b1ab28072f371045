//! Makes laziness explicit: puts a thunk around each argument, half and `let` value that needs
//! one, and has the others evaluated in the order in which the callee would have.

use super::eager_locals::is_trivial;
use super::strictness;
use crate::languages::csr::ir::{Expr, FunctionId, Local, LocalId, Op, Passing, Program};
use crate::languages::csr::primitive::{Gives, OnIntegers};
use crate::languages::csr::types::Types;
use std::mem::take;

pub(super) fn run(program: &mut Program) {
    let escaping = program.functions.iter().filter(|function| function.escapes);
    let mut parameters = escaping.flat_map(|function| &function.parameters);
    let is_afresh_possible =
        parameters.any(|&local| program.locals[local].passing == Passing::Afresh);
    for function in program.reachable.clone() {
        program.with_body(function, |program, body| {
            Delayer { program, is_afresh_possible }.expression(body);
        });
    }
}

struct Delayer<'a> {
    program: &'a mut Program,
    /// Whether a function that is called as a value may have an `expr` parameter.
    is_afresh_possible: bool,
}

impl Delayer<'_> {
    fn expression(&mut self, expr: &mut Expr) {
        match expr.op {
            Op::Pair => expr.operands.iter_mut().for_each(|half| self.lazy(half)),
            Op::Call if expr.is_call_of_data() => {
                *expr = take(&mut expr.operands[0]);
                self.expression(expr);
            }
            Op::Call => {
                self.expression(&mut expr.operands[0]);
                for argument in &mut expr.operands[1..] {
                    match self.is_afresh_possible {
                        true => self.repeatable(argument, false),
                        false => self.lazy(argument),
                    }
                }
            }
            Op::Direct(callee) => self.direct(callee, expr),
            Op::Let(local) => self.let_form(local, expr),
            _ => expr.operands.iter_mut().for_each(|operand| self.expression(operand)),
        }
    }

    fn argument(&mut self, argument: &mut Expr, parameter: LocalId) {
        match self.program.locals[parameter].passing {
            Passing::Unused => *argument = Expr::leaf(Op::Nil, argument.span),
            Passing::Eager => self.expression(argument),
            Passing::Lazy => self.lazy(argument),
            Passing::Afresh => match self.constant_local(argument) {
                Some(local) => argument.op = Op::Share { local, is_last: false },
                None => self.repeatable(argument, true),
            },
        }
    }

    /// For what is evaluated at most once.
    fn lazy(&mut self, expr: &mut Expr) {
        if self.is_trivial(expr) {
            self.expression(expr);
        } else if let Some(local) = self.memoized_local(expr) {
            expr.op = Op::Share { local, is_last: false };
        } else {
            let is_speculative = self.can_speculate(expr);
            self.expression(expr);
            expr.wrap(Op::Delay { is_afresh: false, is_speculative }, Vec::new());
        }
    }

    /// For what may be evaluated at each use, when each pair that it makes has new halves.
    fn repeatable(&mut self, expr: &mut Expr, is_afresh: bool) {
        let is_value = self.is_trivial(expr) && !expr.types.may_be(Types::PAIR);
        self.expression(expr);
        if !is_value {
            expr.wrap(Op::Delay { is_afresh, is_speculative: false }, Vec::new());
        }
    }

    fn direct(&mut self, callee: FunctionId, call: &mut Expr) {
        let callee = &self.program.functions[callee];
        let (parameters, leading) = (callee.parameters.clone(), callee.leading.clone());
        for (argument, &parameter) in call.operands.iter_mut().zip(&parameters) {
            self.argument(argument, parameter);
        }
        if leading.is_sorted() {
            return;
        }
        // Rust evaluates arguments from left to right, so all but the last get a `let`.
        let mut early = Vec::new();
        for &position in &leading[..leading.len() - 1] {
            let argument = &mut call.operands[position];
            let name = self.program.locals[parameters[position]].name.clone();
            let (passing, types) = (Passing::Eager, argument.types);
            let local = self.program.add_local(Local { name, passing, types, ..Local::default() });
            let read = self.read(local, argument);
            early.push((local, std::mem::replace(argument, read)));
        }
        for (local, value) in early.into_iter().rev() {
            call.wrap(Op::Let(local), vec![value]);
        }
    }

    fn let_form(&mut self, local: LocalId, expr: &mut Expr) {
        // What the body evaluates before this variable is now evaluated before the `let`.
        let mut earlier = strictness::leading(&expr.operands[1], self.program);
        earlier.truncate(earlier.iter().position(|&other| other == local).unwrap_or(0));
        earlier.retain(|&other| self.program.locals[other].passing != Passing::Eager);
        self.argument(&mut expr.operands[0], local);
        self.expression(&mut expr.operands[1]);
        if !earlier.is_empty() {
            let force = |other| Expr::new(Op::Not, vec![self.read(other, expr)], expr.span);
            let statements = earlier.into_iter().map(force).collect();
            expr.wrap(Op::Sequence, statements);
        }
    }

    fn read(&self, local: LocalId, place: &Expr) -> Expr {
        let types = self.program.locals[local].types;
        Expr { types, ..Expr::leaf(Op::Local { local, is_last: false }, place.span) }
    }

    fn is_trivial(&self, expr: &Expr) -> bool {
        let mut is_eager = |local: LocalId| self.program.locals[local].passing == Passing::Eager;
        is_trivial(expr, self.program, &mut is_eager)
    }

    /// The variable that `expr` is, if that is never assigned.
    fn constant_local(&self, expr: &Expr) -> Option<LocalId> {
        let Op::Local { local, .. } = expr.op else { return None };
        (!self.program.locals[local].is_assigned).then_some(local)
    }

    fn memoized_local(&self, expr: &Expr) -> Option<LocalId> {
        let local = self.constant_local(expr)?;
        (self.program.locals[local].passing != Passing::Afresh).then_some(local)
    }

    /// Whether `expr` is arithmetic on halves and variables that do not change. If those are
    /// evaluated already and nothing fails, its value is cheaper than its thunk.
    fn can_speculate(&self, expr: &Expr) -> bool {
        let fits = match expr.op {
            Op::Int(_) => true,
            Op::Global(global) => self.program.globals[global].is_stable(),
            Op::Local { .. } => self.memoized_local(expr).is_some(),
            Op::Primitive(primitive) => match primitive.gives {
                Gives::Half(_) => expr.operands[0].types.may_be(Types::PAIR),
                _ => {
                    primitive.on_integers != OnIntegers::Nothing
                        && expr.operands.iter().all(|operand| operand.types.may_be(Types::INT))
                }
            },
            _ => false,
        };
        fits && expr.operands.iter().all(|operand| self.can_speculate(operand))
    }
}
