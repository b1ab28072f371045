//! What the colons see in a type.

use super::{Form, Repetition, TypeId, Types};
use crate::bug::{OrBug, bug};

impl Types {
    /// How many arguments the colon takes after a string of `ty`. The type of its result has as
    /// many options.
    pub(crate) fn colon_arity(&self, ty: TypeId) -> usize {
        match self.form(ty) {
            Form::Character(_) | Form::Sequence(_) => 1,
            Form::Choice(options) => options.len(),
            Form::Optional(_) | Form::Repeat(_) => 2,
            Form::Class(_) => 1 + self.facts(ty).count.digits().or_bug("a class can be counted"),
        }
    }

    /// How many arguments the type colon takes, or `None` if `ty` has too many values for it.
    pub(crate) fn type_colon_arity(&self, ty: TypeId) -> Option<usize> {
        let facts = self.facts(ty);
        if facts.longest.is_none() { Some(1) } else { facts.count.digits() }
    }

    /// The parts of a sequence. A single character has none, like `()`.
    pub(crate) fn parts(&self, ty: TypeId) -> &[TypeId] {
        match self.form(ty) {
            Form::Sequence(parts) => parts,
            Form::Character(_) => &[],
            _ => bug("only a sequence or a character is split into parts"),
        }
    }

    /// The options of an alternative, or the two of `t?`.
    pub(crate) fn options(&self, ty: TypeId) -> Vec<TypeId> {
        match self.form(ty) {
            Form::Choice(options) => options.to_vec(),
            &Form::Optional(body) => vec![Self::EMPTY, body],
            _ => bug("only an alternative or an option is chosen from"),
        }
    }

    /// The repetition that a loop over pieces runs through.
    pub(crate) fn rounds(&self, ty: TypeId) -> Repetition {
        self.repetition(ty).or_bug("only a repetition has rounds")
    }

    /// Whether a loop over it runs to a fixed point where a round can be empty.
    pub(crate) fn has_fixed_points(&self, ty: TypeId) -> bool {
        let Some(Repetition { body, max, .. }) = self.repetition(ty) else { return false };
        max.is_none() && self.facts(body).shortest == 0
    }
}
