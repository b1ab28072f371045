//! The characters that a value can start with. A piece that none of them can continue ends at its
//! longest match, whatever the preferences are.

use crate::automata::{Dfa, SymbolSet};
use crate::languages::retype::types::{Form, TypeId, Types};
use crate::stack::deeper;
use std::collections::HashMap;
use std::rc::Rc;

/// A set with more ranges than this is widened to all characters, which keeps unions cheap.
const MOST_RANGES: usize = 256;

pub(super) struct Firsts<'a> {
    types: &'a Types,
    known: HashMap<TypeId, Rc<SymbolSet>>,
}

impl<'a> Firsts<'a> {
    pub(super) fn new(types: &'a Types) -> Self {
        Firsts { types, known: HashMap::new() }
    }

    /// It may hold more characters than a value can start with.
    pub(super) fn of(&mut self, ty: TypeId) -> Rc<SymbolSet> {
        if let Some(known) = self.known.get(&ty) {
            return known.clone();
        }
        let types = self.types;
        let first = Rc::new(match types.form(ty) {
            &Form::Character(character) => SymbolSet::single(character),
            Form::Class(set) => return set.clone(),
            Form::Sequence(parts) => self.of_sequence(parts, &SymbolSet::default()),
            Form::Choice(_) | Form::Optional(_) | Form::Repeat(_) => {
                let mut first = SymbolSet::default();
                for &child in types.children(ty) {
                    first = union(&first, &deeper(|| self.of(child)));
                }
                first
            }
        });
        self.known.insert(ty, first.clone());
        first
    }

    /// For `parts`, and then something that starts with one of `later`.
    pub(super) fn of_sequence(&mut self, parts: &[TypeId], later: &SymbolSet) -> SymbolSet {
        let mut first = SymbolSet::default();
        for &part in parts {
            first = union(&first, &deeper(|| self.of(part)));
            if self.types.facts(part).shortest > 0 {
                return first;
            }
        }
        union(&first, later)
    }
}

fn union(a: &SymbolSet, b: &SymbolSet) -> SymbolSet {
    if a.ranges().len() + b.ranges().len() > MOST_RANGES {
        SymbolSet::any_char()
    } else {
        a.union(b)
    }
}

/// Whether no match of `dfa` can go on with a character of `first`.
pub(super) fn stops_at(dfa: &Dfa, first: &SymbolSet) -> bool {
    for (column, class) in dfa.alphabet.classes.iter().enumerate() {
        if class.intersection(first).is_empty() {
            continue;
        }
        for row in &dfa.rows {
            if row[column].accepts.is_some() && row[column].next.is_some() {
                return false;
            }
        }
    }
    true
}
