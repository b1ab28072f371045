//! Making the worker and the wrapper, and the calls between them.

use crate::languages::csr::ir::{
    Copier, Expr, FunctionId, Gives, Local, LocalId, Op, Origin, Passing, Primitive, Program, Types,
};
use crate::languages::csr::passes::speculate::{Wanted, coerce};

pub(super) struct Split {
    wrapper: FunctionId,
    worker: FunctionId,
    /// By position: whether the worker takes a machine integer where the wrapper does not.
    is_unboxed: Vec<bool>,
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
        let name = program.locals[parameter].name.clone();
        let local = program.add_local(name, Passing::Eager, Types::INT);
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
    /// Makes the worker, and makes a wrapper of the function.
    pub(super) fn new(wrapper: FunctionId, is_unboxed: Vec<bool>, program: &mut Program) -> Self {
        let worker = Copier::new(program).function(wrapper);
        let split = Split { wrapper, worker, is_unboxed };
        split.make_worker(program);
        split.make_wrapper(program);
        split
    }

    /// Has a `call` of the wrapper go to the worker at once, if it has the integers.
    pub(super) fn skip_wrapper(&self, call: &mut Expr, program: &Program) {
        let mut arguments = call.operands.iter().zip(&self.is_unboxed);
        if arguments.all(|(argument, &is_unboxed)| !is_unboxed || is_integer(argument, program)) {
            call.op = Op::Direct(self.worker);
        }
    }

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
        expr.wrap_in_lets(lets);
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
    let local = program.add_local(name.clone(), passing, argument.types);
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
