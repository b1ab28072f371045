//! Finds the arguments that a function evaluates before it does anything else.
//!
//! That a function is sure to use an argument is not enough here: evaluating it may print, assign
//! or fail, so the order has to stay. An argument can be evaluated by the caller only if nothing
//! that could be observed, and no read of what it could change, comes before its first use.

use crate::languages::csr::ir::{Expr, LocalId, Op, Passing, Program};
use crate::languages::csr::types::Types;

/// Each round starts from what is already known, so any number of them is sound. Callees come
/// first, and only recursion needs more than one.
const ROUNDS: usize = 3;

pub(super) fn run(program: &mut Program) {
    for _ in 0..ROUNDS {
        for index in 0..program.reachable.len() {
            let id = program.reachable[index];
            let function = &program.functions[id];
            let position = |local| function.parameters.iter().position(|&own| own == local);
            let leading =
                leading(&function.body, program).into_iter().map_while(position).collect();
            program.functions[id].leading = leading;
        }
    }
}

/// The local variables that `expr` evaluates first, in order.
pub(super) fn leading(expr: &Expr, program: &Program) -> Vec<LocalId> {
    let mut scan = Scan { program, forced: Vec::new() };
    scan.passes(expr);
    scan.forced
}

#[derive(Clone)]
struct Scan<'a> {
    program: &'a Program,
    forced: Vec<LocalId>,
}

impl Scan<'_> {
    /// Whether `expr` does nothing but evaluate variables, so that the scan can go on after it.
    fn passes(&mut self, expr: &Expr) -> bool {
        let operands = &expr.operands[..];
        match expr.op {
            Op::Nil | Op::Int(_) | Op::Text(_) | Op::Closure(_) | Op::Functions(_) | Op::Pair => {
                true
            }
            Op::Global(global) => self.program.globals[global].is_stable(),
            Op::Local { local, .. } => self.force(local),
            Op::Let(bound) => self.passes_let(bound, &operands[0], &operands[1]),
            Op::If => self.passes(&operands[0]) && self.either(&operands[1], &operands[2]),
            Op::And | Op::Or => {
                self.passes(&operands[0]) && self.either(&operands[1], &Expr::default())
            }
            Op::Sequence => operands.iter().enumerate().all(|(index, operand)| {
                let is_last = index + 1 == operands.len();
                self.passes(operand) && (is_last || !operand.types.may_be(Types::PAIR))
            }),
            Op::While | Op::Call => {
                self.passes(&operands[0]);
                false
            }
            Op::Direct(callee) => {
                let mut leading = self.program.functions[callee].leading.iter();
                leading.all(|&position| self.passes(&operands[position]));
                false
            }
            _ => operands.iter().all(|operand| self.passes(operand)) && expr.is_harmless(),
        }
    }

    fn force(&mut self, id: LocalId) -> bool {
        let local = &self.program.locals[id];
        if local.passing == Passing::Afresh {
            return false;
        }
        if !self.forced.contains(&id) {
            self.forced.push(id);
        }
        !local.is_assigned
    }

    fn passes_let(&mut self, bound: LocalId, value: &Expr, body: &Expr) -> bool {
        let mut inner = Scan { program: self.program, forced: Vec::new() };
        let body_passes = inner.passes(body);
        let step = |local| if local == bound { self.passes(value) } else { self.force(local) };
        inner.forced.into_iter().all(step) && body_passes
    }

    /// Keeps what both branches start with.
    fn either(&mut self, one: &Expr, other: &Expr) -> bool {
        let mut second = self.clone();
        let both_pass = self.passes(one) & second.passes(other);
        let are_alike = self.forced == second.forced;
        let common = self.forced.iter().zip(&second.forced).take_while(|(a, b)| a == b).count();
        self.forced.truncate(common);
        both_pass && are_alike
    }
}
