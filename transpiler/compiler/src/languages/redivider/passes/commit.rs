//! Marks the parts that cannot fail softly, which then need no code for it.

use crate::languages::redivider::first::Firsts;
use crate::languages::redivider::ir::{Expr, Failure, Program};

pub(super) fn run(program: &mut Program) {
    let firsts = Firsts::new(program);
    let mark = |failure: &mut Failure, expr: &Expr| {
        if firsts.of(expr).never_fails() {
            *failure = Failure::Never;
        }
    };
    for parser in &mut program.parsers {
        parser.body.rewrite(&mut |expr| match expr {
            Expr::Sequence(steps) => {
                steps.iter_mut().for_each(|step| mark(&mut step.failure, &step.expr))
            }
            Expr::Within(within) => mark(&mut within.failure, &within.parser),
            // The code of a later alternative could read a variable that this one has moved.
            Expr::Choice(alternatives) => {
                let last = alternatives.iter().position(|each| firsts.of(&each.expr).never_fails());
                alternatives.truncate(last.map_or(usize::MAX, |last| last + 1));
            }
            _ => {}
        });
    }
}
