//! Lays out the pattern of each rule without shapes as straight runs of code.
//!
//! The code backtracks, as the language's order of preference asks. Wherever two ways meet, it
//! remembers the positions that it has tried, so the time is linear in the text for any pattern.
//!
//! ```text
//! x = a (b c)* d
//! . a b c d
//! ```
//!
//! ```text
//! rule 1: x = a (b c)* d
//!   wakes all
//! ```
//!
//! ```text
//! rule 1: x = a (b c)* d
//!   state 0: take a; go to 1
//!   state 1: visit; unless b go to 2; take b c; go to 1
//!   state 2: take d; match
//! ```

mod layout;
mod lookahead;

use crate::languages::grammar::analysis::Nfa;
use crate::languages::grammar::ir::{Form, Program};

pub(super) fn run(program: &mut Program) {
    for rule in &mut program.rules {
        if let Form::General = rule.form {
            rule.form = Form::Automaton(layout::lay_out(&Nfa::new(&rule.pattern)));
        }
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
    fn a_rule_with_shapes_gets_no_automaton() {
        let change = STAGES.change("automaton", "x = a [b]\n. a b");
        assert_eq!(change.after, change.before);
    }

    #[test]
    fn a_run_gives_symbols_back_only_if_what_follows_could_use_them() {
        assert!(STAGES.change("automaton", "x = (c c)* a* b\n.").after.contains("take all a"));
        assert!(
            STAGES.change("automaton", "x = (c c)* a* a\n.").after.contains("take most a before a")
        );
    }

    #[test]
    fn a_symbol_is_not_tested_twice() {
        let after = STAGES.change("automaton", "x = a+ [b | c] d (e e)*\n.").after;
        assert!(after.contains("unless <b c> go to 1; take it"), "{after}");
    }
}
