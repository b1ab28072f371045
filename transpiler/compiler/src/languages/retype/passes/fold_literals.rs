//! Flattens concatenations, and joins the characters in them into literals. A text is written as
//! one expression for each character, and would otherwise be put together in each evaluation.
//!
//! ```text
//! ^i `a `b{2} $i''
//! ```
//!
//! ```text
//! "a"
//! concatenate: (b{2} .*)
//!   repeat 2 times: b{2}
//!     "b"
//!   $i: .*
//! ```
//!
//! ```text
//! "abb"
//! $i: .*
//! ```

use crate::languages::retype::ir::{Expr, Program};
use crate::walk::TreeMut;

pub(super) fn run(program: &mut Program) {
    program.main.body.rewrite(&mut Expr::fold);
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_long_repetition_is_not_written_out() {
        STAGES.assert_unchanged("fold_literals", "^i `a{65} $i b'");
    }
}
