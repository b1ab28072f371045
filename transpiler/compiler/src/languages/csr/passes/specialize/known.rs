//! A function value whose code is known, apart from the variables that it captures.

use crate::languages::csr::ir::{
    Copier, Expr, Function, FunctionId, GlobalId, Local, LocalId, Op, Origin, Program,
};
use crate::source::Span;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(super) enum Target {
    /// A closure as a function of its own, which takes what it captures before its arguments.
    Lifted(FunctionId),
    Functions(GlobalId),
}

pub(super) struct Known {
    pub(super) target: Target,
    pub(super) captured: Vec<LocalId>,
}

impl Known {
    /// A closure is lifted, if it has at most `largest` expressions and the `allowance` has as many.
    pub(super) fn of(
        value: &Expr,
        largest: usize,
        allowance: &mut usize,
        program: &mut Program,
    ) -> Option<Known> {
        let closure = match value.op {
            Op::Closure(closure) => closure,
            Op::Functions(global) => {
                return Some(Known { target: Target::Functions(global), captured: Vec::new() });
            }
            _ => return None,
        };
        if let Some(known) = Known::made_into(&program.functions[closure], program) {
            return Some(known);
        }
        let all = program.all_within(value, largest)?;
        let captured = free_variables(&all, program);
        // An argument is a copy, which would not see an assignment.
        if !captured.iter().all(|&local| program.locals[local].is_stable()) {
            return None;
        }
        *allowance = allowance.checked_sub(all.len())?;
        let mut copier = Copier::new(program);
        let received: Vec<LocalId> = captured.iter().map(|&local| copier.declare(local)).collect();
        let lifted = copier.function(closure);
        program.functions[lifted].parameters.splice(..0, received);
        Some(Known { target: Target::Lifted(lifted), captured })
    }

    /// The reverse of [`Self::as_value`].
    fn made_into(closure: &Function, program: &Program) -> Option<Known> {
        let lifted =
            closure.body.callee().filter(|&id| program.functions[id].origin == Origin::Closure)?;
        let read = |operand: &Expr| operand.local().filter(|_| operand.operands.is_empty());
        let passed: Vec<LocalId> = closure.body.operands.iter().map(read).collect::<Option<_>>()?;
        let captured = passed.strip_suffix(&closure.parameters[..])?.to_vec();
        // A closure of the program's own may look the same, and differ in how it takes an argument.
        let is_ours = closure.span == program.functions[lifted].span;
        is_ours.then_some(Known { target: Target::Lifted(lifted), captured })
    }

    /// As a value again: a closure that only calls the lifted one.
    pub(super) fn as_value(&self, mark: Span, program: &mut Program) -> Expr {
        let lifted = match self.target {
            Target::Lifted(lifted) => lifted,
            Target::Functions(global) => return Expr::leaf(Op::Functions(global), mark),
        };
        let original = &program.functions[lifted];
        let mut closure = Function::new(original.name.clone(), Origin::Closure, original.span);
        closure.is_library = original.is_library;
        let own = original.parameters[self.captured.len()..].to_vec();
        closure.parameters = new_variables(&own, program);
        let passed = self.captured.iter().chain(&closure.parameters);
        let passed = passed.map(|&local| Expr::leaf(Op::read(local), closure.span)).collect();
        closure.body = Expr::new(Op::Direct(lifted), passed, closure.span);
        Expr::leaf(Op::Closure(program.add_function(closure)), mark)
    }

    pub(super) fn captured_values(&self, mark: Span) -> impl Iterator<Item = Expr> {
        self.captured.iter().map(move |&local| Expr::leaf(Op::read(local), mark))
    }

    /// The same in a function that gets what it captures as arguments.
    pub(super) fn with_new_variables(&self, program: &mut Program) -> Known {
        Known { target: self.target, captured: new_variables(&self.captured, program) }
    }
}

/// One like each of `locals`, which nothing assigns.
fn new_variables(locals: &[LocalId], program: &mut Program) -> Vec<LocalId> {
    let new = |&id: &LocalId| {
        let Local { name, passing, .. } = &program.locals[id];
        program.locals.push(Local::new(name.clone(), *passing))
    };
    locals.iter().map(new).collect()
}

/// Those that `all` use and do not declare.
fn free_variables(all: &[&Expr], program: &Program) -> Vec<LocalId> {
    let mut free: BTreeSet<LocalId> = all.iter().filter_map(|expr| expr.local()).collect();
    for expr in all {
        let inner = program.inner_function(expr);
        let parameters = inner.iter().flat_map(|&inner| &program.functions[inner].parameters);
        for declared in expr.declared().iter().chain(parameters) {
            free.remove(declared);
        }
    }
    free.into_iter().collect()
}
