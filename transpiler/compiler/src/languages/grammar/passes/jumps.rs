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
use crate::languages::grammar::ir::{
    Form, Jumps, Obstacle, Program, Rule, RuleShape, Successor, SymbolTest,
};

// A step tests all of its successors and obstacles. These bound that code, and its time.
const MOST_SUCCESSORS: usize = 32;
const MOST_OBSTACLES: usize = 16;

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
    let known = KnownSymbols::after(shape, rule, program);
    let mut obstacles = obstacles(&known, rule, program)?;
    let candidates = candidates(&known, rule, program)?;
    let are_accompanied: Vec<bool> =
        (0..candidates.len()).map(|index| is_accompanied(index, &candidates, program)).collect();
    let mut successors = Vec::new();
    for (candidate, is_accompanied) in candidates.into_iter().zip(are_accompanied) {
        if is_accompanied {
            add(Obstacle { tests: candidate.overlap.tests, needs: Vec::new() }, &mut obstacles)?;
        } else {
            successors.push(candidate);
        }
    }
    (!successors.is_empty()).then_some(Jumps { successors, obstacles })
}

/// `None` if `obstacle` always holds.
fn add(obstacle: Obstacle, obstacles: &mut Vec<Obstacle>) -> Option<()> {
    if obstacle.tests.is_empty() && obstacle.needs.is_empty() {
        return None;
    }
    if !obstacles.contains(&obstacle) {
        obstacles.push(obstacle);
    }
    Some(())
}

/// Whether another candidate matches whenever the one at `index` does. `go 'a` can never be the
/// only match in a program that also has the pattern `go char`.
fn is_accompanied(index: usize, candidates: &[Successor], program: &Program) -> bool {
    // The tests alone do not say whether a table matches.
    let is_plain = |candidate: &Successor| program.rules[candidate.rule].table.is_none();
    let own_tests = &candidates[index].overlap.tests;
    let is_implied = |test: &SymbolTest| {
        own_tests.iter().any(|own| own.offset == test.offset && own.class.is_within(&test.class))
    };
    let mut others = candidates[..index].iter().chain(&candidates[index + 1..]);
    is_plain(&candidates[index])
        && others.any(|other| is_plain(other) && other.overlap.tests.iter().all(is_implied))
}

/// Every match that may overlap the replacement, or `None` if they are too many.
fn candidates(known: &KnownSymbols, rule: &Rule, program: &Program) -> Option<Vec<Successor>> {
    let mut candidates = Vec::new();
    for (rule_id, next_rule) in program.rules.iter_enumerated() {
        if !rule.wakes.contains(rule_id) {
            continue;
        }
        for (shape_id, next_shape) in next_rule.shapes().iter_enumerated() {
            for overlap in known.overlaps(&next_shape.classes) {
                candidates.push(Successor { rule: rule_id, shape: shape_id, overlap });
            }
        }
        if candidates.len() > MOST_SUCCESSORS {
            return None;
        }
    }
    Some(candidates)
}

/// `None` if a few tests and counts cannot rule out a match of each woken rule without shapes.
fn obstacles(known: &KnownSymbols, rule: &Rule, program: &Program) -> Option<Vec<Obstacle>> {
    let mut obstacles = Vec::new();
    for (id, woken) in program.rules.iter_enumerated() {
        if !rule.wakes.contains(id) || !woken.shapes().is_empty() {
            continue;
        }
        let all_tests = match woken.long_shape().and_then(|shape| known.places_of(shape)) {
            Some(places) => places.into_iter().map(|place| place.tests).collect(),
            None => vec![Vec::new()],
        };
        for tests in all_tests {
            add(Obstacle { tests, needs: woken.census.needs.clone() }, &mut obstacles)?;
        }
        if obstacles.len() > MOST_OBSTACLES {
            return None;
        }
    }
    Some(obstacles)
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
    fn a_match_that_is_never_the_only_one_is_no_successor() {
        let after = STAGES.change("jumps", "go = start\nx = go 'a\ny = go char\n. start 'b").after;
        assert!(after.contains("no jump if @1 is 'a\n"), "{after}");
        assert!(after.contains("jump to rule 3") && !after.contains("jump to rule 2"), "{after}");
    }

    #[test]
    fn there_is_no_jump_if_another_match_is_certain_or_cannot_be_ruled_out() {
        for source in ["a a = a\n. a", "1 go = go 0\nx = (1 | 2)+\n. go 0"] {
            let change = STAGES.change("jumps", source);
            assert_eq!(change.after, change.before);
        }
    }
}
