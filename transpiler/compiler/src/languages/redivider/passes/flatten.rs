//! Merges sequences into the sequences around them, and drops the steps that do nothing: a
//! discarded string or variable, and a second name for a variable.

use crate::languages::redivider::ir::{Expr, Failure, Program, Role, Step};

pub(super) fn run(program: &mut Program) {
    for parser in &mut program.parsers {
        let mut aliases: Vec<usize> = (0..parser.variables.len()).collect();
        parser.body.rewrite(&mut |expr| {
            if let Expr::Sequence(steps) = expr {
                let mut flat = Vec::new();
                steps.drain(..).for_each(|step| add(step, &mut flat, &mut aliases));
                *expr = match &mut flat[..] {
                    [] => Expr::EMPTY,
                    [Step { expr, role: Role::Append, failure: Failure::Soft }] => expr.take(),
                    [
                        Step {
                            expr: plain @ (Expr::Text(_) | Expr::Variable(_)),
                            role: Role::Append,
                            ..
                        },
                    ] => plain.take(),
                    _ => Expr::Sequence(flat),
                };
            }
        });
        parser.body.rewrite(&mut |expr| {
            for read in expr.uses_mut() {
                while aliases[read.variable] != read.variable {
                    aliases[read.variable] = aliases[aliases[read.variable]];
                    read.variable = aliases[read.variable];
                }
            }
        });
    }
}

fn add(step: Step, flat: &mut Vec<Step>, aliases: &mut [usize]) {
    let has_one_result =
        |steps: &[Step]| steps.iter().filter(|step| step.role == Role::Append).count() == 1;
    match (step.expr, step.role) {
        (Expr::Text(_) | Expr::Variable(_), Role::Discard) => {}
        (Expr::Text(text), Role::Append) if text.is_empty() => {}
        (Expr::Variable(read), Role::Bind(variable)) => aliases[variable] = read.variable,
        (Expr::Sequence(steps), role)
            if !matches!(role, Role::Bind(_)) || has_one_result(&steps) =>
        {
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
        (expr, role) => flat.push(Step { expr, role, failure: step.failure }),
    }
}
