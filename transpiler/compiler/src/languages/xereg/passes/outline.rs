//! Turns a long list into a shallow tree of short ones. The emitter makes each a Rust function, so that
//! none grows too large for rustc, and closures do not nest deeply.
//!
//! ```text
//! ≠≠≠≠≠≠≠≠≠≠≠≠≠≠≠≠≠≠≠≠≠≠≠≠ a
//! ```
//! ```text
//! sequence [any, effects, looks back] {sure}
//!   stop [any, blind, empty, sure, effects, looks back] {any}
//! ```
//! ```text
//! sequence [any, effects, looks back] {sure}
//!   sequence [any, blind, empty, sure, effects, looks back] {a}
//!     stop [any, blind, empty, sure, effects, looks back] {any}
//! ```

use crate::languages::xereg::analysis::{gather_choice, gather_sequence, gather_text};
use crate::languages::xereg::ir::{Kind, Node, Program};
use crate::outline::shorten_list;

/// Each item of a sequence can be a closure inside that of the item before it, and rustc's time and
/// stack grow with that depth. The exact value does not matter.
const LONGEST_LIST: usize = 24;

pub(super) fn run(program: &mut Program) {
    program.rewrite(&mut |node| match &mut node.kind {
        Kind::Sequence(items) => shorten(items, gather_sequence),
        Kind::Choice(options) => shorten(options, gather_choice),
        Kind::Joined(parts) => shorten(parts, gather_text),
        Kind::Search(search) => shorten(&mut search.prelude, gather_sequence),
        _ => {}
    });
}

fn shorten(list: &mut Vec<Node>, mut gather: fn(Vec<Node>) -> Node) {
    shorten_list(list, LONGEST_LIST, &|_| false, &mut gather);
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
    fn a_list_at_the_limit_stays() {
        assert_unchanged("outline", &[&"≠".repeat(super::LONGEST_LIST)]);
    }
}
