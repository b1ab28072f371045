//! Merges sequences into the sequences around them, so that `stream` sees a variable's binding and
//! its use side by side. It also drops the steps that do nothing: an empty or a discarded string, a
//! discarded variable, and a second name for a variable.
//!
//! ```text
//! main: { x: /a/; y: x; y + "!" }.
//! ```
//! ```text
//! x = /a/ (soft)
//! y = x
//! sequence (hard)
//!   y
//!   "!"
//! ```
//! ```text
//! x = /a/ (soft)
//! x
//! "!"
//! ```

use crate::languages::redivider::ir::{Expr, Failure, Program, Role, Step, VariableId};
use crate::walk::TreeMut;
use index_vec::IndexVec;
use std::mem::take;

/// For each variable, the one that it is a second name for, or else itself.
type Aliases = IndexVec<VariableId, VariableId>;

pub(super) fn run(program: &mut Program) {
    for parser in &mut program.parsers {
        let mut aliases: Aliases = parser.variables.indices().collect();
        parser.body.rewrite(&mut |expr| {
            if let Expr::Sequence(steps) = expr {
                let mut flat = Vec::new();
                for step in take(steps) {
                    add(step, &mut flat, &mut aliases);
                }
                *expr = sequence(flat);
            }
        });
        parser.body.rewrite(&mut |expr| {
            for read in expr.uses_mut() {
                read.variable = original(read.variable, &mut aliases);
            }
        });
    }
}

/// Adds what is left of `step` to `flat`.
fn add(step: Step, flat: &mut Vec<Step>, aliases: &mut Aliases) {
    match (step.expr, step.role) {
        (expr, Role::Discard | Role::Skip) if expr.is_inert() => {}
        (Expr::Text(text), Role::Append) if text.is_empty() => {}
        (Expr::Variable(read), Role::Bind(variable)) => aliases[variable] = read.variable,
        (Expr::Sequence(steps), role) if can_merge(&steps, role) => {
            for mut inner in steps {
                if inner.role == Role::Append {
                    inner.role = role;
                }
                if inner.failure == Failure::Soft {
                    inner.failure = step.failure;
                }
                add(inner, flat, aliases);
            }
        }
        (expr, role) => flat.push(Step { expr, role, failure: step.failure, span: step.span }),
    }
}

/// `x: { a; b }` can become `a; x: b`, but in `x: a + b` no single step gives `x`.
fn can_merge(steps: &[Step], role: Role) -> bool {
    match role {
        Role::Bind(_) => steps.iter().filter(|step| step.role == Role::Append).count() == 1,
        Role::Append | Role::Discard | Role::Skip => true,
    }
}

/// The simplest expression that runs `steps`.
fn sequence(mut steps: Vec<Step>) -> Expr {
    match &mut steps[..] {
        [] => Expr::EMPTY,
        [only] if only.role == Role::Append && fails_like_its_expr(only) => only.expr.take(),
        _ => Expr::Sequence(steps),
    }
}

fn fails_like_its_expr(step: &Step) -> bool {
    step.failure == Failure::Soft || step.expr.is_inert()
}

/// Follows the aliases from `variable`. It shortens them on the way, so that a long chain of names
/// is not walked for each use.
fn original(mut variable: VariableId, aliases: &mut Aliases) -> VariableId {
    while aliases[variable] != variable {
        let next = aliases[variable];
        aliases[variable] = aliases[next];
        variable = aliases[variable];
    }
    variable
}

#[cfg(test)]
mod tests {
    use crate::languages::redivider::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_variable_of_several_pieces_keeps_its_sequence() {
        STAGES.assert_unchanged("flatten", "main: { x: /a/ + /b/; x }.");
    }

    #[test]
    fn a_failure_that_is_hard_stays_hard() {
        let after = STAGES.change("flatten", r#"main: "" + /a/."#).after;
        assert!(after.ends_with("  sequence\n    /a/ (hard: `a`)\n"), "{after}");
    }
}
