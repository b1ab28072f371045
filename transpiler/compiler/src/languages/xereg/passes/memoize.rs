//! Lets each definition and sub-match keep its last result. A definition searches the whole subject
//! wherever it stands, so one that is reached at every start would otherwise take quadratic time.
//!
//! ```text
//! (g ~ a)
//! ```
//! ```text
//! define g [none, blind, empty, sure, defines] {sure}
//!   search [any, blind, empty] {sure}
//! ```
//! ```text
//! define g, kept by groups [none, blind, empty, sure, defines] {sure}
//!   search, kept by subject [any, blind, empty] {sure}
//! ```

use crate::languages::xereg::ir::{Facts, Kind, Memo, MemoId, Program, Search, Subject};

struct Memoizer {
    next: MemoId,
    is_traced: bool,
}

pub(super) fn run(program: &mut Program) {
    let mut memoizer = Memoizer { next: MemoId::new(0), is_traced: program.is_traced };
    program.rewrite(&mut |node| match &mut node.kind {
        Kind::Define { memo, .. } => *memo = memoizer.memo(node.facts),
        Kind::Search(search) if search.subject != Subject::Input => {
            search.memo = memoizer.memo(uses(search));
        }
        _ => {}
    });
}

/// What a search uses besides its subject.
fn uses(search: &Search) -> Facts {
    search.prelude.iter().map(|item| item.facts).fold(search.pattern.facts, Facts::with_uses)
}

impl Memoizer {
    fn memo(&mut self, facts: Facts) -> Memo {
        // Arguments cannot be compared, and a trace has to show a definition each time.
        if facts.uses_parameter || (self.is_traced && facts.defines_groups) {
            return Memo::Never;
        }
        let id = self.next;
        self.next += 1;
        if facts.reads_groups || facts.defines_groups {
            Memo::ByGroups(id)
        } else {
            Memo::BySubject(id)
        }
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
    fn a_result_that_depends_on_an_argument_is_not_kept() {
        assert_unchanged("memoize", &["[f ~ x @(g ~ x)] {f.a}"]);
    }
}
