//! Drops the alternatives after one that never fails softly. Their code would be unreachable, which
//! a host that denies warnings could not compile.
//!
//! ```text
//! main: /a*/ | /b/.
//! ```
//! ```text
//! choice
//!   /a*/
//!   /b/
//! ```
//! ```text
//! starts: /a*/, `b`
//! /a*/
//! ```

use crate::languages::redivider::analysis::first;
use crate::languages::redivider::ir::{Expr, Program};
use crate::walk::TreeMut;
use std::mem::take;

pub(super) fn run(program: &mut Program) {
    for parser in &mut program.parsers {
        parser.body.rewrite(&mut |expr| {
            if let Expr::Choice(alternatives) = expr
                && let Some(fallback) = first::fallback(alternatives, &program.firsts)
            {
                alternatives.truncate(fallback + 1);
                *expr = Expr::choice(take(alternatives));
            }
        });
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
    fn alternatives_that_can_be_reached_stay() {
        STAGES.assert_unchanged("prune", r#"main: /a+/ | /b/ + "" | "c"."#);
    }
}
