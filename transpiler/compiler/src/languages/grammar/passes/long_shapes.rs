//! Cuts a pattern with runs of one class into the fixed parts between them, and its replacement
//! into edits between the captures that stay where they are.
//!
//! The runtime remembers the runs that it has crossed, so such a step costs what it changes, however
//! long its match is. A trace shows whole matches, so a traced program has no long shapes.
//!
//! ```text
//! queue ? 'b end = queue 'a {char*} end
//! . queue "aa" end
//! ```
//!
//! ```text
//! rule 1: queue ?0 'b end = queue 'a {char*} end
//!   wakes all
//! ```
//!
//! ```text
//! rule 1: queue ?0 'b end = queue 'a {char*} end
//!   parts (queue 'a) char* (end)
//!   edit 0+1..0+2:
//!   edit 1+0..1+0: 'b
//! ```

use crate::languages::grammar::analysis::paths;
use crate::languages::grammar::ir::{
    Bridge, Capture, Class, Edit, Form, LONGEST_SHAPE, LongShape, PartId, Pattern, Piece, Place,
    Program, Rule,
};
use index_vec::{IndexVec, index_vec};

// These bound the code of one rule. Each part becomes a variable, as each symbol of a shape does.
const MOST_PARTS: usize = LONGEST_SHAPE;
const MOST_SYMBOLS: usize = 256;

/// What follows a choice is tried again for each option, so this bounds the product of those.
const MOST_WAYS: usize = 16;

const START: Place = Place { part: PartId::from_usize_unchecked(0), offset: 0 };

pub(super) fn run(program: &mut Program) {
    for rule in &mut program.rules {
        if let Some(shape) = long_shape(rule) {
            rule.form = Form::Long(shape);
        }
    }
}

/// `None` for a pattern without a run, or with one inside a choice or another repetition.
pub(super) fn long_shape(rule: &Rule) -> Option<LongShape> {
    if rule.pattern.longest().is_some() || rule.pattern.can_be_empty() {
        return None;
    }
    let mut shape = LongShape {
        parts: index_vec![Vec::new()],
        bridges: IndexVec::new(),
        captures: index_vec![START..START; rule.captures],
        edits: Vec::new(),
        anchor: START.part,
        has_sole_anchor: false,
    };
    append(&rule.pattern, &mut shape)?;
    shape.edits = edits(rule, &shape);
    is_small(&shape).then_some(shape)
}

fn is_small(shape: &LongShape) -> bool {
    let mut ways: usize = 1;
    for bridge in &shape.bridges {
        if let Bridge::Choice(options) = bridge {
            ways = ways.saturating_mul(options.len());
        }
    }
    let symbols = shape.symbols_before(shape.parts.next_idx());
    shape.parts.len() <= MOST_PARTS && symbols <= MOST_SYMBOLS && ways <= MOST_WAYS
}

fn append(pattern: &Pattern, shape: &mut LongShape) -> Option<()> {
    match pattern {
        Pattern::Class(class) => shape.parts.last_mut()?.push(class.clone()),
        Pattern::Sequence(parts) => parts.iter().try_for_each(|part| append(part, shape))?,
        Pattern::Capture(Capture { id, part }) => {
            let start = end(shape);
            append(part, shape)?;
            shape.captures[*id] = start..end(shape);
        }
        Pattern::Star(part) => add_bridge(Bridge::Run(part.as_class()?.clone()), shape),
        Pattern::Plus(part) => {
            let class = part.as_class()?;
            append(part, shape)?;
            add_bridge(Bridge::Run(class.clone()), shape);
        }
        Pattern::Choice(_) | Pattern::Optional(_) => add_bridge(choice(pattern)?, shape),
    }
    Some(())
}

fn add_bridge(bridge: Bridge, shape: &mut LongShape) {
    shape.bridges.push(bridge);
    shape.parts.push(Vec::new());
}

fn choice(pattern: &Pattern) -> Option<Bridge> {
    let mut options = Vec::new();
    for path in paths(pattern)? {
        if !path.captures.is_empty() {
            return None;
        }
        options.push(path.classes.into_iter().cloned().collect());
    }
    Some(Bridge::Choice(options))
}

/// The place after all that `shape` has so far.
fn end(shape: &LongShape) -> Place {
    let part = shape.parts.last_idx();
    Place { part, offset: shape.parts[part].len() }
}

/// The `?`s name the captures in their order, so the first use of each outermost one can stay.
fn edits(rule: &Rule, shape: &LongShape) -> Vec<Edit> {
    let mut kept = rule.pattern.outermost_captures().into_iter().peekable();
    let mut edits = Vec::new();
    let mut start = START;
    let mut new = Vec::new();
    for &piece in &rule.replacement {
        let Some(capture) = kept.next_if(|capture| piece == Piece::Capture(capture.id)) else {
            new.push(piece);
            continue;
        };
        let held = &shape.captures[capture.id];
        edits.push(Edit { old: start..held.start, new: std::mem::take(&mut new) });
        start = held.end;
    }
    edits.push(Edit { old: start..end(shape), new });

    for edit in &mut edits {
        trim(edit, shape);
    }
    edits.retain(|edit| edit.old.start != edit.old.end || !edit.new.is_empty());
    if edits.is_empty() {
        // The rule's next search starts from its edits.
        edits.push(Edit { old: START..START, new: Vec::new() });
    }
    edits
}

/// Leaves out the symbols at both ends that `edit` would only put back.
fn trim(Edit { old, new }: &mut Edit, shape: &LongShape) {
    let is_same = |class: Option<&Class>, piece: Option<&Piece>| {
        let symbol = class.and_then(Class::only_symbol);
        symbol.is_some_and(|symbol| piece == Some(&Piece::Symbol(symbol)))
    };
    let after = |place: Place| shape.parts[place.part].get(place.offset);
    let before = |place: Place| shape.parts[place.part][..place.offset].last();
    while old.start != old.end && is_same(after(old.start), new.first()) {
        old.start.offset += 1;
        new.remove(0);
    }
    while old.start != old.end && is_same(before(old.end), new.last()) {
        old.end.offset -= 1;
        new.pop();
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
    fn a_run_in_a_choice_or_of_a_group_is_left_to_the_automaton() {
        for rule in
            ["x = a [b+]", "x = a (b c)*", "? = a* [{b}] c", "? = a {b}*", "x = a b", "x = a*"]
        {
            STAGES.assert_unchanged("long_shapes", &format!("{rule}\n."));
        }
    }

    #[test]
    fn only_the_first_use_of_an_outermost_capture_stays() {
        let after = STAGES.change("long_shapes", "? ? x ? = {a {b*}} [c] d\n.").after;
        let expected = "  parts (a) b* () [c | ] (d)\n  edit 1+0..2+1: ?1 x ?0\n  wakes";
        assert!(after.contains(expected), "{after}");
    }

    #[test]
    fn a_rule_that_changes_nothing_still_has_an_edit() {
        let after = STAGES.change("long_shapes", "a ? = a {b*}\n.").after;
        assert!(after.contains("edit 0+0..0+0:\n"), "{after}");
    }
}
