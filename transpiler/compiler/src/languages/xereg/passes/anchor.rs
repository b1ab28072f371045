//! Finds the searches in which only the first start can win, because the pattern begins with `<` or
//! cannot fail. They need no loop over the starts, and no test for that `<`.
//!
//! ```text
//! <a
//! ```
//! ```text
//! sequence [a, looks back, size 3] {sure}
//!   start [none, blind, empty, looks back, size 1] {a}
//!   'a' [a, size 1] {sure}
//! ```
//! ```text
//! only at the start:
//! 'a' [a, size 1] {sure}
//! ```

use crate::languages::xereg::analysis::gather_sequence;
use crate::languages::xereg::ir::{Kind, Node, Program, Strategy};

pub(super) fn run(program: &mut Program) {
    program.for_each_search(&mut |search, _| {
        if !search.pattern.facts.can_fail || is_anchored(&search.pattern) {
            search.strategy = Strategy::Once;
            drop_leading_start(&mut search.pattern);
        }
    });
}

fn drop_leading_start(pattern: &mut Node) {
    if let Kind::Sequence(items) = &mut pattern.kind
        && items.len() > 1
        && matches!(items[0].kind, Kind::Start)
    {
        *pattern = gather_sequence(items.split_off(1));
    }
}

/// Whether it fails with no effect at every start but the first.
fn is_anchored(node: &Node) -> bool {
    match &node.kind {
        Kind::Start => true,
        Kind::Sequence(items) => items.first().is_some_and(is_anchored),
        Kind::Choice(options) => options.iter().all(is_anchored),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::xereg::STAGES;
    use crate::languages::xereg::passes::assert_unchanged;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_pattern_that_can_match_at_a_later_start_keeps_its_loop() {
        assert_unchanged("anchor", &["<a|b", "<* a", "(b ≠|) <a"]);
    }
}
