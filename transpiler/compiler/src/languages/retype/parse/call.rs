//! A head, its postfix operators, and the arguments that they take.

use super::lexer::Token;
use super::{Parsed, Parser};
use crate::bug::OrBug;
use crate::languages::retype::ast::{
    Argument, ArgumentValue, Brackets, Call, Concatenation, Expected, Head, Literal, Operator,
    Place, Postfix, Role,
};
use crate::languages::retype::types::{Form, Repetition, Type, TypeId, Types};
use crate::source::Span;

/// A call, as far as it has been read, for messages.
pub(super) struct Application {
    /// The head with its operators.
    pub(super) callee: Span,
    /// The declared type of the head, if it is a function.
    pub(super) declared: Option<Type>,
    /// The type before its first colon.
    pub(super) subject: Option<TypeId>,
    pub(super) arity: usize,
    pub(super) written: Vec<Span>,
}

/// The arguments of a call that is being read. They come first from the source, and then from the
/// parameters that the call's own place expects.
pub(super) struct Arguments<'a> {
    application: Application,
    /// How many have to be written.
    wanted: usize,
    /// The parameters of the place that no argument has used yet.
    expected: &'a [Expected],
    list: Vec<Argument>,
}

impl Arguments<'_> {
    /// The call so far.
    fn span(&self) -> Span {
        let Application { callee, written, .. } = &self.application;
        written.last().map_or(*callee, |&last| callee.to(last))
    }

    pub(super) fn next_role(&self) -> Role {
        Role::Argument { callee: self.application.callee, number: self.list.len() + 1 }
    }
}

