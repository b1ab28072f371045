//! Finds the options that a Rust pattern on the string's bytes recognizes: constants, and classes
//! of ASCII characters. rustc then chooses among them at once, where tests would run one by one.
//!
//! ```text
//! ^i [(no) 0-9 .*] k: $i $k: 1 ^d 2 ^o 3
//! ```
//!
//! ```text
//! "3"
//! ```
//!
//! ```text
//! match (n o) as "no"
//! match 0-9 as one byte
//! ```

use crate::languages::retype::ir::{BytePattern, Program};
use crate::languages::retype::types::{TypeId, Types};
use crate::walk::Tree;

/// Typedefs can describe a constant that is far too long to write out.
const LARGEST_CONSTANT: u64 = 1024;

pub(super) fn run(Program { main, types, plans, .. }: &mut Program) {
    for expr in main.body.nodes() {
        for arm in expr.tested_arms() {
            if !plans.patterns.contains_key(&arm.option)
                && let Some(pattern) = pattern(arm.option, types)
            {
                plans.patterns.insert(arm.option, pattern);
            }
        }
    }
}

fn pattern(ty: TypeId, types: &Types) -> Option<BytePattern> {
    let facts = types.facts(ty);
    if facts.is_constant && facts.size <= LARGEST_CONSTANT {
        Some(BytePattern::Constant(types.constant(ty)))
    } else if facts.bytes() == Some(1) {
        Some(BytePattern::Byte(types.class(ty)?.as_ref().clone()))
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn wide_characters_and_the_last_option_get_no_pattern() {
        STAGES.assert_unchanged("match_bytes", "^i [a-é a+ x] k: x $k: ^c 1 ^r 2 3");
    }
}
