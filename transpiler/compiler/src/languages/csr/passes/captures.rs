//! Gives each closure, part and thunk the variables that it needs as operands, since each becomes a
//! Rust function of its own. A variable that is captured and assigned goes into a cell.
//!
//! ```text
//! #include std
//! counter(n) = fn(n := n + 1);
//! counter(0)
//! ```
//! Before:
//! ```text
//! counter(eager n: int): function
//!   closure counter.fn
//! ```
//! After:
//! ```text
//! counter(eager cell n: int): function
//!   closure counter.fn(&n)
//! counter.fn(): int [escapes] [captures eager cell n: int]
//! ```

use crate::languages::csr::ir::{Expr, LocalId, Op, Program};
use std::collections::BTreeSet;

pub(super) fn run(program: &mut Program) {
    for local in &mut program.locals {
        local.is_cell = local.is_bound;
    }
    // A function that can capture is used in one place, so in this order it comes before its user.
    for id in program.reachable.clone() {
        let mut free = program.with_body(id, |program, body| free_variables(body, program));
        let function = &mut program.functions[id];
        for parameter in &function.parameters {
            free.remove(parameter);
        }
        function.captures = free.into_iter().collect();
    }
}

/// Adds the captures inside `expr`, and gives the variables that it uses and does not make.
fn free_variables(expr: &mut Expr, program: &mut Program) -> BTreeSet<LocalId> {
    let mut free = BTreeSet::from_iter(expr.local());
    for operand in &mut expr.operands {
        free.extend(free_variables(operand, program));
    }
    match expr.op {
        Op::Closure(function) | Op::Direct(function) => {
            let captures = program.functions[function].captures.clone();
            capture(&captures, expr, program);
            free.extend(captures);
        }
        Op::Delay(_) => capture(&free, expr, program),
        _ => {}
    }
    for declared in expr.declared() {
        free.remove(declared);
    }
    free
}

/// Makes `locals` the first operands of `expr`.
fn capture<'a>(
    locals: impl IntoIterator<Item = &'a LocalId>,
    expr: &mut Expr,
    program: &mut Program,
) {
    let mut shares = Vec::new();
    for &id in locals {
        let local = &mut program.locals[id];
        local.is_cell |= local.is_assigned;
        shares.push(Expr::leaf(Op::share(id), expr.mark).typed(local.types));
    }
    expr.operands.splice(..0, shares);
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
    fn a_variable_that_is_only_assigned_needs_no_cell() {
        assert_leaves_alone("captures", "f(n) = (n := n + 1; fn(a, a)); f(0)");
    }

    #[test]
    fn a_variable_that_is_only_captured_needs_no_cell() {
        assert_shows("captures", "f(n, other) = fn(n); f(0, 1)", "[captures eager n: int]");
    }
}
