//! Rejects a parser that always calls itself before anything has looked at the input.

use crate::diagnostic::Report;
use crate::graph::Components;
use crate::languages::redivider::ast;
use crate::languages::redivider::ir::{Expr, Program};

/// What an expression does first.
#[derive(Clone, Copy, PartialEq)]
enum Opening {
    /// It runs only strings and variables, and succeeds.
    Inert,
    Call(usize),
    Other,
}

pub(super) fn check(program: &Program, declarations: &[ast::Declaration], report: &mut Report) {
    const MOST_NAMED: usize = 10;
    let first_call =
        |body| if let Opening::Call(callee) = opening(body) { vec![callee] } else { Vec::new() };
    let edges: Vec<Vec<usize>> =
        program.parsers.iter().map(|parser| first_call(&parser.body)).collect();
    let components = Components::new(&edges);
    for cycle in components.members.iter().filter(|cycle| components.is_cyclic[cycle[0]]) {
        let path = std::iter::successors(Some(cycle[0]), |&index| edges[index].first().copied());
        let mut names: Vec<&str> = path
            .take(cycle.len().min(MOST_NAMED))
            .map(|index| &*declarations[index].name.text)
            .collect();
        names.extend((cycle.len() > MOST_NAMED).then_some("..."));
        let ast::Name { text, span } = &declarations[cycle[0]].name;
        let path = names.join(" -> ");
        report
            .error(
                *span,
                format!("left recursion: `{text}` always calls itself first ({path} -> {text})"),
            )
            .hint("consume something before the call, as in `sum: term + (/-/ + sum | \"\").`");
    }
}

fn opening(expr: &Expr) -> Opening {
    match expr {
        Expr::Text(_) | Expr::Variable(_) => Opening::Inert,
        Expr::Call(call) => Opening::Call(call.parser),
        Expr::Choice(alternatives) => opening(&alternatives[0].expr),
        Expr::Sequence(steps) => {
            let mut openings = steps.iter().map(|step| opening(&step.expr));
            openings.find(|&opening| opening != Opening::Inert).unwrap_or(Opening::Inert)
        }
        Expr::Within(within) => match opening(&within.input) {
            Opening::Inert if opening(&within.parser) != Opening::Inert => Opening::Other,
            opening => opening,
        },
        _ => Opening::Other,
    }
}
