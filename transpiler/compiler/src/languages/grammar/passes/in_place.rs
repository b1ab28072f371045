//! Lets a rule that keeps the length of its match overwrite that at once.
//!
//! Any other rule collects its edits, and makes them when its step ends. A trace needs that, to
//! show the old symbols beside the new ones.
//!
//! ```text
//! b a = a b
//! . a b
//! ```
//!
//! ```text
//! shape b a = a b
//! wakes all
//! ```
//!
//! ```text
//! shape b a = a b
//! in place
//! wakes all
//! ```

use crate::languages::grammar::ir::Program;

pub(super) fn run(program: &mut Program) {
    for rule in &mut program.rules {
        let Some(shape) = rule.only_shape() else { continue };
        let keeps_length = shape.classes.len() == shape.replacement.len();
        rule.is_in_place = keeps_length && rule.writes == 0 && !rule.reads();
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
    fn a_rule_that_can_change_the_length_or_has_an_effect_collects_its_edits() {
        for rule in ["b = a b", "b a = a b | c d", "b stdout = 'a", "stdin = a"] {
            let change = STAGES.change("in_place", &format!("{rule}\n."));
            assert_eq!(change.after, change.before);
        }
    }
}
