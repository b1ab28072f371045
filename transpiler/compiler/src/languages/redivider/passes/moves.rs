//! Marks the last use of each variable, where its text can be taken over instead of copied.

use crate::languages::redivider::ir::{Expr, Program};

pub(super) fn run(program: &mut Program) {
    for parser in &mut program.parsers {
        let mut liveness =
            Liveness { is_live: vec![false; parser.variables.len()], found: Vec::new() };
        liveness.visit(&mut parser.body);
    }
}

/// Walks backward through a body.
struct Liveness {
    is_live: Vec<bool>,
    /// The live variables, in the order in which they were found.
    found: Vec<usize>,
}

impl Liveness {
    /// Gives whether `variable` was not live yet.
    fn mark(&mut self, variable: usize) -> bool {
        let is_new = !std::mem::replace(&mut self.is_live[variable], true);
        self.found.extend(is_new.then_some(variable));
        is_new
    }

    fn visit(&mut self, expr: &mut Expr) {
        for read in expr.uses_mut().iter_mut().rev() {
            read.is_last = self.mark(read.variable);
        }
        if !matches!(expr, Expr::Choice(_) | Expr::Dispatch(_)) {
            return expr.parts_mut().into_iter().rev().for_each(|part| self.visit(part));
        }
        // An alternative reads no variable before it has committed itself, so each can take them over.
        let (before, mut read) = (self.found.len(), Vec::new());
        for alternative in expr.parts_mut() {
            self.visit(alternative);
            for variable in self.found.drain(before..) {
                self.is_live[variable] = false;
                read.push(variable);
            }
        }
        read.into_iter().for_each(|variable| _ = self.mark(variable));
    }
}
