//! Types. String types are interned, since typedefs can describe one that is far too big to write
//! out: nothing may walk a type without a budget or a memo. They also nest without limit, so a
//! recursion over one goes through `stack::deeper`.

mod characters;
mod colon;
mod count;
mod facts;
mod function;
mod show;

pub(super) use characters::{character_of, is_special, is_whitespace, show_name};
pub(super) use count::Count;
pub(super) use facts::Facts;
pub(super) use function::Type;

use crate::automata::{Pattern, SymbolSet};
use crate::bug::bug;
use crate::stack::deeper;
use index_vec::IndexVec;
use std::collections::HashMap;
use std::rc::Rc;

/// A larger alternative of characters is not merged into one class. That bounds the work and the
/// depth of [`Types::class`], which has no memo.
const LARGEST_MERGED: u64 = 256;

index_vec::define_index_type! {
    /// A string type. Its parts have lower ids.
    pub(crate) struct TypeId = u32;
}

/// How a string type is built. The colon goes by this, and not by the set of its strings.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) enum Form {
    Character(char),
    /// A range, a negated class or `.`.
    Class(Rc<SymbolSet>),
    Sequence(Rc<[TypeId]>),
    Choice(Rc<[TypeId]>),
    Optional(TypeId),
    Repeat(Repetition),
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Repetition {
    pub(crate) body: TypeId,
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
}

impl Repetition {
    pub(crate) fn exactly(body: TypeId, count: u32) -> Self {
        Repetition { body, min: count, max: Some(count) }
    }

    /// The same strings as `body?`.
    pub(crate) fn optional(body: TypeId) -> Self {
        Repetition { body, min: 0, max: Some(1) }
    }
}

/// The string types of one program.
pub(crate) struct Types {
    nodes: IndexVec<TypeId, Node>,
    ids: HashMap<Form, TypeId>,
}

struct Node {
    form: Form,
    facts: Facts,
}

impl Types {
    /// `()`
    pub(crate) const EMPTY: TypeId = TypeId::from_raw_unchecked(0);
    /// `.*`
    pub(crate) const ANY: TypeId = TypeId::from_raw_unchecked(2);

    pub(crate) fn new() -> Self {
        let mut types = Types { nodes: IndexVec::new(), ids: HashMap::new() };
        types.intern(Form::Sequence(Rc::new([])));
        let dot = types.intern(Form::Class(Rc::new(SymbolSet::any_char())));
        types.intern(Form::Repeat(Repetition { body: dot, min: 0, max: None }));
        types
    }

    pub(crate) fn intern(&mut self, form: Form) -> TypeId {
        if let Some(&id) = self.ids.get(&form) {
            return id;
        }
        let facts = Facts::of(&form, self);
        let id = self.nodes.push(Node { form: form.clone(), facts });
        self.ids.insert(form, id);
        id
    }

    pub(crate) fn form(&self, ty: TypeId) -> &Form {
        &self.nodes[ty].form
    }

    pub(crate) fn facts(&self, ty: TypeId) -> &Facts {
        &self.nodes[ty].facts
    }

    /// The types that `ty` is built from.
    pub(crate) fn children(&self, ty: TypeId) -> &[TypeId] {
        match self.form(ty) {
            Form::Character(_) | Form::Class(_) => &[],
            Form::Sequence(children) | Form::Choice(children) => children,
            Form::Optional(body) | Form::Repeat(Repetition { body, .. }) => {
                std::slice::from_ref(body)
            }
        }
    }

    /// `ty` as a repetition, if it is one or an option.
    pub(crate) fn repetition(&self, ty: TypeId) -> Option<Repetition> {
        match *self.form(ty) {
            Form::Optional(body) => Some(Repetition::optional(body)),
            Form::Repeat(repetition) => Some(repetition),
            Form::Character(_) | Form::Class(_) | Form::Sequence(_) | Form::Choice(_) => None,
        }
    }

    /// The characters of a character, a class, or a small alternative of those.
    pub(crate) fn class(&self, ty: TypeId) -> Option<Rc<SymbolSet>> {
        match self.form(ty) {
            &Form::Character(character) => Some(Rc::new(SymbolSet::single(character))),
            Form::Class(set) => Some(set.clone()),
            Form::Choice(options) if self.facts(ty).size <= LARGEST_MERGED => {
                let mut ranges = Vec::new();
                for &option in options.iter() {
                    ranges.extend_from_slice(self.class(option)?.ranges());
                }
                Some(Rc::new(SymbolSet::new(ranges)))
            }
            Form::Choice(_) | Form::Sequence(_) | Form::Optional(_) | Form::Repeat(_) => None,
        }
    }

    /// It takes time for [`Facts::size`].
    pub(crate) fn pattern(&self, ty: TypeId) -> Pattern {
        let children = self.children(ty).iter().map(|&child| self.pattern(child));
        match *self.form(ty) {
            Form::Character(character) => Pattern::set(SymbolSet::single(character)),
            Form::Class(ref set) => Pattern::Set(set.clone()),
            Form::Sequence(_) => Pattern::sequence(children),
            Form::Choice(_) => match self.class(ty) {
                Some(set) => Pattern::Set(set),
                None => Pattern::choice(children),
            },
            Form::Optional(body) => self.pattern(body).repeat(0, Some(1)),
            Form::Repeat(Repetition { body, min, max }) => self.pattern(body).repeat(min, max),
        }
    }

    /// The value of a constant type. It takes time for [`Facts::size`].
    pub(crate) fn constant(&self, ty: TypeId) -> String {
        match self.form(ty) {
            &Form::Character(character) => character.into(),
            Form::Sequence(parts) => {
                parts.iter().map(|&part| deeper(|| self.constant(part))).collect()
            }
            _ => bug("a constant type has only characters and sequences"),
        }
    }
}
