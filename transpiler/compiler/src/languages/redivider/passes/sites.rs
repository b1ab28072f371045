//! Drops the sites that no code refers to any more.

use crate::languages::redivider::ir::{Expr, Failure, Program};

pub(super) fn run(program: &mut Program) {
    let mut unused: Vec<_> = program.sites.drain(..).map(Some).collect();
    let mut numbers = vec![0; unused.len()];
    let mut keep = |site: &mut usize| {
        if let Some(first_use) = unused[*site].take() {
            numbers[*site] = program.sites.len();
            program.sites.push(first_use);
        }
        *site = numbers[*site];
    };
    program.declarations.iter_mut().for_each(|declaration| keep(&mut declaration.site));
    for parser in &mut program.parsers {
        parser.body.rewrite(&mut |expr| {
            let failures = match expr {
                Expr::Passed(site) => return keep(site),
                Expr::Sequence(steps) => steps.iter_mut().map(|step| &mut step.failure).collect(),
                Expr::Within(within) => vec![&mut within.failure],
                _ => return,
            };
            for failure in failures {
                if let Failure::Hard(site) = failure {
                    keep(site);
                }
            }
        });
    }
}
