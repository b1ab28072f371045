//! The colon table: which arguments `value:` and `type:` take.

use super::call::{Head, Supply};
use super::place::{Place, Slot, Term};
use super::{Parsed, Parser};
use crate::languages::retype::ast::{Effect, Expr, Kind, Step, Subject};
use crate::languages::retype::types::{Shape, Type, TypeId};
use crate::source::Span;

impl Parser<'_> {
    /// It is also the number of options in the type of the result.
    pub(super) fn colon_arity(&self, ty: TypeId) -> usize {
        match self.types.shape(ty) {
            Shape::Character(_) | Shape::Sequence(_) => 1,
            Shape::Choice(options) => options.len(),
            Shape::Optional(_) | Shape::Repeat { .. } => 2,
            Shape::Class(_) => 1 + self.types.facts(ty).count.digits().unwrap_or(1),
        }
    }

    pub(super) fn type_colon(&mut self, ty: Type, span: Span) -> Parsed<Head> {
        let ty = self.string_only(ty, span, "take a colon")?;
        let facts = self.types.facts(ty);
        let digits = if facts.longest.is_none() { Some(1) } else { facts.count.digits() };
        digits.map(|digits| Head::Nth(ty, digits)).ok_or_else(|| {
            (self.report.error(span, "this type has more than 2^128 values, too many for a colon"))
                .hint("split it into smaller types, and concatenate a value of each")
                .rejected()
        })
    }

    pub(super) fn colon(&mut self, value: Expr, supply: &mut Supply<'_>) -> Parsed<Expr> {
        let subject = Subject { ty: value.ty, value: Box::new(value) };
        let ty = subject.ty;
        let (kind, ty) = match *self.types.shape(ty) {
            Shape::Character(_) | Shape::Sequence(_) => {
                let parts = self.types.parts(ty).to_vec();
                let lambda = self.handler(None, &parts, supply)?.into_lambda();
                let ty = self.choice([lambda.body.ty]);
                (Kind::Split(subject, Box::new(lambda)), ty)
            }
            Shape::Choice(_) | Shape::Optional(_) => {
                let options = self.types.options(ty).into_iter();
                let arms =
                    options.map(|option| Ok(self.handler(None, &[option], supply)?.into_lambda()));
                let arms: Vec<_> = arms.collect::<Parsed<_>>()?;
                let ty = self.choice(arms.iter().map(|arm| arm.body.ty));
                (Kind::Select(subject, arms), ty)
            }
            Shape::Repeat { body, min: 0, .. } => return self.fold(subject, &[], &[body], supply),
            Shape::Repeat { body, .. } => return self.fold(subject, &[body], &[body], supply),
            Shape::Class(_) => return self.fold(subject, &[], &[], supply),
        };
        Ok(Expr { kind, ty, span: supply.span() })
    }

    /// A loop whose first argument is given `first`, and whose steps are given `round`.
    fn fold(
        &mut self,
        subject: Subject,
        first: &[TypeId],
        round: &[TypeId],
        supply: &mut Supply<'_>,
    ) -> Parsed<Expr> {
        let first = self.handler(None, first, supply)?.into_lambda();
        let (mut prelude, mut lambdas) = (Vec::new(), Vec::new());
        for _ in 1..self.colon_arity(subject.ty) {
            let term = self.handler(Some(Slot::Previous), round, supply)?;
            prelude.extend(term.prelude);
            lambdas.push(term.lambda);
        }
        let ty = self.choice([&first].into_iter().chain(&lambdas).map(|lambda| lambda.body.ty));
        let steps = lambdas
            .into_iter()
            .map(|lambda| Step { lambda: self.pass_previous(lambda, ty), effect: Effect::Replace });
        let kind = Kind::Loop(subject, Box::new(first), steps.collect());
        Ok(Expr { kind, ty, span: supply.span() }.after(prelude))
    }

    /// The next argument, which is given `previous` and those of `pieces` that are not constant.
    fn handler(
        &mut self,
        previous: Option<Slot>,
        pieces: &[TypeId],
        supply: &mut Supply<'_>,
    ) -> Parsed<Term> {
        let pieces = pieces.iter().filter(|&&piece| !self.types.facts(piece).is_constant);
        let pieces = pieces.map(|&piece| Slot::Typed(Type::Text(piece)));
        let parameters = previous.into_iter().chain(pieces).collect();
        self.argument(&Place { parameters, result: None, role: supply.role() }, None, supply)
    }

    fn choice(&mut self, options: impl IntoIterator<Item = TypeId>) -> TypeId {
        self.types.intern(Shape::Choice(options.into_iter().collect()))
    }
}
