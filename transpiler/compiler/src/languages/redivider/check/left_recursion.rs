//! Rejects a parser that always calls itself before anything has looked at the input.

use crate::bug::bug;
use crate::diagnostic::Report;
use crate::graph::{Cycles, Graph};
use crate::languages::redivider::ir::{Expr, ParserId, Program};

/// How many parsers of a cycle its message names. It only keeps the message short.
const MOST_NAMED: usize = 10;

/// What an expression does first.
#[derive(Clone, Copy, PartialEq)]
enum Opening {
    /// It runs only strings and variables, and succeeds.
    Inert,
    Call(ParserId),
    Other,
}

pub(super) fn check(program: &Program, report: &mut Report) {
    let mut edges = Vec::new();
    for parser in &program.parsers {
        edges.push(match opening(&parser.body) {
            Opening::Call(callee) => vec![callee],
            Opening::Inert | Opening::Other => Vec::new(),
        });
    }
    let first_calls = Graph::from_iter(edges);
    let cycles = Cycles::of(&first_calls);
    for members in &cycles.members {
        if cycles.is_cyclic[members[0]] {
            report_cycle(members, &first_calls, program, report);
        }
    }
}

fn report_cycle(
    members: &[ParserId],
    first_calls: &Graph<ParserId>,
    program: &Program,
    report: &mut Report,
) {
    let declaration = |parser: ParserId| &program.declarations[program.parsers[parser].declaration];
    let mut path: Vec<&str> = Vec::new();
    let mut member = members[0];
    for _ in 0..members.len().min(MOST_NAMED) {
        path.push(&declaration(member).name);
        member = first_calls.successors(member)[0];
    }
    if members.len() > MOST_NAMED {
        path.push("...");
    }
    let path = path.join(" -> ");
    let start = declaration(members[0]);
    let name = &start.name;
    let message = format!("left recursion: `{name}` always calls itself first ({path} -> {name})");
    let hint = "consume something before the call, as in `sum: term + (/-/ + sum | \"\").`";
    report.error(start.name_span, message).hint(hint);
}

fn opening(expr: &Expr) -> Opening {
    match expr {
        Expr::Text(_) | Expr::Variable(_) => Opening::Inert,
        Expr::Match(_) | Expr::Consumed(_) => Opening::Other,
        Expr::Call(call) => Opening::Call(call.parser),
        Expr::Choice(alternatives) => opening(&alternatives[0].expr),
        Expr::Sequence(steps) => {
            for step in steps {
                let opening = opening(&step.expr);
                if opening != Opening::Inert {
                    return opening;
                }
            }
            Opening::Inert
        }
        Expr::Within(within) => match opening(&within.input) {
            // In `a: a["x"].` the call gets another input, so it is no left recursion.
            Opening::Inert if opening(&within.parser) != Opening::Inert => Opening::Other,
            opening => opening,
        },
        Expr::Passed(_) | Expr::Scan(_) | Expr::Dispatch(_) | Expr::Part(_) => {
            bug("no pass has run yet")
        }
    }
}
