//! Makes an automaton for each type that a string is tested against, in a check or as an option.
//! Without one, the runtime searches.
//!
//! ```text
//! ^i [0-9+ a{100} .*] k: $i $k: ^n 1 ^a 2 ^o 3
//! ```
//!
//! ```text
//! "3"
//! ```
//!
//! ```text
//! test 0-9+ by an automaton of 2 states
//! test a{100} by an automaton of 1 state, and 100 to 100 characters
//! ```

use crate::automata::{Pattern, Preference};
use crate::languages::retype::analysis::Automata;
use crate::languages::retype::ir::{Kind, Program, Statement, Test};
use crate::languages::retype::types::{Repetition, TypeId, Types};
use crate::walk::Tree;
use std::collections::HashSet;

/// A larger repetition of a class is counted. Written out, it has a state for each round.
const LARGEST_UNROLLED: u64 = 16;

pub(super) fn run(program: &mut Program) {
    let mut automata = Automata::new(&program.types);
    let mut tried = HashSet::new();
    for ty in tested_types(program) {
        if tried.insert(ty)
            && let Some(test) = plan(ty, &program.types, &mut automata)
        {
            program.plans.tests.insert(ty, test);
        }
    }
}

fn tested_types(Program { main, flows, plans, .. }: &Program) -> Vec<TypeId> {
    let mut tested = Vec::new();
    for expr in main.body.nodes() {
        if let Kind::Check(flow, _) = expr.kind {
            tested.push(flows[flow].to);
        }
        for statement in expr.statements() {
            if let Statement::Check(flow, _) = *statement {
                tested.push(flows[flow].to);
            }
        }
        for arm in expr.tested_arms() {
            if !plans.patterns.contains_key(&arm.option) && arm.shortcut.is_none() {
                tested.push(arm.option);
            }
        }
    }
    tested
}

fn plan(ty: TypeId, types: &Types, automata: &mut Automata<'_>) -> Option<Test> {
    let size = types.facts(ty).size;
    if size > LARGEST_UNROLLED
        && let Some(Repetition { body, min, max }) = types.repetition(ty)
        && let Some(set) = types.class(body)
    {
        let any_number = Pattern::Set(set).repeat(0, None);
        let size_of_a_star = 2;
        let dfa = automata.dfa(&to_the_end(any_number), size_of_a_star, Preference::All)?;
        return Some(Test { dfa, min, max });
    }
    let pattern = automata.pattern(ty)?;
    let dfa = automata.dfa(&to_the_end(pattern), size, Preference::All)?;
    Some(Test { dfa, min: 0, max: None })
}

fn to_the_end(pattern: Pattern) -> Pattern {
    Pattern::sequence([pattern, Pattern::end()])
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_type_whose_automaton_explodes_is_left_to_the_search() {
        STAGES.assert_unchanged("plan_tests", "^i [(.* a .{30}) .*] k: $i $k: ^s 1 ^o 2");
    }

    #[test]
    fn an_option_with_a_pattern_needs_no_automaton() {
        STAGES.assert_unchanged("plan_tests", "^i [(no) .*] k: $i $k: 1 ^o 2");
    }
}
