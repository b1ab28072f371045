//! Puts the code of all jumps into one loop, if the shapes are few.
//!
//! There the place in the sequence stays in registers. Otherwise each step is a call through a
//! table.
//!
//! ```text
//! 1 go = go 0
//! . go go 0 0 1 1
//! ```
//!
//! ```text
//! start go go 0 0 1 1
//! ```
//!
//! ```text
//! start go go 0 0 1 1
//! jumps are inlined
//! ```

use crate::languages::grammar::ir::Program;

/// It guards the time to build, which grows faster than the size of that one function.
const MOST_SHAPES: usize = 64;

pub(super) fn run(program: &mut Program) {
    program.inlines_jumps = program.has_jumps() && program.count_shapes() <= MOST_SHAPES;
}

#[cfg(test)]
mod tests {
    use crate::languages::grammar::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn the_jumps_of_many_shapes_are_not_inlined() {
        let rule = |state| format!("s{} = s{state} [x]\n", state + 1);
        let rules: String = (0..=super::MOST_SHAPES / 2).map(rule).collect();
        let change = STAGES.change("inline", &(rules + ". s0"));
        assert!(change.before.contains("jump to"));
        assert_eq!(change.after, change.before);
    }
}
