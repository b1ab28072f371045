//! Removes the options after `.*`, which are never chosen. `.*` is then the last, and needs no test.
//!
//! ```text
//! ^i [a .* b] k: $i $k: 1 ^o 2 3
//! ```
//!
//! ```text
//! case .* of $o: .*
//!   "2"
//! case b
//!   "3"
//! ```
//!
//! ```text
//! case .* of $o: .*
//!   "2"
//! ```

use crate::languages::retype::ir::{Kind, Program};
use crate::languages::retype::types::Types;
use crate::walk::TreeMut;

pub(super) fn run(program: &mut Program) {
    program.main.body.rewrite(&mut |expr| {
        if let Kind::Select(_, arms) = &mut expr.kind
            && let Some(index) = arms.iter().position(|arm| arm.option == Types::ANY)
        {
            arms.truncate(index + 1);
        }
    });
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;
    use crate::languages::retype::passes::leaves_alone;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn options_before_anything_stay() {
        assert!(leaves_alone("prune_options", "^i [a .+ .*] k: $i $k: 1 ^x 2 ^o 3"));
    }
}
