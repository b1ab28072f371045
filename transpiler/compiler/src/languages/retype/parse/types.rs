//! Reading types.

use super::lex::Token;
use super::{Meaning, Parsed, Parser};
use crate::automata::SymbolSet;
use crate::context::MAX_NESTING;
use crate::languages::retype::types::{Shape, Type, TypeId, Types, show_name};
use crate::source::Span;
use std::rc::Rc;

/// Typedefs can double a function type in each line, and passing such a function visits every parameter.
const LARGEST_SIGNATURE: usize = 4096;

impl Parser<'_> {
    /// Whether the next expression starts with a type.
    pub(super) fn is_at_type(&self) -> bool {
        match (self.peek(), self.ahead(1)) {
            (Token::Special('(' | '[' | '<' | '.'), _)
            | (Token::Literal(_), Token::Special('-')) => true,
            (Token::Special('$'), Token::Literal(name)) => {
                matches!(self.meaning(name), Some(Meaning::Typedef(_)))
            }
            (Token::Literal(_), _) => {
                let mut postfix = (1..).map(|distance| self.ahead(distance));
                let operator = postfix.find(|token| !matches!(token, Token::Count(_)));
                operator.is_some_and(is_only_for_types)
            }
            _ => false,
        }
    }

    pub(super) fn ty(&mut self) -> Parsed<Type> {
        self.nested(|parser| {
            let start = parser.here();
            let mut ty = parser.primary_type()?;
            while is_only_for_types(parser.peek()) || matches!(parser.peek(), Token::Count(_)) {
                parser.descend()?;
                let body =
                    parser.string_only(ty, start.to(parser.here()), "take a postfix operator")?;
                ty = Type::Text(parser.types.intern(match parser.peek() {
                    Token::Count(count) => Shape::Repeat { body, min: count, max: Some(count) },
                    Token::Bounds(min, max) => Shape::Repeat { body, min, max },
                    Token::Special('?') => Shape::Optional(body),
                    operator => Shape::Repeat {
                        body,
                        min: (operator == Token::Special('+')).into(),
                        max: None,
                    },
                }));
                parser.advance();
            }
            Ok(ty)
        })
    }

    /// `action` completes "a function type cannot ...".
    pub(super) fn string_only(&mut self, ty: Type, span: Span, action: &str) -> Parsed<TypeId> {
        let Type::Text(ty) = ty else {
            let error = self.report.error(span, format!("a function type cannot {action}"));
            return Err(error
                .note(format!("the type is {}", self.types.show_type(&ty)))
                .rejected());
        };
        Ok(ty)
    }

    fn primary_type(&mut self) -> Parsed<Type> {
        let start = self.here();
        let shape = match self.peek() {
            Token::Literal(character) if self.ahead(1) != Token::Special('-') => {
                self.advance();
                Shape::Character(character)
            }
            Token::Literal(_) | Token::Special('.') => Shape::Class(Rc::new(self.characters()?)),
            Token::Special('(') => Shape::Sequence(self.string_types(')')?),
            Token::Special('[') if self.ahead(1) == Token::Special('^') => self.negated_class()?,
            Token::Special('[') => Shape::Choice(self.string_types(']')?),
            Token::Special('<') => return self.function_type(),
            Token::Special('$') => {
                let Meaning::Typedef(ty) = self.reference()? else {
                    let span = self.since(start);
                    let message =
                        format!("{} is a variable, where a type is expected", self.quote(span));
                    let error = self.report.error(span, message);
                    return Err(error.hint(r"name a type with `\T name: type`").rejected());
                };
                return Ok(ty);
            }
            _ => return Err(self.unexpected("a type")),
        };
        Ok(Type::Text(self.types.intern(shape)))
    }

    /// Reads from an opening bracket to `close`.
    fn bracketed<T>(
        &mut self,
        close: char,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let (open, mut items) = (self.here(), Vec::new());
        self.advance();
        while !self.eat(close) {
            if matches!(
                self.peek(),
                Token::End | Token::Special(')' | ']' | '>' | '\'' | '`' | ':')
            ) {
                return Err(self.unclosed(open, close));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn string_types(&mut self, close: char) -> Parsed<Rc<[TypeId]>> {
        let items = self.bracketed(close, |parser| {
            let (start, ty) = (parser.here(), parser.ty()?);
            parser.string_only(ty, parser.since(start), "be a part of a string type")
        });
        items.map(Rc::from)
    }

    fn negated_class(&mut self) -> Parsed<Shape> {
        let open = self.here();
        self.advance();
        self.tokens[self.position].1 = open.to(self.here());
        let listed = self.bracketed(']', Self::characters)?;
        let listed = SymbolSet::new(listed.iter().flat_map(SymbolSet::ranges).copied());
        Ok(Shape::Class(Rc::new(SymbolSet::any_char().without(&listed))))
    }

    /// A character, a range or `.`.
    fn characters(&mut self) -> Parsed<SymbolSet> {
        if self.eat('.') {
            return Ok(SymbolSet::any_char());
        }
        let start = self.here();
        let first = self.literal("a character, a range or `.`")?;
        let last =
            if self.eat('-') { self.literal("the last character of the range")? } else { first };
        if first > last {
            let error = self.report.error(self.since(start), "the ends of this range are reversed");
            return Err(error
                .hint(format!("write `{}-{}`", show_name(last), show_name(first)))
                .rejected());
        }
        Ok(SymbolSet::new([(first.into(), last.into())]).intersection(&SymbolSet::any_char()))
    }

    fn function_type(&mut self) -> Parsed<Type> {
        let start = self.here();
        let mut parameters = self.bracketed('>', Self::ty)?;
        let span = self.since(start);
        let Some(last) = parameters.pop() else {
            let hint =
                format!("the type of the empty string is `{}`", self.types.show(Types::EMPTY));
            return Err(self.report.error(span, "`<>` is not a type").hint(hint).rejected());
        };
        if parameters.is_empty() {
            return Ok(last);
        }
        parameters.extend_from_slice(last.parameters());
        let ty = Type::function(parameters, last.result());
        let message = match &ty {
            Type::Function(signature) if signature.size > LARGEST_SIGNATURE => {
                format!(
                    "this function type has more parameters than the limit of {LARGEST_SIGNATURE}"
                )
            }
            Type::Function(signature) if signature.order > MAX_NESTING => {
                format!(
                    "this function type has parameters nested deeper than the limit of {MAX_NESTING}"
                )
            }
            _ => return Ok(ty),
        };
        Err(self.report.error(span, message).note("those of its parameters count too").rejected())
    }
}

pub(super) fn is_only_for_types(token: Token) -> bool {
    matches!(token, Token::Special('?' | '*' | '+') | Token::Bounds(..))
}
