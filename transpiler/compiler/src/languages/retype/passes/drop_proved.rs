//! Removes the checks that cannot fail. The manual promises that they cost nothing, and one on a
//! loop's previous value would make the loop quadratic.
//!
//! ```text
//! ^i a-z+ w: a $w
//! ```
//!
//! ```text
//! let $w: a-z+
//!   use as: a-z+
//!     "a"
//! ```
//!
//! ```text
//! let $w: a-z+
//!   "a"
//! ```

use crate::languages::retype::ir::{Kind, Program, Statement};
use crate::walk::TreeMut;
use std::mem::take;

pub(super) fn run(Program { main, flows, .. }: &mut Program) {
    let is_proved_check = |statement: &Statement| match statement {
        Statement::Check(flow, _) => flows[*flow].is_proved,
        _ => false,
    };
    main.body.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Check(flow, value) if flows[*flow].is_proved => *expr = value.take(),
        Kind::Block(statements, result) => {
            statements.retain(|statement| !is_proved_check(statement));
            // The block may be empty now, or its result another block.
            *expr = result.take().after(take(statements));
        }
        _ => {}
    });
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_check_that_can_fail_stays() {
        STAGES.assert_unchanged("drop_proved", "\\Vretype2d\n0-9+ n a-z+ w: $n $w");
    }
}
