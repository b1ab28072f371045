//! Whether each parameter is the kind of thing that its place passes: a string, or a function of so
//! many arguments. Whether the string types fit as well is for `check` to decide.

use super::{Parsed, Parser};
use crate::languages::retype::ast::{ArgumentValue, Expected, Expr, Link, Place};
use crate::languages::retype::types::Type;
use crate::source::Span;

/// Passing a function on implies a variable for each of its parameters, so a short program could
/// fill the memory with them. No source within the size limit declares this many itself.
const MOST_VARIABLES: usize = 1 << 20;

impl Parser<'_> {
    /// `expr` has as many parameters, written and implied, as `place` expects.
    pub(super) fn fit_parameters(&mut self, expr: &Expr, place: &Place) -> Parsed<()> {
        let mut index = 0;
        for link in &expr.links {
            if let Link::Parameter(declaration) = link {
                let declared = self.bindings[declaration.binding].ty.clone();
                self.fit_parameter(&declared, declaration.span, index, place)?;
                index += 1;
            }
        }
        for argument in &expr.call.arguments {
            if let ArgumentValue::Implied(declared) = &argument.value {
                self.fit_parameter(declared, expr.call.span, index, place)?;
                index += 1;
            }
        }
        Ok(())
    }

    /// Whether an implied variable of the type `ty` can stand in `place`.
    pub(super) fn fit_implied(&mut self, ty: &Type, span: Span, place: &Place) -> Parsed<()> {
        if ty.arity() != place.parameters.len() {
            return Err(self.wrong_kind(span, ty.arity(), place));
        }
        self.count_variables(1 + ty.size(), span)?;
        for (index, declared) in ty.parameters().iter().enumerate() {
            self.fit_parameter(declared, span, index, place)?;
        }
        Ok(())
    }

    fn fit_parameter(
        &mut self,
        declared: &Type,
        span: Span,
        index: usize,
        place: &Place,
    ) -> Parsed<()> {
        let expected = &place.parameters[index];
        if declared.arity() != expected.arity() {
            return Err(self.wrong_parameter(declared, span, index, place));
        }
        if let Expected::Typed(given @ Type::Function(_)) = expected
            && given != declared
        {
            self.fit_implied(given, span, &Place::declared(declared, place.role))?;
        }
        Ok(())
    }

    pub(super) fn count_variables(&mut self, count: usize, span: Span) -> Parsed<()> {
        self.variables += count;
        if self.variables <= MOST_VARIABLES {
            return Ok(());
        }
        let message =
            format!("the program's functions have over {MOST_VARIABLES} parameters in all");
        Err(self.report.error(span, message).hint("use smaller function types").rejected())
    }
}
