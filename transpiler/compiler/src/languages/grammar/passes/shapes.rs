//! Spells out a short rule without repetition as the few ways in which it can match.
//!
//! Such a rule needs no backtracking, and each symbol of its replacement has a known origin.
//!
//! ```text
//! ? head = head [skip] {char}
//! . head skip 'a
//! ```
//!
//! ```text
//! rule 1: ?0 head = head [skip] {char}
//!   wakes all
//! ```
//!
//! ```text
//! rule 1: ?0 head = head [skip] {char}
//!   shape @2 head = head skip char
//!   shape @1 head = head char
//!   wakes all
//! ```

use crate::languages::grammar::analysis::{Path, paths};
use crate::languages::grammar::ir::{
    Form, LONGEST_SHAPE, Origin, Piece, Program, Rule, RuleShape, ShapeId,
};
use index_vec::IndexVec;

pub(super) fn run(program: &mut Program) {
    for rule in &mut program.rules {
        if let Some(shapes) = shapes(rule) {
            rule.form = Form::Shapes(shapes);
        }
    }
}

/// `None` if they would be too many or too long.
pub(super) fn shapes(rule: &Rule) -> Option<IndexVec<ShapeId, RuleShape>> {
    let mut shapes: IndexVec<ShapeId, RuleShape> = IndexVec::new();
    for path in paths(&rule.pattern)? {
        let is_shadowed = shapes.iter().any(|earlier| shadows(earlier, &path));
        if !path.classes.is_empty() && !is_shadowed {
            shapes.push(shape(path, rule)?);
        }
    }
    Some(shapes)
}

/// Whether `earlier` matches wherever `path` does, as `a` does in `a | a b`.
fn shadows(earlier: &RuleShape, path: &Path<'_>) -> bool {
    let mut pairs = path.classes.iter().zip(&earlier.classes);
    earlier.classes.len() <= path.classes.len() && pairs.all(|(own, other)| own.is_within(other))
}

fn shape(path: Path<'_>, rule: &Rule) -> Option<RuleShape> {
    let mut replacement = Vec::new();
    for piece in &rule.replacement {
        match *piece {
            Piece::Symbol(symbol) => replacement.push(Origin::Symbol(symbol)),
            Piece::Column(column) => replacement.push(Origin::Column(column)),
            Piece::Input => replacement.push(Origin::Input),
            Piece::Capture(capture) => {
                // A capture that is not on this path is empty.
                if let Some(held) = path.captures.iter().find(|held| held.capture == capture) {
                    replacement.extend(held.offsets.clone().map(Origin::Matched));
                }
            }
        }
        if replacement.len() > LONGEST_SHAPE {
            return None;
        }
    }
    let classes = path.classes.into_iter().cloned().collect();
    Some(RuleShape { classes, replacement, jumps: None })
}

#[cfg(test)]
mod tests {
    use crate::languages::grammar::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_rule_that_repeats_or_is_large_has_no_shapes() {
        let seventeen = "\"abcdefghijklmnopq\"";
        let long_pattern = format!("x = {seventeen}");
        let long_replacement = format!("{seventeen} = x");
        for rule in ["x = a+", "x = [a] [b] [c] [d] e", &long_pattern, &long_replacement] {
            let change = STAGES.change("shapes", &format!("{rule}\n."));
            assert_eq!(change.after, change.before);
        }
    }

    #[test]
    fn only_a_shape_that_is_never_preferred_is_left_out() {
        let count = |source| STAGES.change("shapes", source).after.matches("shape").count();
        assert_eq!(count("x = a | a b\n."), 1);
        assert_eq!(count("x = a b | a\n."), 2);
        assert_eq!(count("x = a | _ b\n."), 2);
    }
}
