//! The colon table: which arguments `value:` and `type:` take.

use super::call::Arguments;
use super::{Parsed, Parser};
use crate::languages::retype::ast::{Expected, Head, Place, TypeExpr};
use crate::languages::retype::types::{Form, Repetition, Type, TypeId};
use crate::source::Span;

impl Parser<'_> {
    pub(super) fn type_colon(&mut self, ty: TypeExpr, colon: Span) -> Parsed<Head> {
        let span = ty.span().to(colon);
        self.require_string(&ty, span, "take a colon")?;
        if self.types.type_colon_arity(ty.ty.result()).is_none() {
            let message = "this type has more than 2^128 values, too many for a colon";
            let hint = "split it into smaller types, and concatenate a value of each";
            return Err(self.report.error(span, message).hint(hint).rejected());
        }
        Ok(Head::TypeColon { ty: Box::new(ty), colon })
    }

    /// Reads the arguments of a colon after a string of `subject`, and gives the type of its result.
    pub(super) fn colon(
        &mut self,
        subject: TypeId,
        arguments: &mut Arguments<'_>,
    ) -> Parsed<TypeId> {
        let mut results = Vec::new();
        for parameters in self.colon_parameters(subject) {
            let place = Place { parameters, result: None, role: arguments.next_role() };
            results.push(self.argument(place, None, arguments)?);
        }
        Ok(self.types.intern(Form::Choice(results.into())))
    }

    /// For each argument of the colon, what is passed to it.
    fn colon_parameters(&self, subject: TypeId) -> Vec<Vec<Expected>> {
        let step = |round: &[TypeId]| [vec![Expected::Previous], self.passed(round)].concat();
        match *self.types.form(subject) {
            Form::Character(_) | Form::Sequence(_) => vec![self.passed(self.types.parts(subject))],
            Form::Choice(_) | Form::Optional(_) => {
                let options = self.types.options(subject);
                options.into_iter().map(|option| self.passed(&[option])).collect()
            }
            Form::Repeat(Repetition { body, min: 0, .. }) => vec![Vec::new(), step(&[body])],
            Form::Repeat(Repetition { body, .. }) => vec![self.passed(&[body]), step(&[body])],
            Form::Class(_) => {
                let mut start_and_steps = vec![Vec::new()];
                start_and_steps.resize(self.types.colon_arity(subject), step(&[]));
                start_and_steps
            }
        }
    }

    /// Those of `pieces` that are not constant.
    fn passed(&self, pieces: &[TypeId]) -> Vec<Expected> {
        let varying = pieces.iter().filter(|&&piece| !self.types.facts(piece).is_constant);
        varying.map(|&piece| Expected::Typed(Type::Text(piece))).collect()
    }
}
