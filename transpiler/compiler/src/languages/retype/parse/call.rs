//! A head, its postfix operators, and the arguments that they take.

use super::lex::Token;
use super::place::{Place, Role, Slot, Term};
use super::types::is_only_for_types;
use super::{Meaning, Parsed, Parser};
use crate::languages::retype::ast::{Argument, Expr, Kind, Lambda, VariableId};
use crate::languages::retype::types::{Shape, Type, TypeId, Types};
use crate::source::Span;

/// How many completed calls are remembered for a message.
const REMEMBERED: usize = 3;

pub(super) enum Head {
    Text(Expr),
    Function(VariableId),
    /// A type colon, with how many arguments it takes.
    Nth(TypeId, usize),
}

#[derive(Clone, Copy)]
pub(super) enum Postfix {
    Repeat(u32),
    Colon,
}

/// A call, as far as it has been read.
pub(super) struct Application {
    /// The head with its operators.
    pub(super) callee: Span,
    /// The declared type of the head, if it is a function.
    pub(super) declared: Option<Type>,
    /// The type before its first colon.
    pub(super) subject: Option<TypeId>,
    pub(super) arity: usize,
    /// How many arguments have to be written. The others come from the place.
    pub(super) wanted: usize,
    pub(super) written: Vec<Span>,
}

/// Where a call's arguments come from: first the source, then the parameters of its place.
pub(super) struct Supply<'a> {
    pub(super) application: Application,
    slots: &'a [Slot],
    parameters: Vec<VariableId>,
}

impl Supply<'_> {
    /// The call so far.
    pub(super) fn span(&self) -> Span {
        let Application { callee, written, .. } = &self.application;
        callee.to(*written.last().unwrap_or(callee))
    }

    /// The role of the next argument.
    pub(super) fn role(&self) -> Role {
        let number = self.application.written.len() + self.parameters.len() + 1;
        Role::Argument { callee: self.application.callee, number }
    }
}

