//! Plans how each type that meets a colon is taken apart. Each plan is linear in the string, and
//! the cheapest that is right for the type is chosen. Without one, the runtime searches.
//!
//! ```text
//! ^i (a* b .* ; .*) p: `b; $i' $p: ^a ^l ^r $l
//! ```
//!
//! ```text
//! $l: .*
//! ```
//!
//! ```text
//! parts of (a* b .* ; .*)
//!   a*: an automaton of 1 state
//!   constant: 1 byte
//!   .*: a scan from the end
//!   constant: 1 byte
//!   .*: the rest
//! ```

mod first;
mod greedy;
mod guide;
mod planner;

use crate::languages::retype::ir::{Iteration, Kind, Program};
use crate::walk::Tree;
use planner::Planner;
use std::collections::HashSet;

pub(super) fn run(Program { main, types, plans, .. }: &mut Program) {
    let mut planner = Planner::new(types);
    let mut tried = HashSet::new();
    for expr in main.body.nodes() {
        match &expr.kind {
            Kind::Split(subject, lambda) if !lambda.parameters.is_empty() => {
                if tried.insert(subject.ty)
                    && let Some(pieces) = planner.sequence(subject.ty)
                {
                    plans.sequences.insert(subject.ty, pieces);
                }
            }
            Kind::Loop(fold) if fold.iteration == Iteration::Pieces => {
                if tried.insert(fold.subject.ty)
                    && let Some(rounds) = planner.rounds(fold.subject.ty)
                {
                    plans.repetitions.insert(fold.subject.ty, rounds);
                }
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[track_caller]
    fn assert_plan(ty: &str, handler: &str, line: &str) {
        let source = format!("<{ty} .*> f: ^s $s: {handler} ^i $i");
        let listing = STAGES.change("plan_splits", &source).after;
        assert!(listing.contains(line), "{listing}");
    }

    #[test]
    fn each_type_gets_the_cheapest_method() {
        assert_plan("(.* a .{30})", "^l ^r $l", ".*: all but 31 characters");
        assert_plan(r"(([^\n]* \n)* [^\n]*)", "^l ^r $l", r"([^\n]* \n)*: an automaton");
        assert_plan("([a (ab)] b* c?)", "^l ^m ^r $l", "[a (a b)]: an automaton");
        assert_plan("([a (ab)] b?)", "^l ^r $l", "[a (a b)]: a guide");
        assert_plan("[a (ab) (bc)]*", "`' .*v ^r $r", "rounds of [a (a b) (b c)]*: a guide");
        assert_plan("(){3}", "`' .*v $v", "rounds of (){3}: all empty");
    }

    #[test]
    fn exploding_automata_and_counted_rounds_are_left_to_the_search() {
        STAGES.assert_unchanged("plan_splits", "<(.* a .{30} b*) .*> f: ^s $s: ^l ^m ^r $l ^i $i");
        STAGES.assert_unchanged("plan_splits", "<a+{2,5} .*> f: ^s $s: ^x $x .*v ^r $r ^i $i");
    }
}
