//! Puts an attempt before each thunk that is cheap and pure. If what it needs is evaluated already
//! and nothing fails, the value is cheaper than the thunk. That also keeps a counter from growing
//! into a chain of thunks.
//!
//! ```text
//! #include std
//! from(n) = (n, from(n + 1));
//! from(0)
//! ```
//! Before:
//! ```text
//! pair(&n, delay(from(delay(__add(n, 1): int))))
//! ```
//! After:
//! ```text
//! try value: int
//!   __add(__peek_int(&n), 1): int
//!   &value
//!   delay(__add(n, 1): int)
//! ```

mod attempt;

pub(super) use attempt::{Wanted, coerce};

use crate::graph::Cycles;
use crate::languages::csr::analysis::Effects;
use crate::languages::csr::ir::{Expr, Local, Op, Origin, Passing, Program, Thunk, Types};
use crate::walk::Tree;
use attempt::{Attempter, Bodies};

/// In expressions, with the functions that it calls. It bounds the work that is wasted on a value
/// which is never used.
const LARGEST_ATTEMPT: usize = 64;
/// In expressions. It guards against the build time of a function with very many thunks.
const MOST_GROWTH: usize = 1000;

struct Speculator<'a> {
    program: &'a mut Program,
    bodies: &'a Bodies,
    effects: &'a Effects,
    /// How many more expressions the function may get.
    allowance: usize,
}

pub(super) fn run(program: &mut Program) {
    let bodies = &if program.is_traced { Bodies::new() } else { small_bodies(program) };
    let effects = &Effects::of(program);
    for id in program.reachable.clone() {
        program.with_body(id, |program, body| {
            Speculator { program, bodies, effects, allowance: MOST_GROWTH }.expression(body, false);
        });
    }
}

/// Those of the functions that an attempt can have in place of a call.
fn small_bodies(program: &Program) -> Bodies {
    let is_cyclic = Cycles::of(&program.calls()).is_cyclic;
    let mut bodies = Bodies::new();
    for &id in &program.reachable {
        let function = &program.functions[id];
        if !is_cyclic[id]
            && function.origin != Origin::Part
            && function.body.size() <= LARGEST_ATTEMPT
        {
            bodies.insert(id, function.body.clone());
        }
    }
    bodies
}

impl Speculator<'_> {
    fn expression(&mut self, expr: &mut Expr, is_sealed: bool) {
        let is_sealed = is_sealed || self.is_sealed(expr);
        let attempt = self.attempt(expr, is_sealed);
        for operand in &mut expr.operands {
            self.expression(operand, is_sealed);
        }
        if let Some(attempt) = attempt {
            let value = self.program.add_local("value".into(), Passing::Lazy, expr.types);
            expr.wrap(
                Op::Try([value].into()),
                vec![attempt, self.program.pass_on(value, expr.mark)],
            );
        }
    }

    fn attempt(&mut self, expr: &Expr, is_sealed: bool) -> Option<Expr> {
        let Op::Delay(Thunk::Once | Thunk::Ahead) = expr.op else { return None };
        let largest = LARGEST_ATTEMPT.min(self.allowance);
        let mut attempter = Attempter::new(self.program, self.bodies, largest, is_sealed);
        let attempt = attempter.expression(expr, Wanted::AsItIs)?;
        self.allowance = self.allowance.saturating_sub(attempt.size());
        Some(attempt)
    }

    /// Whether each thunk in `expr` is evaluated before any variable changes, if it ever is. That is
    /// so in `sum := sum + gcd(i, j)`.
    fn is_sealed(&self, expr: &Expr) -> bool {
        let holds_no_thunk = |local| {
            let local: &Local = &self.program.locals[local];
            !local.may_be_unevaluated() && !local.types.may_be(Types::CONTAINER)
        };
        matches!(expr.op, Op::Direct(_) | Op::Let(_))
            && !expr.types.may_be(Types::CONTAINER)
            && self.effects.assigns_nothing(expr, self.program)
            && expr.outer_locals().into_iter().all(holds_no_thunk)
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
    fn what_could_change_or_be_observed_is_not_tried() {
        for source in [
            "i := 0; p = (i + 1, 0); p; i := 1; p",
            "f(a) = (a + 1, a := 2); f(1)",
            "f(expr(a)) = (a + 1, 0); f(1)",
            "(random(2) + 1, 0)",
        ] {
            assert_leaves_alone("speculate", source);
        }
    }

    #[test]
    fn an_argument_that_may_be_evaluated_afresh_is_not_tried() {
        assert_leaves_alone("speculate", "fn(expr(a), a)(first(x))");
    }

    #[test]
    fn small_functions_and_conditions_are_tried_as_far_as_they_are_cheap() {
        let source = "one = 2 - 1; next(n) = n + one; (x ? next(4) : random(2), 0)";
        assert_shows("speculate", source, "__add(n, __subtract(2, 1)): int");
        assert_shows("speculate", source, "miss");
    }

    #[test]
    fn a_changing_variable_is_read_only_for_a_call_that_cannot_change_it() {
        let with =
            |body: &str| format!("f(a) = {body}; i := 0; while(i < 3, (f(i + 1); i := i + 1))");
        assert_shows("speculate", &with("(print(0); a)"), "try value");
        for body in ["(i := 5; a)", "(print(0); (a, 0))", "(x(0); a)"] {
            assert_leaves_alone("speculate", &with(body));
        }
    }
}
