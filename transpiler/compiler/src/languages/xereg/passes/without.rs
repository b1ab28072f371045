//! Turns `(÷x÷)¯`, the language's way to say "a text without `x`", into a search for `x`. As written,
//! it would list every way of both `÷`. A regular `x` is left to the automata.
//!
//! ```text
//! (q ~ .) (÷ _q ÷)¯
//! ```
//! ```text
//! complement [any, blind, empty, reads] {sure}
//! ```
//! ```text
//! any text without [any, blind, empty, reads] {sure}
//! ```

use crate::automata::SymbolSet;
use crate::languages::xereg::analysis::gather_sequence;
use crate::languages::xereg::ir::{Kind, Node, Program, Search, Strategy, Subject};

pub(super) fn run(program: &mut Program) {
    program.rewrite(&mut |node| {
        // A search leaves out tries, and makes the others in another order.
        if let Kind::Complement(excluded) = &node.kind
            && !node.facts.is_regular()
            && !node.facts.has_effects
            && let [before, avoided @ .., after] = excluded.items()
            && is_any_text(before)
            && is_any_text(after)
            && !avoided.is_empty()
        {
            let pattern = gather_sequence(avoided.to_vec());
            let search = Search::new(Subject::Current, pattern, Strategy::AllWays);
            node.kind = Kind::Without(Box::new(search));
        }
    });
}

fn is_any_text(node: &Node) -> bool {
    let Kind::Repeat { body, required: false } = &node.kind else { return false };
    body.as_set() == Some(SymbolSet::any_char())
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
    fn an_operand_that_is_regular_or_has_effects_stays() {
        assert_unchanged("without", &["(÷ab÷)¯", "(÷a≠÷)¯", "[n ~ x @(÷x÷)¯] {n.a≠}"]);
    }

    #[test]
    fn so_does_one_that_has_to_have_more_around_it() {
        assert_unchanged("without", &["(q ~ .) (· _q ÷)¯", "(q ~ .) (÷ _q)¯"]);
    }

    #[test]
    fn a_harmless_argument_is_searched_for() {
        assert!(
            STAGES.change("without", "[n ~ x @(÷x÷)¯] (q ~ .) {n._q}").after.contains("without")
        );
    }
}
