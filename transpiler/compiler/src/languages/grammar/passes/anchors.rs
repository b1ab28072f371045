//! Picks the part of a long shape that its search looks for first.
//!
//! Without that, the search tries each place that fits the start of the pattern, and here those are
//! all the `'a`s. An anchor with a head is found with no search for the stretch that it can lie in.
//!
//! ```text
//! ? end = 'a {char*} end
//! . "aba" end
//! ```
//!
//! ```text
//! edit 0+0..0+1:
//! wakes all
//! ```
//!
//! ```text
//! edit 0+0..0+1:
//! anchor is part 1, which occurs once
//! wakes all
//! ```

use crate::languages::grammar::analysis::{Rarities, Rarity};
use crate::languages::grammar::ir::{Form, LongShape, PartId, Program};

/// The best comes first.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Merit {
    Sole,
    Rare,
    Common,
}

pub(super) fn run(program: &mut Program) {
    let rarities = Rarities::of(program);
    for rule in &mut program.rules {
        let Form::Long(shape) = &mut rule.form else { continue };
        // Of equal ones the first is best, since it spares the way back to the start.
        let merits = shape.parts.indices().map(|part| (merit(shape, part, &rarities), part));
        if let Some((merit, part)) = merits.min() {
            shape.anchor = part;
            shape.has_sole_anchor = merit == Merit::Sole;
        }
    }
}

fn merit(shape: &LongShape, part: PartId, rarities: &Rarities) -> Merit {
    if shape.parts[part].is_empty() {
        return Merit::Common;
    }
    match shape.needle(part).iter().map(|class| rarities.get(class)).min() {
        Some(Rarity::Head(_)) => Merit::Sole,
        Some(Rarity::Marker) => Merit::Rare,
        _ => Merit::Common,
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
    fn a_name_that_comes_in_runs_is_no_anchor() {
        STAGES.assert_unchanged("anchors", "= 'a char* b\n= b+ b\n. b b");
        let after = STAGES.change("anchors", "= 'a char* b\n. b b").after;
        assert!(after.contains("anchor is part 1\n"), "{after}");
    }
}
