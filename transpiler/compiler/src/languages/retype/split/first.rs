//! The characters that a value can start with. A piece that none of them can continue ends at its
//! longest match, whatever the preferences are.

use crate::automata::{Dfa, SymbolSet};
use crate::languages::retype::types::{Shape, TypeId, Types};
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
        let (types, none) = (self.types, SymbolSet::default());
        let first = Rc::new(match types.shape(ty) {
            &Shape::Character(character) => SymbolSet::single(character),
            Shape::Class(set) => return set.clone(),
            Shape::Sequence(parts) => self.of_sequence(parts, &none),
            _ => types
                .children(ty)
                .iter()
                .fold(none, |first, &child| union(&first, &deeper(|| self.of(child)))),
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
    let classes = dfa.alphabet.classes.iter();
    let is_first: Vec<bool> = classes.map(|class| !class.intersection(first).is_empty()).collect();
    let transitions = dfa.rows.iter().flat_map(|row| row.iter().zip(&is_first));
    !transitions
        .into_iter()
        .any(|(step, &is_first)| is_first && step.accepts.is_some() && step.next.is_some())
}
