//! Makes laziness explicit: puts a thunk around each argument, half and `let` value that needs
//! one, and has the others evaluated in the order in which the callee would have.
//!
//! ```text
//! #include std
//! (1, print(2))
//! ```
//! Before:
//! ```text
//! pair(1, __print(2))
//! ```
//! After:
//! ```text
//! pair(1, delay(__print(2)))
//! ```

use crate::languages::csr::analysis::{leading, trivial_reads};
use crate::languages::csr::ir::{Expr, FunctionId, LocalId, Op, Passing, Program, Thunk, Types};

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
    /// For what is evaluated where it stands.
    fn expression(&mut self, expr: &mut Expr) {
        match expr.op {
            Op::Pair => {
                for half in &mut expr.operands {
                    self.lazy(half);
                }
            }
            Op::Call if expr.is_call_of_data() => {
                *expr = expr.operands[0].take();
                self.expression(expr);
            }
            Op::Call => self.call_of_value(expr),
            Op::Direct(callee) => self.direct_call(callee, expr),
            Op::Let(variable) => self.let_form(variable, expr),
            _ => {
                for operand in &mut expr.operands {
                    self.expression(operand);
                }
            }
        }
    }

    /// For what is evaluated at most once.
    fn lazy(&mut self, expr: &mut Expr) {
        if self.is_trivial(expr) {
            self.expression(expr);
        } else if let Op::Local { local, .. } = expr.op
            && self.program.locals[local].is_stable()
        {
            expr.op = Op::share(local);
        } else {
            self.expression(expr);
            expr.wrap(Op::Delay(Thunk::Once), Vec::new());
        }
    }

    /// For what may be evaluated at each use.
    fn repeatable(&mut self, expr: &mut Expr, thunk: Thunk) {
        // Making `(print(1), 0)` is trivial, but each use has to get new halves, which print again.
        let is_value = self.is_trivial(expr) && !expr.types.may_be(Types::PAIR);
        self.expression(expr);
        if !is_value {
            expr.wrap(Op::Delay(thunk), Vec::new());
        }
    }

    fn argument(&mut self, argument: &mut Expr, parameter: LocalId) {
        match self.program.locals[parameter].passing {
            Passing::Unused => *argument = Expr::leaf(Op::Nil, argument.mark),
            Passing::Eager => self.expression(argument),
            Passing::Lazy => self.lazy(argument),
            Passing::Afresh => match argument.op {
                Op::Local { local, .. } if !self.program.locals[local].is_assigned => {
                    argument.op = Op::share(local);
                }
                _ => self.repeatable(argument, Thunk::Afresh),
            },
        }
    }

    fn call_of_value(&mut self, call: &mut Expr) {
        self.expression(&mut call.operands[0]);
        for argument in &mut call.operands[1..] {
            if self.is_afresh_possible {
                self.repeatable(argument, Thunk::UpToCallee);
            } else {
                self.lazy(argument);
            }
        }
    }

    fn direct_call(&mut self, callee: FunctionId, call: &mut Expr) {
        for (position, argument) in call.operands.iter_mut().enumerate() {
            self.argument(argument, self.program.functions[callee].parameters[position]);
        }
        if !self.program.functions[callee].leading.is_sorted() {
            self.reorder_arguments(callee, call);
        }
    }

    /// Rust evaluates arguments from left to right. So for `f(a, b) = b - a`, the call `f(x, y)`
    /// becomes `let(b, y, f(x, b))`.
    fn reorder_arguments(&mut self, callee: FunctionId, call: &mut Expr) {
        let mut positions = self.program.functions[callee].leading.clone();
        // The last one can stay in the call.
        positions.pop();
        let mut lets = Vec::new();
        for position in positions {
            let parameter = self.program.functions[callee].parameters[position];
            let name = self.program.locals[parameter].name.clone();
            let local = self.program.add_local(name, Passing::Eager, call.operands[position].types);
            lets.push((local, call.operands[position].replace(Op::read(local))));
        }
        call.wrap_in_lets(lets);
    }

    fn let_form(&mut self, variable: LocalId, expr: &mut Expr) {
        let [value, body] = expr.operands_mut();
        let overtaken = self.overtaken_by(variable, body);
        self.argument(value, variable);
        self.expression(body);
        let mut statements = Vec::new();
        for local in overtaken {
            let mut read = Expr::leaf(Op::read(local), expr.mark);
            read.types = self.program.locals[local].types;
            statements.push(Expr::new(Op::Force, vec![read], expr.mark));
        }
        if !statements.is_empty() {
            expr.wrap(Op::Sequence, statements);
        }
    }

    /// In `let(b, e, a - b)` with an eager `b`, `e` would be evaluated before `a`. This gives each
    /// such `a`, which therefore has to be evaluated before the `let`.
    fn overtaken_by(&self, variable: LocalId, body: &Expr) -> Vec<LocalId> {
        if !self.is_eager(variable) {
            return Vec::new();
        }
        let leading = leading(body, self.program);
        let Some(position) = leading.iter().position(|&local| local == variable) else {
            // It is eager because its value is trivial.
            return Vec::new();
        };
        leading[..position].iter().copied().filter(|&local| !self.is_eager(local)).collect()
    }

    fn is_eager(&self, local: LocalId) -> bool {
        self.program.locals[local].passing == Passing::Eager
    }

    fn is_trivial(&self, expr: &Expr) -> bool {
        let reads = trivial_reads(expr, self.program);
        reads.is_some_and(|reads| reads.into_iter().all(|local| self.is_eager(local)))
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
    fn what_is_eager_or_trivial_gets_no_thunk() {
        assert_leaves_alone("delay", "f(a) = a; (f(print(1)); (1 < 2, \"b\"))");
    }

    #[test]
    fn a_variable_is_shared_unless_it_is_assigned() {
        assert_shows("delay", "f(a) = (a, 0); f(print(1))", "pair(&a, 0)");
        assert_shows("delay", "f(a) = (a, a := 1); f(print(1))", "pair(delay(a), ");
    }

    #[test]
    fn eager_values_keep_the_order_of_their_uses() {
        assert_shows("delay", "f(a, b) = b - a; f(random(1), random(2))", "f(__random(1), b)");
        let source = "f(a) = (print(0); let(b, random(2), a - b)); f(random(1))";
        assert_shows("delay", source, "force(a)");
    }
}
