//! Ends the test of an option as soon as the type of the subject settles it.
//!
//! A round of `[a+ b+]*` that starts with `a` is an `a+`, however long it is. Where the first
//! character is enough, the test becomes a Rust pattern.
//!
//! ```text
//! ^i [a+ b+] r: a $r: ^x 1 ^x 2
//! ```
//!
//! ```text
//! case a+ of $x: a+
//! ```
//!
//! ```text
//! case a+ of $x: a+ [by its first byte]
//! ```

mod product;

use crate::automata::{Dfa, Preference, SymbolSet};
use crate::languages::retype::analysis::Automata;
use crate::languages::retype::ir::{Kind, Program, Shortcut};
use crate::languages::retype::types::{Form, Type, TypeId, Types};
use crate::walk::TreeMut;
use std::collections::HashMap;
use std::rc::Rc;

/// How many transitions the pass makes before it gives up. It only guards the time to transpile.
const BUDGET: usize = 100_000;

struct Finder<'a> {
    types: &'a Types,
    automata: Automata<'a>,
    known: HashMap<TypeId, Option<Rc<Dfa>>>,
    budget: usize,
}

pub(super) fn run(Program { main, types, variables, .. }: &mut Program) {
    let mut finder =
        Finder { types, automata: Automata::new(types), known: HashMap::new(), budget: BUDGET };
    main.body.rewrite(&mut |expr| {
        let Kind::Select(subject, arms) = &mut expr.kind else { return };
        let Some((_, tested)) = arms.split_last_mut() else { return };
        let mut subject_types = vec![subject.ty];
        if let Some(variable) = subject.value.as_variable()
            && let Type::Text(declared) = variables[variable].ty
            && declared != subject.ty
        {
            subject_types.push(declared);
        }
        subject_types.retain(|&ty| !is_plainly_anything(ty, types));
        // The test of any other option is short anyway.
        for arm in tested.iter_mut().filter(|arm| types.facts(arm.option).longest.is_none()) {
            arm.shortcut = finder.shortcut(arm.option, &subject_types);
        }
    });
}

fn is_plainly_anything(ty: TypeId, types: &Types) -> bool {
    ty == Types::ANY
        || matches!(types.form(ty), Form::Choice(options) if options.last() == Some(&Types::ANY))
}

impl Finder<'_> {
    fn shortcut(&mut self, option: TypeId, subject_types: &[TypeId]) -> Option<Shortcut> {
        let subject: Vec<Rc<Dfa>> =
            subject_types.iter().filter_map(|&ty| self.automaton(ty)).collect();
        if subject.is_empty() || self.budget == 0 {
            return None;
        }
        let option = self.automaton(option)?;
        let dfa = product::shortened(&option, &subject, &mut self.budget)?;
        Some(first_bytes(&dfa).map_or(Shortcut::Automaton(dfa), Shortcut::FirstByte))
    }

    fn automaton(&mut self, ty: TypeId) -> Option<Rc<Dfa>> {
        let make = || {
            let pattern = self.automata.pattern(ty)?;
            self.automata.dfa(&pattern, self.types.facts(ty).size, Preference::All).map(Rc::new)
        };
        self.known.entry(ty).or_insert_with(make).clone()
    }
}

/// The ASCII characters after which `dfa` matches at once, if it matches nothing else.
fn first_bytes(dfa: &Dfa) -> Option<SymbolSet> {
    let mut bytes = SymbolSet::default();
    for (characters, transition) in dfa.edges(Dfa::START) {
        match transition.next {
            Some(next) if dfa.always_accepts(next) => bytes = bytes.union(&characters),
            Some(_) => return None,
            None => {}
        }
    }
    let is_ascii = bytes.without(&SymbolSet::ascii()).is_empty();
    (is_ascii && !bytes.is_empty() && dfa.accepts_at_end(Dfa::START).is_none()).then_some(bytes)
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn the_declared_type_of_a_variable_counts_too() {
        let source = "<(a* ; b*) .*> f: ^s [(a+ ; b+) .*] k: $s $k: ^x 1 ^x 2 ^i $i";
        assert!(STAGES.change("shortcuts", source).after.contains("[by an automaton of 4 states]"));
    }

    #[test]
    fn a_test_that_has_to_read_all_or_is_short_anyway_stays() {
        STAGES.assert_unchanged("shortcuts", "^i [a+ .*] k: $i $k: ^x 1 ^x 2");
        STAGES.assert_unchanged("shortcuts", "^i [a+ (a+ b)] k: a $k: ^x 1 ^x 2");
    }
}
