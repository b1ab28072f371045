//! Keeps tail calls from taking stack. A function that calls itself in tail position loops. In each
//! other cycle of tail calls, one is left for the caller to make, as a thunk: the function *bounces*.
//!
//! ```text
//! #include std
//! ping() = pong();
//! pong() = x ? pong() : ping();
//! ping(); 0
//! ```
//! Before:
//! ```text
//! ping(): never
//!   pong()
//! pong(): never
//! ```
//! After:
//! ```text
//! ping(): never [bounces] [tail cycle of ping]
//!   pong()
//! pong(): never [loops] [bounces] [tail cycle of ping]
//! ```

use crate::graph::Cycles;
use crate::languages::csr::analysis::{tail_call_graph, tail_expressions};
use crate::languages::csr::ir::{Expr, Op, Program};

pub(super) fn run(program: &mut Program) {
    let tail_calls = tail_call_graph(program);
    for members in Cycles::of(&tail_calls).members {
        if let [first, _, ..] = members[..] {
            for member in members {
                program.functions[member].tail_cycle = Some(first);
            }
        }
    }
    let mut leave_a_call = Vec::new();
    for id in program.reachable.clone() {
        for &callee in tail_calls.successors(id) {
            if program.is_bounce(id, callee) {
                program.functions[callee].is_called_later = true;
                leave_a_call.push(id);
            }
        }
        let tails = tail_expressions(&program.functions[id].body);
        if tails.into_iter().any(|tail| runs_unknown_code(tail, program)) {
            leave_a_call.push(id);
        }
    }
    // Whoever calls one of those in tail position passes the call on.
    let bounces = tail_calls.reversed().reached_from(leave_a_call);
    for (id, function) in program.functions.iter_mut_enumerated() {
        function.loops = tail_calls.successors(id).contains(&id);
        function.bounces = bounces[id];
    }
}

fn runs_unknown_code(expr: &Expr, program: &Program) -> bool {
    match expr.op {
        Op::Call => true,
        Op::Local { local, .. } => program.locals[local].may_be_unevaluated(),
        Op::Global(global) => program.globals[global].is_bound,
        _ => false,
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
    fn a_tail_call_that_cannot_come_back_is_an_ordinary_call() {
        assert_leaves_alone("tail_calls", "g(n) = n ? 1 + f(n - 1) : 0; f(n) = g(n); f(3)");
    }

    #[test]
    fn a_call_of_a_value_may_come_back() {
        assert_shows("tail_calls", "f(g) = g(g); f(x)", "[leads with g] [bounces]");
    }
}
