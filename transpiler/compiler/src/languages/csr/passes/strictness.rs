//! Finds the parameters and `let` variables that are evaluated before anything else is done. The
//! caller can evaluate those, so they need no thunk.
//!
//! ```text
//! #include std
//! pick(c, a) = c ? a : 0;
//! pick(1, 2)
//! ```
//! Before:
//! ```text
//! pick(c: int, a: int): int
//! ```
//! After:
//! ```text
//! pick(eager c: int, a: int): int [leads with c]
//! ```

use crate::graph::Worklist;
use crate::languages::csr::analysis::leading;
use crate::languages::csr::ir::{Function, FunctionId, LocalId, Op, Passing, Program};
use index_vec::{IndexVec, index_vec};

/// How often one function is looked at. Stopping early is sound, since each look starts from what is
/// already known. It guards against a recursion that rotates thousands of parameters, where each
/// look would find just one more.
const MOST_LOOKS: usize = 3;

pub(super) fn run(program: &mut Program) {
    find_leading_parameters(program);
    let mut eager: Vec<LocalId> = Vec::new();
    for function in &program.functions {
        eager.extend(function.leading.iter().map(|&position| function.parameters[position]));
    }
    for expr in program.expressions() {
        if let Op::Let(variable) = expr.op
            && let [_, body] = expr.operands()
            && leading(body, program).contains(&variable)
        {
            eager.push(variable);
        }
    }
    for local in eager {
        program.locals[local].passing = Passing::Eager;
    }
}

fn find_leading_parameters(program: &mut Program) {
    let callers = program.calls().reversed();
    let mut looks: IndexVec<FunctionId, usize> = index_vec![0; program.functions.len()];
    let mut stale = Worklist::with_all(program.reachable.clone());
    while let Some(id) = stale.pop() {
        if looks[id] == MOST_LOOKS {
            continue;
        }
        looks[id] += 1;
        let positions = leading_positions(&program.functions[id], program);
        if positions != program.functions[id].leading {
            program.functions[id].leading = positions;
            stale.extend(callers.successors(id).iter().copied());
        }
    }
}

/// A captured variable ends the list, since a caller cannot evaluate that.
fn leading_positions(function: &Function, program: &Program) -> Vec<usize> {
    let position = |local| function.parameters.iter().position(|&own| own == local);
    leading(&function.body, program).into_iter().map_while(position).collect()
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
    fn nothing_leads_after_what_could_be_observed() {
        for body in ["(print(0); a)", "1 / 0 + a", "(g := 1; a)", "g + a", "x ? a : 0", "(a, 0)"] {
            assert_leaves_alone("strictness", &format!("f(a) = {body}; g := 0; g; g := 1; f(1)"));
        }
    }

    #[test]
    fn a_parameter_that_is_evaluated_afresh_never_leads() {
        assert_leaves_alone("strictness", "f(expr(a)) = a; f(1)");
    }

    #[test]
    fn the_order_is_that_of_evaluation_also_through_a_call() {
        assert_shows(
            "strictness",
            "g(a, b) = b - a; f(x, y) = g(x, y); f(1, 2)",
            "leads with y, x",
        );
    }
}
