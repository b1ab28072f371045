//! Splits a recursive function whose integers may be thunks, or may be something else, into a worker
//! on machine integers and a wrapper.
//!
//! The wrapper is the function as it was, except that it goes to the worker whenever those arguments
//! are evaluated integers. The worker calls itself as long as the attempts for them succeed.
//!
//! ```text
//! #include std
//! sum(i, n) = i ? sum(i - 1, n + i) : n;
//! sum(9, 0)
//! ```
//! Before:
//! ```text
//! sum(eager i: int, n: int): int [leads with i]
//!   if
//! ```
//! After:
//! ```text
//! sum(eager i: int, n: int): int [leads with i]
//!   try eager n#2: int
//!     __peek_int(&n)
//!     sum.worker(i, n#2)
//!     if
//! ```

use super::speculate::{Wanted, coerce};
use crate::languages::csr::ir::{
    Copier, Expr, FunctionId, Gives, Local, LocalId, OnIntegers, Op, Origin, Passing, Primitive,
    Program, Thunk, Types,
};
use crate::walk::Tree;
use std::collections::HashMap;
use std::iter::zip;

/// In expressions. It guards against bloat: a large function spends less of its time on its call.
const LARGEST_COPY: usize = 400;

struct Split {
    wrapper: FunctionId,
    worker: FunctionId,
    /// By position: whether the worker takes a machine integer where the wrapper does not.
    is_unboxed: Vec<bool>,
}

pub(super) fn run(program: &mut Program) {
    let mut splits = HashMap::new();
    for wrapper in program.reachable.clone() {
        let Some(is_unboxed) = choose_parameters(wrapper, program) else { continue };
        let worker = Copier::new(program).function(wrapper);
        let split = Split { wrapper, worker, is_unboxed };
        split.make_worker(program);
        split.make_wrapper(program);
        splits.insert(wrapper, split);
    }
    // A caller that has the integers goes to the worker at once.
    program.rewrite(|call, program| {
        if let Some(split) = call.callee().and_then(|callee| splits.get(&callee))
            && zip(&call.operands, &split.is_unboxed)
                .all(|(argument, &is_unboxed)| !is_unboxed || is_integer(argument, program))
        {
            call.op = Op::Direct(split.worker);
        }
    });
}

/// Which to unbox, if any.
fn choose_parameters(id: FunctionId, program: &Program) -> Option<Vec<bool>> {
    let function = &program.functions[id];
    let calls = calls_of(id, &function.body);
    // The two functions could share such a parameter only through a cell on the heap.
    let assigns = function.parameters.iter().any(|&local| program.locals[local].is_assigned);
    if calls.is_empty() || assigns {
        return None;
    }
    program.all_within(&function.body, LARGEST_COPY)?;
    let is_worth_it = |(position, &id): (usize, &LocalId)| {
        let local = &program.locals[id];
        let waits = |call: &&Expr| matches!(call.operands[position].op, Op::Delay(Thunk::Once));
        matches!(local.passing, Passing::Lazy | Passing::Eager)
            && !local.arrives_as_int()
            && (local.types.is_int() || function.body.nodes().any(|expr| calculates_with(id, expr)))
            && !calls.iter().any(waits)
    };
    let chosen: Vec<bool> = function.parameters.iter().enumerate().map(is_worth_it).collect();
    chosen.contains(&true).then_some(chosen)
}

/// Those in `expr` that are in no thunk.
fn calls_of(callee: FunctionId, expr: &Expr) -> Vec<&Expr> {
    if let Op::Delay(_) = expr.op {
        return Vec::new();
    }
    let inner = expr.operands.iter().flat_map(|operand| calls_of(callee, operand));
    inner.chain((expr.callee() == Some(callee)).then_some(expr)).collect()
}

/// Whether `expr` makes it likely that `local` is an integer.
fn calculates_with(local: LocalId, expr: &Expr) -> bool {
    let Op::Primitive(primitive) = expr.op else { return false };
    !matches!(primitive.on_integers, OnIntegers::Nothing | OnIntegers::Equality(_))
        && expr.operands.iter().all(|operand| operand.types.may_be(Types::INT))
        && expr.operands.iter().any(|operand| operand.local() == Some(local))
}

/// A call of the worker that is being put together.
#[derive(Default)]
struct WorkerCall {
    arguments: Vec<Expr>,
    /// One for each of the `attempts`.
    locals: Vec<LocalId>,
    attempts: Vec<Expr>,
}

impl WorkerCall {
    /// Adds the integer that `attempt` gives as the argument for `parameter`.
    fn try_for(&mut self, parameter: LocalId, mut attempt: Expr, program: &mut Program) {
        coerce(&mut attempt, Wanted::Int);
        let local = program.add_eager_local(program.locals[parameter].name.clone(), Types::INT);
        self.arguments.push(program.pass_on(local, attempt.mark));
        self.locals.push(local);
        self.attempts.push(attempt);
    }

    /// Makes `fallback` this call, and keeps it for when an attempt misses.
    fn put_before(mut self, fallback: &mut Expr, worker: FunctionId) {
        let call =
            Expr::new(Op::Direct(worker), self.arguments, fallback.mark).typed(fallback.types);
        if self.attempts.is_empty() {
            *fallback = call;
        } else {
            self.attempts.push(call);
            fallback.wrap(Op::Try(self.locals.into()), self.attempts);
        }
    }
}

