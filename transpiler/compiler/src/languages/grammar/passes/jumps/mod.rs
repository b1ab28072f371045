//! Lets a step go straight to the next one, without a search.
//!
//! Any match that a step brings about overlaps its replacement. This lists those for each shape,
//! with only the tests that the known symbols leave open. If the first of them overlaps all the
//! others, the code jumps to it. Otherwise they wait on the runtime's agenda. A trace shows each step
//! from the search, so a traced program has no jumps.
//!
//! ```text
//! 1 go = go 0
//! stop = go 1
//! . go 0 0 1 1
//! ```
//!
//! ```text
//! shape 1 go = go 0
//! in place
//! ```
//!
//! ```text
//! shape 1 go = go 0
//!   jump to rule 2 at @1 if @2 is 1
//!   jump to rule 1 at @1 if @2 is 0
//! in place
//! ```

mod order;

use crate::languages::grammar::analysis::{KnownSymbols, can_compare_shapes};
use crate::languages::grammar::ir::{Form, Program, Rule, RuleShape, Successor};

/// A step tests all of its successors. This bounds that code and its time, and has to stay within
/// the 64 bits that the runtime has for them.
const MOST_SUCCESSORS: usize = 40;

pub(super) fn run(program: &mut Program) {
    if !can_compare_shapes(program) {
        return;
    }
    let mut all_jumps = Vec::new();
    for rule in &program.rules {
        all_jumps.extend(rule.shapes().iter().map(|shape| successors(shape, rule, program)));
    }
    if !all_jumps.iter().flatten().flatten().any(|successor| successor.shape.is_some()) {
        return;
    }
    let mut all_jumps = all_jumps.into_iter();
    for rule in &mut program.rules {
        let Form::Shapes(shapes) = &mut rule.form else { continue };
        for (shape, jumps) in shapes.iter_mut().zip(&mut all_jumps) {
            shape.jumps = jumps;
        }
    }
}

/// Every match that may overlap the replacement, or `None` if they are too many.
fn successors(shape: &RuleShape, rule: &Rule, program: &Program) -> Option<Vec<Successor>> {
    let known = KnownSymbols::after(shape, rule, program);
    let mut successors = Vec::new();
    for (id, next) in program.rules.iter_enumerated().filter(|&(id, _)| rule.wakes.contains(id)) {
        let mut add = |shape, overlap| {
            successors.push(Successor { rule: id, shape, overlap, rivals: Vec::new() })
        };
        if next.shapes().is_empty() {
            known.signs_of(next).into_iter().for_each(|overlap| add(None, overlap));
        }
        for (shape_id, next_shape) in next.shapes().iter_enumerated() {
            known.overlaps(&next_shape.classes).for_each(|overlap| add(Some(shape_id), overlap));
        }
        if successors.len() > MOST_SUCCESSORS {
            return None;
        }
    }
    order::arrange(&mut successors, rule, program);
    Some(successors)
}

#[cfg(test)]
mod tests {
    use crate::languages::grammar::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_woken_rule_without_shapes_stops_the_chain() {
        let after = STAGES.change("jumps", "1 go = go 0\nx = go 1+ end\n. go 0 0").after;
        assert!(after.contains("stop for rule 2 at @1 if @2 is 1\n"), "{after}");
    }

    #[test]
    fn of_two_matches_that_overlap_the_pass_decides() {
        let after = STAGES.change("jumps", "y = go char\ngo = start\nx = go 'a\n. start 'b").after;
        let expected = "jump to rule 3 at @0 if @1 is 'a\n    jump to rule 1 at @0 if @1 is char\n";
        assert!(after.contains(expected), "{after}");
    }

    #[test]
    fn a_match_beside_the_next_one_ends_the_chain() {
        let after = STAGES.change("jumps", "a b = start\nx = 1 a\ny = b 1\n. 1 start 1").after;
        assert!(after.contains("if @-1 is 1, unless rule 3 at @1\n"), "{after}");
    }

    #[test]
    fn a_program_in_which_no_shape_follows_another_has_no_jumps() {
        STAGES.assert_unchanged("jumps", "b = a\nx = b+\n. a");
    }
}
