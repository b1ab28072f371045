//! Removes the functions that the main search does not lead to, or no longer does after `inline`. Their
//! code would set off the warning about dead code, and would take from the budgets of later passes.
//!
//! ```text
//! [f ~ ø @a] [g ~ ø @b ≠] g
//! ```
//! ```text
//! function f
//!   'a'
//! function g
//!   sequence
//!     'b'
//!     stop
//! search
//!   call g
//! ```
//! ```text
//! function g
//!   sequence
//!     'b'
//!     stop
//! search
//!   call g
//! ```

use crate::bug::OrBug;
use crate::languages::xereg::analysis::reached_functions;
use crate::languages::xereg::ir::{FunctionId, Kind, Program};
use index_vec::IndexVec;
use std::mem::take;

pub(super) fn run(program: &mut Program) {
    let is_reached = reached_functions(program);
    if is_reached.iter().all(|&reached| reached) {
        return;
    }
    let mut new_ids: IndexVec<FunctionId, Option<FunctionId>> = IndexVec::new();
    for (id, function) in take(&mut program.functions).into_iter_enumerated() {
        if is_reached[id] {
            new_ids.push(Some(program.functions.push(function)));
        } else {
            new_ids.push(None);
        }
    }
    program.rewrite(&mut |node| {
        if let Kind::Call { function, .. } = &mut node.kind {
            *function = new_ids[*function].or_bug("what a reached function calls is reached");
        }
    });
}

#[cfg(test)]
mod tests {
    use crate::languages::xereg::STAGES;
    use crate::languages::xereg::passes::assert_unchanged;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_function_that_only_another_calls_stays() {
        assert_unchanged("prune", &["[f ~ ø @a ≠] [g ~ ø @b f] g"]);
    }
}
