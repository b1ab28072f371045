//! Finds the steps that only add to one end of a loop's value, and leaves just what they add. Their
//! rounds then write into one buffer, with no value in between.

use super::fold_literals::fold;
use crate::languages::retype::ast::{Effect, Expr, Kind, Program, Statement, Step, VariableId};

pub(super) fn run(Program { main, types, .. }: &mut Program) {
    main.body.rewrite(&mut |expr| {
        // A loop to a fixed point compares whole values.
        if let Kind::Loop(subject, _, steps) = &mut expr.kind
            && !types.has_fixed_points(subject.ty)
        {
            steps.iter_mut().for_each(gather);
        }
    });
}

fn gather(Step { lambda, effect }: &mut Step) {
    let previous = lambda.parameters[0];
    let uses = count_uses(&lambda.body, previous);
    let mut results = Vec::new();
    find_results(&mut lambda.body, &mut results);
    let is_previous = |part: &mut Expr| matches!(part.kind, Kind::Variable(id) if id == previous);
    for candidate in [Effect::Append, Effect::Prepend] {
        if uses == results.len()
            && results.iter_mut().all(|result| is_previous(end(result, candidate)))
        {
            for result in results {
                end(result, candidate).take();
                fold(result);
            }
            *effect = candidate;
            return;
        }
    }
}

/// The expressions that can give the value of `expr`.
fn find_results<'a>(expr: &'a mut Expr, results: &mut Vec<&'a mut Expr>) {
    if !matches!(expr.kind, Kind::Block(..) | Kind::Split(..) | Kind::Select(..)) {
        return results.push(expr);
    }
    match &mut expr.kind {
        Kind::Block(_, result) => find_results(result, results),
        Kind::Split(_, lambda) => find_results(&mut lambda.body, results),
        Kind::Select(_, arms) => {
            arms.iter_mut().for_each(|arm| find_results(&mut arm.body, results))
        }
        _ => {}
    }
}

/// The part of `result` where the previous value stands if the step has `effect`.
fn end(result: &mut Expr, effect: Effect) -> &mut Expr {
    if !matches!(result.kind, Kind::Concat(_)) {
        return result;
    }
    let mut parts = result.children_mut();
    parts.swap_remove(if effect == Effect::Append { 0 } else { parts.len() - 1 })
}

fn count_uses(expr: &Expr, variable: VariableId) -> usize {
    let own = match &expr.kind {
        Kind::Variable(id) => usize::from(*id == variable),
        Kind::Block(statements, _) => (statements.iter())
            .filter(|statement| matches!(statement, Statement::Check(_, id) | Statement::LogValue(_, id) if *id == variable))
            .count(),
        _ => 0,
    };
    own + expr.children().into_iter().map(|child| count_uses(child, variable)).sum::<usize>()
}
