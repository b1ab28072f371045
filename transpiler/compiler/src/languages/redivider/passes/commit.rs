//! Marks the steps and the parsers that cannot fail softly, which then need no code for it.
//!
//! ```text
//! main: /a/ + /b*/.
//! ```
//! ```text
//! /a/ (soft)
//! /b*/ (hard: /b*/)
//! ```
//! ```text
//! /a/ (soft)
//! /b*/
//! ```

use crate::languages::redivider::analysis::first;
use crate::languages::redivider::ir::{Expr, Failure, Program};
use crate::walk::TreeMut;

pub(super) fn run(program: &mut Program) {
    let firsts = &program.firsts;
    let mark = |failure: &mut Failure, expr: &Expr| {
        if first::of(expr, firsts).never_fails() {
            *failure = Failure::Never;
        }
    };
    for (id, parser) in program.parsers.iter_mut_enumerated() {
        parser.can_fail_softly = !firsts.parsers[id].never_fails();
        parser.body.rewrite(&mut |expr| match expr {
            Expr::Sequence(steps) => {
                for step in steps {
                    mark(&mut step.failure, &step.expr);
                }
            }
            Expr::Within(within) => mark(&mut within.failure, &within.parser),
            _ => {}
        });
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::*;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn what_fails_only_at_the_end_can_still_fail() {
        assert_unchanged("commit", "main: /a/ + /(?s)./[/b+/].");
    }

    #[test]
    fn alternatives_can_cover_every_input_together() {
        let after = STAGES.change("commit", "main: /(?s)./ | /$/.").after;
        assert!(after.starts_with("parser main: never fails softly"), "{after}");
    }
}