impl Parser<'_> {
    /// `taken` parameters of `place` have been read.
    pub(super) fn head(&mut self, place: &Place, taken: usize) -> Parsed<Head> {
        let span = self.here();
        match self.peek() {
            Token::Literal(character) => {
                self.advance();
                let ty = self.types.intern(Shape::Character(character));
                Ok(Head::Text(Expr { kind: Kind::Literal(character.into()), ty, span }))
            }
            Token::Special('`') => self.concatenation().map(Head::Text),
            Token::Special('$') => match self.reference()? {
                Meaning::Variable(id) => Ok(self.variable_head(id, self.since(span))),
                Meaning::Typedef(_) => Err(self.unexpected("a name after the type")),
            },
            _ => Err(self.missing_expression(place, taken)),
        }
    }

    fn variable_head(&self, id: VariableId, span: Span) -> Head {
        match self.variables[id].ty {
            Type::Text(ty) => Head::Text(Expr { kind: Kind::Variable(id), ty, span }),
            Type::Function(_) => Head::Function(id),
        }
    }

    fn concatenation(&mut self) -> Parsed<Expr> {
        let (start, mut parts) = (self.here(), Vec::new());
        self.advance();
        while !self.eat('\'') {
            if self.peek() == Token::End {
                return Err(self.unclosed(start, '\''));
            }
            parts.push(self.expression(&Place::string(Role::Part))?.into_lambda().body);
        }
        let ty = self.types.intern(Shape::Sequence(parts.iter().map(|part| part.ty).collect()));
        Ok(Expr { kind: Kind::Concat(parts), ty, span: self.since(start) })
    }

    /// Reads the operators and arguments after `head`, leaving the parameters of `place` after `taken`.
    pub(super) fn call(
        &mut self,
        head: Head,
        start: Span,
        place: &Place,
        taken: usize,
    ) -> Parsed<Lambda> {
        let slots = &place.parameters[taken..];
        let mut operators = Vec::new();
        loop {
            operators.push(match self.peek() {
                Token::Count(count) => Postfix::Repeat(count),
                Token::Special(':') => Postfix::Colon,
                token if is_only_for_types(token) => return Err(self.type_operator_on_value()),
                _ => break,
            });
            // The first operator is a part of the call. Each further one wraps it.
            if operators.len() > 1 {
                self.descend()?;
            }
            self.advance();
        }
        let mut application = self.application(&head, &operators, self.since(start));
        let Some(wanted) = application.arity.checked_sub(slots.len()) else {
            return Err(self.too_few_parameters(&application, place, taken));
        };
        application.wanted = wanted;
        self.apply(head, &operators, Supply { application, slots, parameters: Vec::new() })
    }

    /// The variable `id`, which has as many parameters as `place` expects, as a term in it.
    pub(super) fn forward(&mut self, id: VariableId, span: Span, place: &Place) -> Parsed<Lambda> {
        let head = self.variable_head(id, span);
        let application = self.application(&head, &[], span);
        if application.arity != place.parameters.len() {
            return Err(self.wrong_kind(span, application.arity, place));
        }
        let supply = Supply { application, slots: &place.parameters, parameters: Vec::new() };
        let lambda = self.apply(head, &[], supply)?;
        self.conform(lambda, place)
    }

    fn application(&mut self, head: &Head, operators: &[Postfix], callee: Span) -> Application {
        let (mut arity, mut ty, declared) = match *head {
            Head::Text(ref value) => (0, value.ty, None),
            Head::Nth(ty, digits) => (digits, ty, None),
            Head::Function(id) => {
                let ty = &self.variables[id].ty;
                (ty.parameters().len(), ty.result(), Some(ty.clone()))
            }
        };
        let mut subject = None;
        for &operator in operators {
            let shape = match operator {
                Postfix::Repeat(count) => Shape::Repeat { body: ty, min: count, max: Some(count) },
                Postfix::Colon => {
                    let count = self.colon_arity(ty);
                    subject.get_or_insert(ty);
                    arity += count;
                    // The options are not known yet, but a later colon needs only their number.
                    Shape::Choice(vec![Types::ANY; count].into())
                }
            };
            ty = self.types.intern(shape);
        }
        Application { callee, declared, subject, arity, wanted: 0, written: Vec::new() }
    }

    fn apply(
        &mut self,
        head: Head,
        operators: &[Postfix],
        mut supply: Supply<'_>,
    ) -> Parsed<Lambda> {
        let mut value = match head {
            Head::Text(value) => value,
            Head::Function(id) => self.function_call(id, &mut supply)?,
            Head::Nth(ty, digits) => {
                let digits = (0..digits).map(|_| self.digit(&mut supply));
                let kind = Kind::Nth(ty, digits.collect::<Parsed<_>>()?);
                Expr { kind, ty, span: supply.span() }
            }
        };
        for &operator in operators {
            value = match operator {
                Postfix::Colon => self.colon(value, &mut supply)?,
                Postfix::Repeat(count) => {
                    let ty = self.types.intern(Shape::Repeat {
                        body: value.ty,
                        min: count,
                        max: Some(count),
                    });
                    Expr { kind: Kind::Repeat(Box::new(value), count), ty, span: supply.span() }
                }
            };
        }
        let span = supply.span();
        if !supply.application.written.is_empty() {
            self.applications.drain(..self.applications.len().saturating_sub(REMEMBERED - 1));
            self.applications.push(supply.application);
        }
        Ok(Lambda::new(supply.parameters, value, span))
    }

    /// The next argument of a type colon.
    fn digit(&mut self, supply: &mut Supply<'_>) -> Parsed<Expr> {
        // It may be any string, so a loop's previous value needs no type of its own here.
        let is_previous = matches!(supply.slots.get(supply.parameters.len()), Some(Slot::Previous));
        let declared = is_previous.then_some(Type::Text(Types::ANY));
        let term = self.argument(&Place::string(supply.role()), declared.as_ref(), supply)?;
        Ok(term.into_lambda().body)
    }

    fn function_call(&mut self, id: VariableId, supply: &mut Supply<'_>) -> Parsed<Expr> {
        let ty = self.variables[id].ty.clone();
        let (mut prelude, mut arguments) = (Vec::new(), Vec::new());
        for parameter in ty.parameters() {
            let term =
                self.argument(&Place::declared(parameter, supply.role()), Some(parameter), supply)?;
            arguments.push(if let Type::Text(_) = parameter {
                Argument::Text(term.into_lambda().body)
            } else {
                prelude.extend(term.prelude);
                Argument::Function(term.lambda)
            });
        }
        Ok(Expr { kind: Kind::Call(id, arguments), ty: ty.result(), span: supply.span() }
            .after(prelude))
    }

    /// The next argument. `declared` is the type of its parameter, which a colon's does not have.
    pub(super) fn argument(
        &mut self,
        place: &Place,
        declared: Option<&Type>,
        supply: &mut Supply<'_>,
    ) -> Parsed<Term> {
        let application = &mut supply.application;
        if application.written.len() < application.wanted {
            if matches!(self.peek(), Token::End | Token::Special('\'')) {
                return Err(self.missing_argument(application, place));
            }
            let (start, term) = (self.here(), self.expression(place)?);
            application.written.push(self.since(start));
            return Ok(term);
        }
        let span = supply.span();
        let ty = match (declared, &supply.slots[supply.parameters.len()]) {
            (Some(ty), _) | (None, Slot::Typed(ty)) => ty.clone(),
            (None, Slot::Previous) => return Err(self.inferred_previous(span)),
        };
        let id = self.variable(None, ty, span)?;
        supply.parameters.push(id);
        Ok(Term { prelude: Vec::new(), lambda: self.forward(id, span, place)? })
    }
}
