//! Moves the definitions at the head of a search out of its loop over the starts. They do not depend
//! on the position, and what is left is often regular.
//!
//! ```text
//! (g ~ a) b
//! ```
//! ```text
//! search
//!   sequence
//!     define g
//!       search
//!         'a'
//!     'b'
//! ```
//! ```text
//! search
//!   prelude:
//!     define g
//!       search
//!         'a'
//!   'b'
//! ```

use crate::languages::xereg::ir::{Group, Kind, Node, Program, Search, Subject};

pub(super) fn run(program: &mut Program) {
    program.for_each_search(&mut |search, _| hoist(search));
}

fn hoist(search: &mut Search) {
    // A probe has no loop. Where the subject follows `#`, a definition changes the position.
    if matches!(search.subject, Subject::Probe(_) | Subject::Group(Group::Latest)) {
        return;
    }
    let items = search.pattern.items();
    let count = items.iter().take_while(|item| ignores_position(item)).count();
    if count == 0 || count == items.len() {
        return;
    }
    search.prelude = search.pattern.take().into_items();
    search.pattern = Node::list(Kind::Sequence, search.prelude.split_off(count));
}

fn ignores_position(node: &Node) -> bool {
    matches!(node.kind, Kind::Define { .. }) || node.is_probe()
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
    fn a_definition_that_some_starts_do_not_reach_stays() {
        assert_unchanged("hoist", &["b (g ~ a) c", "(g ~ a) b|c"]);
    }

    #[test]
    fn a_definition_that_changes_the_subject_stays() {
        assert_unchanged("hoist", &["{# - (g ~ a) b}"]);
    }
}
