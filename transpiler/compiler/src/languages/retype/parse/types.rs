//! Reading types.

use super::lexer::Token;
use super::{Parsed, Parser};
use crate::bug::bug;
use crate::diagnostic::Edit;
use crate::languages::retype::ast::{Brackets, Characters, Quantifier, TypeExpr, TypeKind, cite};
use crate::languages::retype::types::{Type, show_name};
use crate::source::Span;

impl Parser<'_> {
    /// Whether the next expression starts with a type.
    pub(super) fn is_at_type(&self) -> bool {
        match (self.peek(), self.ahead(1)) {
            (Token::Special('(' | '[' | '<' | '.'), _)
            | (Token::Literal(_), Token::Special('-')) => true,
            (Token::Special('$'), Token::Literal(name)) => {
                self.look_up(name).is_some_and(|binding| self.bindings[binding].is_typedef)
            }
            // `a{2}` is a string, and `a{2}?` a type.
            (Token::Literal(_), _) => {
                let mut postfixes = (1..).map(|distance| self.ahead(distance));
                let deciding = postfixes.find(|token| !matches!(token, Token::Count(_)));
                deciding.is_some_and(Token::is_only_for_types)
            }
            _ => false,
        }
    }

    pub(super) fn ty(&mut self) -> Parsed<TypeExpr> {
        self.nested(|parser| {
            let primary = parser.primary_type()?;
            let mut ty = parser.resolve(primary)?;
            while parser.peek().is_only_for_types() || matches!(parser.peek(), Token::Count(_)) {
                parser.descend()?;
                parser.require_string(
                    &ty,
                    ty.span().to(parser.here()),
                    "take a postfix operator",
                )?;
                let quantifier = parser.quantifier();
                ty = parser.resolve(TypeKind::Repeated(Box::new(ty), quantifier))?;
            }
            Ok(ty)
        })
    }

    /// `action` completes "a function type cannot ...".
    pub(super) fn require_string(&mut self, ty: &TypeExpr, span: Span, action: &str) -> Parsed<()> {
        if let Type::Text(_) = ty.ty {
            return Ok(());
        }
        let note = format!("the type is {}", self.types.show_type(&ty.ty));
        Err(self
            .report
            .error(span, format!("a function type cannot {action}"))
            .note(note)
            .rejected())
    }

    fn quantifier(&mut self) -> Quantifier {
        match self.peek() {
            Token::Special('?') => Quantifier::Optional(self.advance()),
            Token::Special('*') => Quantifier::Star(self.advance()),
            Token::Special('+') => Quantifier::Plus(self.advance()),
            Token::Count(count) => {
                Quantifier::Counted { min: count, max: Some(count), braces: self.advance_braces() }
            }
            Token::Bounds { min, max } => {
                Quantifier::Counted { min, max, braces: self.advance_braces() }
            }
            _ => bug("a quantifier is next"),
        }
    }

    fn primary_type(&mut self) -> Parsed<TypeKind> {
        match self.peek() {
            Token::Literal(_) | Token::Special('.') => Ok(TypeKind::Characters(self.characters()?)),
            Token::Special('[') if self.ahead(1) == Token::Special('^') => {
                let bracket = self.advance();
                let open = bracket.to(self.advance());
                let (brackets, listed) = self.bracketed(open, ']', Self::characters)?;
                Ok(TypeKind::NegatedClass(brackets, listed))
            }
            Token::Special('(') => {
                let open = self.advance();
                let (brackets, parts) = self.bracketed(open, ')', Self::string_type)?;
                Ok(TypeKind::Sequence(brackets, parts))
            }
            Token::Special('[') => {
                let open = self.advance();
                let (brackets, options) = self.bracketed(open, ']', Self::string_type)?;
                Ok(TypeKind::Choice(brackets, options))
            }
            Token::Special('<') => {
                let open = self.advance();
                let (brackets, items) = self.bracketed(open, '>', Self::ty)?;
                Ok(TypeKind::Function(brackets, items))
            }
            Token::Special('$') => self.named_type(),
            _ => Err(self.unexpected("a type")),
        }
    }

    /// Reads items up to `closing`.
    fn bracketed<T>(
        &mut self,
        open: Span,
        closing: char,
        item: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<(Brackets, Vec<T>)> {
        let mut items = Vec::new();
        loop {
            if let Some(close) = self.eat(closing) {
                return Ok((Brackets { open, close }, items));
            }
            if let Token::End | Token::Special(')' | ']' | '>' | '\'' | '`' | ':') = self.peek() {
                return Err(self.unclosed(open, closing));
            }
            items.push(item(self)?);
        }
    }

    fn string_type(&mut self) -> Parsed<TypeExpr> {
        let ty = self.ty()?;
        self.require_string(&ty, ty.span(), "be a part of a string type")?;
        Ok(ty)
    }

    fn named_type(&mut self) -> Parsed<TypeKind> {
        let reference = self.reference()?;
        if self.bindings[reference.binding].is_typedef {
            return Ok(TypeKind::Named(reference));
        }
        let span = reference.span();
        let name = cite(span, self.sources);
        let message = format!("{name} is a variable, where a type is expected");
        Err(self.report.error(span, message).hint(r"name a type with `\T name: type`").rejected())
    }

    fn characters(&mut self) -> Parsed<Characters> {
        if let Some(dot) = self.eat('.') {
            return Ok(Characters::Any(dot));
        }
        let first = self.literal("a character, a range or `.`")?;
        if self.eat('-').is_none() {
            return Ok(Characters::One(first));
        }
        let last = self.literal("the last character of the range")?;
        let range = Characters::Range(first, last);
        if first.character <= last.character {
            return Ok(range);
        }
        let hint = format!("write `{}-{}`", show_name(last.character), show_name(first.character));
        let swap = vec![
            Edit::new(first.span, self.sources.text(last.span)),
            Edit::new(last.span, self.sources.text(first.span)),
        ];
        let error = self.report.error(range.span(), "the ends of this range are reversed");
        Err(error.hint(hint).fix_by(swap).rejected())
    }
}
