//! Flattens sequences, and turns a choice among single symbols into one class.
//!
//! A class is tested at 64 positions at once, and leaves nothing to backtrack to.
//!
//! ```text
//! x = ('a | 'b | 'c) "de"
//! . "ade"
//! ```
//!
//! ```text
//! rule 1: x = ('a | 'b | 'c) ('d 'e)
//! ```
//!
//! ```text
//! rule 1: x = <'a..'c> 'd 'e
//! ```

use crate::languages::grammar::analysis::make_simplest;
use crate::languages::grammar::ir::Program;

pub(super) fn run(program: &mut Program) {
    for rule in &mut program.rules {
        make_simplest(&mut rule.pattern);
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::grammar::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_class_does_not_move_past_a_longer_option() {
        let change = STAGES.change("simplify", "x = a | b c | b\n. a b c");
        assert_eq!(change.after, change.before);
    }
}