impl Split {
    fn parameters(&self, function: FunctionId, program: &Program) -> Vec<(LocalId, bool)> {
        let parameters = program.functions[function].parameters.iter().copied();
        parameters.zip(self.is_unboxed.iter().copied()).collect()
    }

    fn make_wrapper(&self, program: &mut Program) {
        let mark = program.functions[self.wrapper].body.mark;
        let mut call = WorkerCall::default();
        for (parameter, is_unboxed) in self.parameters(self.wrapper, program) {
            let argument = program.pass_on(parameter, mark);
            if is_unboxed {
                call.try_for(parameter, argument, program);
            } else if program.locals[parameter].passing == Passing::Unused {
                call.arguments.push(Expr::leaf(Op::Nil, mark));
            } else {
                call.arguments.push(argument);
            }
        }
        call.put_before(&mut program.functions[self.wrapper].body, self.worker);
    }

    fn make_worker(&self, program: &mut Program) {
        let function = &mut program.functions[self.worker];
        function.origin = Origin::Worker;
        function.escapes = false;
        for (parameter, is_unboxed) in self.parameters(self.worker, program) {
            if is_unboxed {
                program.locals[parameter].passing = Passing::Eager;
                program.locals[parameter].types = Types::INT;
            }
        }
        program.with_body(self.worker, |program, body| self.redirect(body, program));
    }

    fn redirect(&self, expr: &mut Expr, program: &mut Program) {
        if let Op::Delay(_) = expr.op {
            return;
        }
        for operand in &mut expr.operands {
            self.redirect(operand, program);
        }
        drop_needless_peek(expr, program);
        if expr.callee() == Some(self.wrapper) {
            self.call_worker(expr, program);
        }
    }

    fn call_worker(&self, expr: &mut Expr, program: &mut Program) {
        let parameters = self.parameters(self.wrapper, program);
        let mut call = WorkerCall::default();
        let mut lets = Vec::new();
        let mut tried = Vec::new();
        for (position, (parameter, is_unboxed)) in parameters.into_iter().enumerate() {
            let argument = &mut expr.operands[position];
            let is_eager = program.locals[parameter].passing == Passing::Eager;
            if is_unboxed
                && !is_eager
                && let Op::Try(_) = argument.op
            {
                let attempt = Copier::new(program).expression(&argument.operands[0]);
                call.try_for(parameter, attempt, program);
                tried.push(position);
                continue;
            }
            lets.extend(name_argument(argument, parameter, program));
            if is_unboxed && !is_integer(argument, program) {
                call.try_for(parameter, argument.clone(), program);
            } else {
                call.arguments.push(argument.clone());
            }
        }
        // A lone attempt that has just missed would miss again.
        if let [position] = tried[..]
            && call.attempts.len() == 1
        {
            expr.operands[position] = expr.operands[position].operands[2].take();
        }
        call.put_before(expr, self.worker);
        for (local, value) in lets.into_iter().rev() {
            expr.wrap(Op::Let(local), vec![value]);
        }
    }
}

/// Makes `argument` something that both calls can have. Gives the `let` that this takes, if any.
fn name_argument(
    argument: &mut Expr,
    parameter: LocalId,
    program: &mut Program,
) -> Option<(LocalId, Expr)> {
    let is_at_hand = match argument.op {
        Op::Nil | Op::Int(_) | Op::Share { .. } => true,
        Op::Local { local, .. } => {
            program.locals[local].is_stable() && !program.locals[local].may_be_unevaluated()
        }
        _ => false,
    };
    if is_at_hand {
        return None;
    }
    let Local { name, passing, .. } = &program.locals[parameter];
    let passing =
        if matches!(argument.op, Op::Delay(_) | Op::Try(_)) { *passing } else { Passing::Eager };
    let local = Local { types: argument.types, ..Local::new(name.clone(), passing) };
    let local = program.locals.push(local);
    Some((local, std::mem::replace(argument, program.pass_on(local, argument.mark))))
}

/// Whether an argument is an integer and no thunk.
fn is_integer(argument: &Expr, program: &Program) -> bool {
    match argument.op {
        Op::Local { local, .. } | Op::Share { local, .. } => program.locals[local].arrives_as_int(),
        Op::Delay(_) | Op::Try(_) => false,
        _ => argument.types.is_int(),
    }
}

/// In the worker, a parameter that the wrapper has to peek at is there.
fn drop_needless_peek(expr: &mut Expr, program: &Program) {
    if let Op::Local { local, .. } | Op::Share { local, .. } = expr.op
        && program.locals[local].arrives_as_int()
    {
        *expr = program.pass_on(local, expr.mark);
    }
    if let Op::Primitive(Primitive { gives: Gives::Peeked(_), .. }) = expr.op
        && is_integer(&expr.operands[0], program)
    {
        *expr = expr.operands[0].take();
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::{assert_leaves_alone, assert_shows};

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_function_that_may_be_given_anything_gets_a_worker() {
        let source = "f(n) = n < 2 ? n : f(n - 1) + f(n - 2); f(first(x))";
        assert_shows("base_cases", source, "f.worker(eager n: int): int");
    }

    #[test]
    fn nothing_is_split_without_a_recursion_that_stays_on_integers() {
        for source in [
            "f(i, n) = i ? n : 0; f(x, 1 + 1)",
            "f(i, n) = i ? f(i - 1, n + random(2)) : n; f(9, 0)",
            "f(i) = (i, f(i + 1)); f(0)",
        ] {
            assert_leaves_alone("workers", source);
        }
    }
}
