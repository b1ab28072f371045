//! Marks what is worth a table of results: a function of one small type that does real work, and
//! what a loop over characters adds for each.
//!
//! A table is filled as the program runs, so a function may fail or never end for some arguments.

use crate::languages::retype::ast::{Effect, Expr, Kind, Program, Statement, Step, Strategy};
use crate::languages::retype::types::{Count, Facts, Type};

/// A table has some hundred entries. Text uses few characters, however many its type allows.
const MOST_VALUES: u128 = 512;
/// The runtime's key is one word.
const MOST_BYTES: u64 = 7;

pub(super) fn run(Program { main, types, variables, .. }: &mut Program) {
    if main.body.any(&mut logs) {
        return;
    }
    main.body.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Block(statements, _) => {
            for statement in statements {
                if let Statement::Function(_, lambda) = statement
                    && let [parameter] = lambda.parameters[..]
                    && let Type::Text(ty) = variables[parameter].ty
                    && is_small(types.facts(ty))
                    && lambda.body.any(&mut is_costly)
                {
                    lambda.strategy = Strategy::Tabulated;
                }
            }
        }
        Kind::Loop(subject, _, steps) => {
            let body = types.repetition(subject.ty).map(|(body, ..)| types.facts(body));
            if let [Step { lambda, effect: Effect::Append | Effect::Prepend }] = &mut steps[..]
                && body.is_some_and(|body| body.characters() == Some(1) && !body.is_constant)
                && !is_plain_write(&lambda.body)
            {
                lambda.strategy = Strategy::Tabulated;
            }
        }
        _ => {}
    });
}

fn logs(expr: &Expr) -> bool {
    let is_log =
        |statement: &Statement| matches!(statement, Statement::Log(..) | Statement::LogValue(..));
    matches!(&expr.kind, Kind::Block(statements, _) if statements.iter().any(is_log))
}

fn is_small(facts: &Facts) -> bool {
    let fits = facts
        .longest
        .is_some_and(|longest| longest.saturating_mul(facts.widths.1.into()) <= MOST_BYTES);
    facts.longest == Some(1) || (fits && matches!(facts.count, Count::Last(..MOST_VALUES)))
}

fn is_costly(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Loop(..) | Kind::Nth(..) | Kind::Call(..))
}

/// Whether writing it is no more work than looking up a result of several bytes.
fn is_plain_write(expr: &Expr) -> bool {
    let is_atom = |part: &Expr| matches!(part.kind, Kind::Literal(_) | Kind::Variable(_));
    matches!(expr.kind, Kind::Literal(_))
        || matches!(&expr.kind, Kind::Concat(parts) if parts.iter().all(is_atom))
}
