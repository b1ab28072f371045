//! Finds the local variables whose every argument is trivial. They start out evaluated, so reading
//! them needs no test for a thunk, and an integer among them no box.
//!
//! ```text
//! #include std
//! late(a) = (print(0); a);
//! late(1)
//! ```
//! Before:
//! ```text
//! late(a: int): int
//! ```
//! After:
//! ```text
//! late(eager a: int): int
//! ```

use crate::graph::Graph;
use crate::languages::csr::analysis::trivial_reads;
use crate::languages::csr::ir::{Expr, LocalId, Op, Passing, Program};
use index_vec::{IndexVec, index_vec};

/// Why variables have to stay lazy.
struct Reasons<'a> {
    program: &'a Program,
    /// Those that may get an argument which is not trivial.
    lazy: Vec<LocalId>,
    /// For each variable, those with an argument that is trivial only if this one is eager.
    dependents: IndexVec<LocalId, Vec<LocalId>>,
}

pub(super) fn run(program: &mut Program) {
    let Reasons { lazy, dependents, .. } = Reasons::of(program);
    let stays_lazy = Graph::from_iter(dependents).reached_from(lazy);
    for (id, local) in program.locals.iter_mut_enumerated() {
        if local.passing == Passing::Lazy && !stays_lazy[id] {
            local.passing = Passing::Eager;
        }
    }
}

impl<'a> Reasons<'a> {
    fn of(program: &'a Program) -> Self {
        let dependents = index_vec![Vec::new(); program.locals.len()];
        let mut reasons = Reasons { program, lazy: Vec::new(), dependents };
        for function in program.functions.iter().filter(|function| function.escapes) {
            let is_lazy = |&&local: &&LocalId| program.locals[local].passing == Passing::Lazy;
            reasons.lazy.extend(function.parameters.iter().filter(is_lazy));
        }
        for expr in program.expressions() {
            if let Op::Let(variable) = expr.op {
                let [value, _] = expr.operands();
                reasons.receives(variable, value);
            } else if let Op::Direct(callee) = expr.op {
                let parameters = &program.functions[callee].parameters;
                for (&parameter, argument) in parameters.iter().zip(&expr.operands) {
                    reasons.receives(parameter, argument);
                }
            }
        }
        reasons
    }

    fn receives(&mut self, local: LocalId, argument: &Expr) {
        if self.program.locals[local].passing != Passing::Lazy {
            return;
        }
        let Some(reads) = trivial_reads(argument, self.program) else {
            return self.lazy.push(local);
        };
        for read in reads {
            self.dependents[read].push(local);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::assert_shows;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn one_argument_that_is_not_trivial_keeps_a_parameter_lazy() {
        let functions = "late(a) = (print(0); a); via(b) = (print(0); late(b)); late(1);";
        for use_ in ["late(1 / 0)", "late(random(2))", "via(random(2))"] {
            assert_shows("eager_locals", &format!("{functions} {use_}"), "\nlate(a: int)");
        }
    }

    #[test]
    fn an_unknown_caller_may_pass_a_thunk() {
        assert_shows("eager_locals", "fn(a, (print(0); a))", "program.fn(a) [escapes]");
    }
}
