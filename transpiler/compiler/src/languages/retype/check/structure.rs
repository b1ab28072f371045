//! Proofs from the form of two types, which hold however large their counts are.

use crate::automata::SymbolSet;
use crate::languages::retype::types::{Shape, TypeId, Types};
use crate::stack::deeper;
use std::collections::HashMap;
use std::rc::Rc;

/// How many pairs of types one proof may look at.
const BUDGET: usize = 20_000;

pub(super) struct Rules<'a> {
    types: &'a Types,
    /// Whether a type has only characters of a set.
    is_within: HashMap<(TypeId, Rc<SymbolSet>), bool>,
    known: HashMap<(TypeId, TypeId), bool>,
    left: usize,
}

impl<'a> Rules<'a> {
    pub(super) fn new(types: &'a Types) -> Self {
        Rules { types, is_within: HashMap::new(), known: HashMap::new(), left: 0 }
    }

    /// `false` says nothing.
    pub(super) fn prove(&mut self, from: TypeId, to: TypeId) -> bool {
        self.left = BUDGET;
        self.includes(from, to)
    }

    fn includes(&mut self, from: TypeId, to: TypeId) -> bool {
        if from == to || to == Types::ANY || self.types.facts(from).is_void() {
            return true;
        }
        let Some(left) = self.left.checked_sub(1) else { return false };
        self.left = left;
        if let Some(&known) = self.known.get(&(from, to)) {
            return known;
        }
        let is_proved = self.by_characters(from, to) || deeper(|| self.by_shape(from, to));
        self.known.insert((from, to), is_proved);
        is_proved
    }

    /// For a class, or a repetition of one, only the characters and the length matter.
    fn by_characters(&mut self, from: TypeId, to: TypeId) -> bool {
        let (body, min, max) = self.types.repetition(to).unwrap_or((to, 1, Some(1)));
        let facts = self.types.facts(from);
        facts.shortest >= min.into()
            && max.is_none_or(|max| facts.longest.is_some_and(|longest| longest <= max.into()))
            && self.types.class(body).is_some_and(|set| self.is_within(from, &set))
    }

    fn is_within(&mut self, ty: TypeId, set: &Rc<SymbolSet>) -> bool {
        if let Some(&known) = self.is_within.get(&(ty, set.clone())) {
            return known;
        }
        let types = self.types;
        let is_within = match types.shape(ty) {
            &Shape::Character(character) => set.contains(character.into()),
            Shape::Class(own) => own.without(set).is_empty(),
            _ => types.children(ty).iter().all(|&child| deeper(|| self.is_within(child, set))),
        };
        self.is_within.insert((ty, set.clone()), is_within);
        is_within
    }

    fn by_shape(&mut self, from: TypeId, to: TypeId) -> bool {
        let types = self.types;
        match (types.shape(from), types.shape(to)) {
            (Shape::Choice(options), _) => options.iter().all(|&option| self.includes(option, to)),
            (_, Shape::Choice(options)) => {
                options.contains(&from) || options.iter().any(|&option| self.includes(from, option))
            }
            (Shape::Sequence(ours), Shape::Sequence(theirs)) => {
                ours.len() == theirs.len()
                    && ours.iter().zip(theirs.iter()).all(|(&from, &to)| self.includes(from, to))
            }
            _ => types.repetition(from).zip(types.repetition(to)).is_some_and(|(ours, theirs)| {
                ours.1 >= theirs.1
                    && theirs.2.is_none_or(|max| ours.2.is_some_and(|ours| ours <= max))
                    && self.includes(ours.0, theirs.0)
            }),
        }
    }
}
