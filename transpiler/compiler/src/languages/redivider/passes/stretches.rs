//! Keeps a variable as two positions, if it is a stretch of the input and is only appended while
//! that input is the current one. It then costs nothing to make or to drop.
//!
//! ```text
//! main: { a: /x/; a + a }.
//! ```
//! ```text
//! a = /x/ (soft)
//! ```
//! ```text
//! a:stretch = /x/ (soft)
//! ```

use crate::languages::redivider::ir::{Expr, Program, Role, VariableId};
use crate::walk::Tree;
use index_vec::{IndexVec, index_vec};

/// For each variable that can be a stretch so far, the depth of its binding.
type Candidates = IndexVec<VariableId, Option<usize>>;

pub(super) fn run(program: &mut Program) {
    for parser in &mut program.parsers {
        let mut candidates = index_vec![None; parser.variables.len()];
        visit(&parser.body, 0, &mut candidates);
        for (id, variable) in parser.variables.iter_mut_enumerated() {
            variable.is_stretch = candidates[id].is_some();
        }
    }
}

/// `depth` counts the `p[q]` that have `expr` in their `p`. Each has another input.
fn visit(expr: &Expr, depth: usize, candidates: &mut Candidates) {
    match expr {
        Expr::Variable(read) => {
            if candidates[read.variable] != Some(depth) {
                candidates[read.variable] = None;
            }
        }
        Expr::Call(call) => {
            for argument in &call.arguments {
                candidates[argument.variable] = None;
            }
        }
        Expr::Within(within) => {
            visit(&within.input, depth, candidates);
            visit(&within.parser, depth + 1, candidates);
        }
        Expr::Sequence(steps) => {
            for step in steps {
                visit(&step.expr, depth, candidates);
                if let Role::Bind(variable) = step.role
                    && let Expr::Consumed(_) = step.expr
                {
                    candidates[variable] = Some(depth);
                }
            }
        }
        _ => {
            for part in expr.parts() {
                visit(part, depth, candidates);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::redivider::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_variable_that_is_read_on_another_input_is_a_text() {
        STAGES.assert_unchanged("stretches", "main: { a: /x/; (/y/ + a)[/.*/] }.");
    }

    #[test]
    fn so_is_an_argument() {
        STAGES.assert_unchanged("stretches", "f(x): { a: /x/; f(a) } | x.");
    }
}
