//! Proofs from the form of two types, which hold however large their counts are.

use crate::automata::SymbolSet;
use crate::languages::retype::types::{Form, Repetition, TypeId, Types};
use crate::stack::deeper;
use std::collections::HashMap;
use std::rc::Rc;

/// How many pairs of types one proof may look at. Two alternatives can pair each option with each.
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
        let is_proved = self.by_characters(from, to) || deeper(|| self.by_form(from, to));
        self.known.insert((from, to), is_proved);
        is_proved
    }

    /// For a class, or a repetition of one, only the characters and the length matter.
    fn by_characters(&mut self, from: TypeId, to: TypeId) -> bool {
        let once = Repetition::exactly(to, 1);
        let Repetition { body, min, max } = self.types.repetition(to).unwrap_or(once);
        let facts = self.types.facts(from);
        facts.shortest >= min.into()
            && is_at_most(facts.longest, max.map(u64::from))
            && self.types.class(body).is_some_and(|set| self.is_within(from, &set))
    }

    fn is_within(&mut self, ty: TypeId, set: &Rc<SymbolSet>) -> bool {
        if let Some(&known) = self.is_within.get(&(ty, set.clone())) {
            return known;
        }
        let types = self.types;
        let is_within = match types.form(ty) {
            &Form::Character(character) => set.contains(character.into()),
            Form::Class(own) => own.without(set).is_empty(),
            _ => types.children(ty).iter().all(|&child| deeper(|| self.is_within(child, set))),
        };
        self.is_within.insert((ty, set.clone()), is_within);
        is_within
    }

    fn by_form(&mut self, from: TypeId, to: TypeId) -> bool {
        let types = self.types;
        match (types.form(from), types.form(to)) {
            (Form::Choice(options), _) => options.iter().all(|&option| self.includes(option, to)),
            (_, Form::Choice(options)) => {
                options.contains(&from) || options.iter().any(|&option| self.includes(from, option))
            }
            (Form::Sequence(ours), Form::Sequence(theirs)) => {
                ours.len() == theirs.len()
                    && ours.iter().zip(theirs.iter()).all(|(&from, &to)| self.includes(from, to))
            }
            _ => self.by_rounds(from, to),
        }
    }

    fn by_rounds(&mut self, from: TypeId, to: TypeId) -> bool {
        let Some(ours) = self.types.repetition(from) else { return false };
        let Some(theirs) = self.types.repetition(to) else { return false };
        ours.min >= theirs.min
            && is_at_most(ours.max, theirs.max)
            && self.includes(ours.body, theirs.body)
    }
}

/// `None` is infinite.
fn is_at_most<T: Ord>(ours: Option<T>, theirs: Option<T>) -> bool {
    match (ours, theirs) {
        (_, None) => true,
        (None, Some(_)) => false,
        (Some(ours), Some(theirs)) => ours <= theirs,
    }
}