impl Parser<'_> {
    /// `taken` parameters of `place` have been read.
    pub(super) fn head(&mut self, place: &Place, taken: usize) -> Parsed<Head> {
        match self.peek() {
            Token::Literal(character) => {
                Ok(Head::Character(Literal { character, span: self.advance() }))
            }
            Token::Special('`') => self.concatenation(),
            Token::Special('$') => Ok(Head::Variable(self.reference()?)),
            _ => Err(self.missing_expression(place, taken)),
        }
    }

    fn concatenation(&mut self) -> Parsed<Head> {
        let open = self.advance();
        let mut parts = Vec::new();
        loop {
            if let Some(close) = self.eat('\'') {
                let brackets = Brackets { open, close };
                return Ok(Head::Concatenation(Box::new(Concatenation { brackets, parts })));
            }
            if self.peek() == Token::End {
                return Err(self.unclosed(open, '\''));
            }
            parts.push(self.expression(&Place::string(Role::Part))?);
        }
    }

    /// Reads what follows `head`, and leaves open the parameters of `place` after `taken`.
    pub(super) fn call(&mut self, head: Head, place: &Place, taken: usize) -> Parsed<Call> {
        let postfixes = self.postfixes()?;
        let head_type = self.head_type(&head);
        let application = self.application(&head, head_type, &postfixes);
        let expected = &place.parameters[taken..];
        let Some(wanted) = application.arity.checked_sub(expected.len()) else {
            return Err(self.too_few_parameters(&application, place, taken));
        };
        let mut arguments = Arguments { application, wanted, expected, list: Vec::new() };
        self.head_arguments(&head, &mut arguments)?;
        let mut operators = Vec::new();
        let mut ty = head_type;
        for postfix in postfixes {
            ty = match postfix {
                Postfix::Repeat { count, .. } => self.repeated(ty, count),
                Postfix::Colon(_) => self.colon(ty, &mut arguments)?,
            };
            operators.push(Operator { postfix, ty });
        }
        let span = arguments.span();
        self.remember(arguments.application);
        Ok(Call {
            head,
            head_type,
            operators: operators.into(),
            arguments: arguments.list.into(),
            span,
        })
    }

    fn postfixes(&mut self) -> Parsed<Vec<Postfix>> {
        let mut postfixes = Vec::new();
        while let token @ (Token::Count(_) | Token::Special(':')) = self.peek() {
            // The first operator is a part of the call. Each further one wraps it.
            if !postfixes.is_empty() {
                self.descend()?;
            }
            postfixes.push(match token {
                Token::Count(count) => Postfix::Repeat { count, braces: self.advance_braces() },
                _ => Postfix::Colon(self.advance()),
            });
        }
        if self.peek().is_only_for_types() {
            return Err(self.type_operator_on_value());
        }
        Ok(postfixes)
    }

    fn head_type(&mut self, head: &Head) -> TypeId {
        match head {
            Head::Character(literal) => self.types.intern(Form::Character(literal.character)),
            Head::Variable(reference) => self.bindings[reference.binding].ty.result(),
            Head::Concatenation(concatenation) => {
                let parts = concatenation.parts.iter().map(|part| part.call.ty());
                self.types.intern(Form::Sequence(parts.collect()))
            }
            Head::TypeColon { ty, .. } => ty.ty.result(),
        }
    }

    fn repeated(&mut self, ty: TypeId, count: u32) -> TypeId {
        self.types.intern(Form::Repeat(Repetition::exactly(ty, count)))
    }

    /// Works out how many arguments a call takes, before any is read.
    fn application(&mut self, head: &Head, mut ty: TypeId, postfixes: &[Postfix]) -> Application {
        let callee = head.span().to(self.last_read());
        let mut call =
            Application { callee, declared: None, subject: None, arity: 0, written: Vec::new() };
        match head {
            Head::Character(_) | Head::Concatenation(_) => {}
            Head::Variable(reference) => {
                if let declared @ Type::Function(_) = &self.bindings[reference.binding].ty {
                    call.arity = declared.arity();
                    call.declared = Some(declared.clone());
                }
            }
            Head::TypeColon { .. } => call.arity = self.digits(ty),
        }
        for postfix in postfixes {
            ty = match *postfix {
                Postfix::Repeat { count, .. } => self.repeated(ty, count),
                Postfix::Colon(_) => {
                    let count = self.types.colon_arity(ty);
                    call.subject.get_or_insert(ty);
                    call.arity += count;
                    // The options are not known yet, but a later colon needs only their number.
                    self.types.intern(Form::Choice(vec![Types::ANY; count].into()))
                }
            };
        }
        call
    }

    fn digits(&self, ty: TypeId) -> usize {
        self.types.type_colon_arity(ty).or_bug("a type colon with too many values was rejected")
    }

    fn head_arguments(&mut self, head: &Head, arguments: &mut Arguments<'_>) -> Parsed<()> {
        if let Head::TypeColon { ty, .. } = head {
            for _ in 0..self.digits(ty.ty.result()) {
                // It may be any string, so a loop's previous value needs no type of its own here.
                let is_previous = matches!(arguments.expected.first(), Some(Expected::Previous));
                let declared = is_previous.then_some(Type::Text(Types::ANY));
                self.argument(Place::string(arguments.next_role()), declared.as_ref(), arguments)?;
            }
        } else if let Some(function) = arguments.application.declared.clone() {
            for parameter in function.parameters() {
                let place = Place::declared(parameter, arguments.next_role());
                self.argument(place, Some(parameter), arguments)?;
            }
        }
        Ok(())
    }

    /// Adds the next argument, and gives the type of its result. `declared` is the type of its
    /// parameter, which a colon's does not have.
    pub(super) fn argument(
        &mut self,
        place: Place,
        declared: Option<&Type>,
        arguments: &mut Arguments<'_>,
    ) -> Parsed<TypeId> {
        if arguments.list.len() < arguments.wanted {
            if matches!(self.peek(), Token::End | Token::Special('\'')) {
                return Err(self.missing_argument(
                    &arguments.application,
                    arguments.wanted,
                    &place,
                ));
            }
            let value = self.expression(&place)?;
            let result = value.call.ty();
            arguments.application.written.push(value.span());
            arguments.list.push(Argument { place, value: ArgumentValue::Written(value) });
            return Ok(result);
        }
        let expected = arguments.expected.split_off_first().or_bug("the arguments were counted");
        let ty = match (declared, expected) {
            (Some(ty), _) | (None, Expected::Typed(ty)) => ty,
            (None, Expected::Previous) => return Err(self.inferred_previous(arguments.span())),
        };
        self.fit_implied(ty, arguments.span(), &place)?;
        arguments.list.push(Argument { place, value: ArgumentValue::Implied(ty.clone()) });
        Ok(ty.result())
    }
}
