//! Lets a step go straight to the next one, without a search.
//!
//! If a step replaces the only match in the sequence, any match after it overlaps the replacement.
//! This lists those for each shape, with only the tests that the known symbols leave open. A trace
//! shows each step from the search, so a traced program has no jumps.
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
//!   jump to rule 1 at @1 if @2 is 0
//!   jump to rule 2 at @1 if @2 is 1
//! in place
//! ```

use crate::languages::grammar::analysis::{KnownSymbols, can_compare_shapes};
use crate::languages::grammar::ir::{Form, Jumps, Program, Rule, RuleShape, Successor, SymbolId};

// A step tests all of its successors and obstacles. These bound that code, and its time.
const MOST_SUCCESSORS: usize = 32;
const MOST_OBSTACLES: usize = 8;

pub(super) fn run(program: &mut Program) {
    if !can_compare_shapes(program) {
        return;
    }
    for id in program.rules.indices() {
        let rule = &program.rules[id];
        let all_jumps: Vec<Option<Jumps>> =
            rule.shapes().iter().map(|shape| jumps(shape, rule, program)).collect();
        if let Form::Shapes(shapes) = &mut program.rules[id].form {
            for (shape, jumps) in shapes.iter_mut().zip(all_jumps) {
                shape.jumps = jumps;
            }
        }
    }
}

fn jumps(shape: &RuleShape, rule: &Rule, program: &Program) -> Option<Jumps> {
    let obstacles = obstacles(rule, program)?;
    let successors = successors(shape, rule, program)?;
    // With two certain successors, the step never leaves a single match.
    let certain = successors.iter().filter(|successor| successor.is_certain()).count();
    (!successors.is_empty() && certain <= 1).then_some(Jumps { successors, obstacles })
}

/// `None` if they are too many.
fn successors(shape: &RuleShape, rule: &Rule, program: &Program) -> Option<Vec<Successor>> {
    let known = KnownSymbols::after(shape, program);
    let mut successors = Vec::new();
    for (rule_id, next_rule) in program.rules.iter_enumerated() {
        if !rule.wakes.contains(rule_id) {
            continue;
        }
        for (shape_id, next_shape) in next_rule.shapes().iter_enumerated() {
            for overlap in known.overlaps(next_shape) {
                successors.push(Successor { rule: rule_id, shape: shape_id, overlap });
            }
        }
        if successors.len() > MOST_SUCCESSORS {
            return None;
        }
    }
    Some(successors)
}

/// `None` if a few counts cannot rule out a match of each woken rule without shapes.
fn obstacles(rule: &Rule, program: &Program) -> Option<Vec<Vec<SymbolId>>> {
    let mut obstacles = Vec::new();
    for (id, woken) in program.rules.iter_enumerated() {
        if rule.wakes.contains(id) && woken.shapes().is_empty() {
            if woken.census.needs.is_empty() {
                return None;
            }
            obstacles.push(woken.census.needs.clone());
        }
    }
    obstacles.sort();
    obstacles.dedup();
    (obstacles.len() <= MOST_OBSTACLES).then_some(obstacles)
}

#[cfg(test)]
mod tests {
    use crate::languages::grammar::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_woken_rule_without_shapes_is_an_obstacle() {
        let after = STAGES.change("jumps", "1 go = go 0\nx = go 1+ end\n. go 0 0").after;
        assert!(after.contains("no jump while there is end 1 go"), "{after}");
    }

    #[test]
    fn there_is_no_jump_if_another_match_is_certain_or_cannot_be_ruled_out() {
        for source in ["a a = a\n. a", "1 go = go 0\nx = (1 | 2)+\n. go 0"] {
            let change = STAGES.change("jumps", source);
            assert_eq!(change.after, change.before);
        }
    }
}
