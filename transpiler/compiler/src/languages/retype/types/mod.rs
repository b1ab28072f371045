//! Types. String types are interned, since typedefs can describe one that is far too big to write
//! out: nothing may walk a type without a budget or a memo. They also nest without limit, so a
//! recursion over one goes through `stack::deeper`.

mod count;
mod facts;
mod show;

pub(super) use count::Count;
pub(super) use facts::Facts;
pub(super) use show::show_name;

use crate::automata::{Pattern, SymbolSet};
use crate::stack::deeper;
use std::collections::HashMap;
use std::rc::Rc;

/// An index into [`Types`]. The parts of a type have lower ones.
pub(super) type TypeId = usize;

#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(super) enum Shape {
    Character(char),
    /// A range, a negated class or `.`.
    Class(Rc<SymbolSet>),
    Sequence(Rc<[TypeId]>),
    Choice(Rc<[TypeId]>),
    Optional(TypeId),
    Repeat {
        body: TypeId,
        min: u32,
        max: Option<u32>,
    },
}

#[derive(Clone, PartialEq)]
pub(super) enum Type {
    Text(TypeId),
    Function(Rc<Signature>),
}

/// A function type, uncurried.
#[derive(PartialEq)]
pub(super) struct Signature {
    pub(super) parameters: Vec<Type>,
    pub(super) result: TypeId,
    /// Its parameters, theirs, and so on.
    pub(super) size: usize,
    /// 1 if no parameter is a function.
    pub(super) order: usize,
}

impl Type {
    pub(super) fn function(parameters: Vec<Type>, result: TypeId) -> Type {
        let (mut size, mut order) = (parameters.len(), 1);
        for parameter in &parameters {
            if let Type::Function(inner) = parameter {
                (size, order) = (size + inner.size, order.max(inner.order + 1));
            }
        }
        Type::Function(Rc::new(Signature { parameters, result, size, order }))
    }

    /// None for a string.
    pub(super) fn parameters(&self) -> &[Type] {
        match self {
            Type::Text(_) => &[],
            Type::Function(signature) => &signature.parameters,
        }
    }

    /// The string that it is, or gives.
    pub(super) fn result(&self) -> TypeId {
        match self {
            Type::Text(ty) => *ty,
            Type::Function(signature) => signature.result,
        }
    }
}

pub(super) struct Types {
    nodes: Vec<(Shape, Facts)>,
    ids: HashMap<Shape, TypeId>,
}

impl Types {
    /// `()`
    pub(super) const EMPTY: TypeId = 0;
    /// `.`
    pub(super) const DOT: TypeId = 1;
    /// `.*`
    pub(super) const ANY: TypeId = 2;

    pub(super) fn new() -> Self {
        let mut types = Types { nodes: Vec::new(), ids: HashMap::new() };
        types.intern(Shape::Sequence(Rc::new([])));
        types.intern(Shape::Class(Rc::new(SymbolSet::any_char())));
        types.intern(Shape::Repeat { body: Self::DOT, min: 0, max: None });
        types
    }

    pub(super) fn intern(&mut self, shape: Shape) -> TypeId {
        if let Some(&id) = self.ids.get(&shape) {
            return id;
        }
        self.nodes.push((shape.clone(), Facts::of(&shape, self)));
        self.ids.insert(shape, self.nodes.len() - 1);
        self.nodes.len() - 1
    }

    pub(super) fn shape(&self, ty: TypeId) -> &Shape {
        &self.nodes[ty].0
    }

    pub(super) fn facts(&self, ty: TypeId) -> &Facts {
        &self.nodes[ty].1
    }

    /// The parts that the colon sees in a sequence, or in a single character.
    pub(super) fn parts(&self, ty: TypeId) -> &[TypeId] {
        match self.shape(ty) {
            Shape::Sequence(parts) => parts,
            _ => &[],
        }
    }

    /// The options that the colon sees in an alternative or an option.
    pub(super) fn options(&self, ty: TypeId) -> Vec<TypeId> {
        match self.shape(ty) {
            Shape::Choice(options) => options.to_vec(),
            &Shape::Optional(body) => vec![Self::EMPTY, body],
            _ => Vec::new(),
        }
    }

    /// The types that `ty` is built from.
    pub(super) fn children(&self, ty: TypeId) -> &[TypeId] {
        match self.shape(ty) {
            Shape::Character(_) | Shape::Class(_) => &[],
            Shape::Sequence(children) | Shape::Choice(children) => children,
            Shape::Optional(body) | Shape::Repeat { body, .. } => std::slice::from_ref(body),
        }
    }

    /// The body and the bounds of a repetition or an option.
    pub(super) fn repetition(&self, ty: TypeId) -> Option<(TypeId, u32, Option<u32>)> {
        match *self.shape(ty) {
            Shape::Optional(body) => Some((body, 0, Some(1))),
            Shape::Repeat { body, min, max } => Some((body, min, max)),
            _ => None,
        }
    }

    /// Whether a loop over it runs to a fixed point where a round can be empty.
    pub(super) fn has_fixed_points(&self, ty: TypeId) -> bool {
        self.repetition(ty)
            .is_some_and(|(body, _, max)| max.is_none() && self.facts(body).shortest == 0)
    }

    /// The characters of a small type whose values are all one character.
    pub(super) fn class(&self, ty: TypeId) -> Option<Rc<SymbolSet>> {
        const LARGEST: u64 = 256;
        match self.shape(ty) {
            &Shape::Character(character) => Some(Rc::new(SymbolSet::single(character))),
            Shape::Class(set) => Some(set.clone()),
            Shape::Choice(options) if self.facts(ty).size <= LARGEST => {
                let sets: Option<Vec<_>> =
                    options.iter().map(|&option| self.class(option)).collect();
                Some(Rc::new(SymbolSet::new(sets?.iter().flat_map(|set| set.ranges()).copied())))
            }
            _ => None,
        }
    }

    /// It takes time for [`Facts::size`].
    pub(super) fn pattern(&self, ty: TypeId) -> Pattern {
        if let Some(set) = self.class(ty) {
            return Pattern::Set(set);
        }
        let children = self.children(ty).iter().map(|&child| self.pattern(child));
        match (self.shape(ty), self.repetition(ty)) {
            (_, Some((body, min, max))) => self.pattern(body).repeat(min, max),
            (Shape::Choice(_), _) => Pattern::choice(children),
            _ => Pattern::sequence(children),
        }
    }

    /// The value of a constant type. It takes time for [`Facts::size`].
    pub(super) fn constant(&self, ty: TypeId) -> String {
        match *self.shape(ty) {
            Shape::Character(character) => character.into(),
            _ => self.parts(ty).iter().map(|&part| deeper(|| self.constant(part))).collect(),
        }
    }
}
