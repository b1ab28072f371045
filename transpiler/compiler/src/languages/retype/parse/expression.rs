//! An expression: a flat chain of lets, typedefs, logs and parameters, and then a call.

use super::lexer::Token;
use super::{Parsed, Parser};
use crate::languages::retype::ast::{
    Annotation, Binding, Declaration, Expected, Expr, Head, Link, Literal, Place, TypeExpr,
};
use crate::languages::retype::types::Type;
use crate::source::Span;

/// What comes next in an expression.
enum Next {
    Link(Link),
    /// The start of the call that ends it.
    Head(Head),
}

impl Parser<'_> {
    pub(super) fn expression(&mut self, place: &Place) -> Parsed<Expr> {
        self.nested(|parser| {
            let mut links = Vec::new();
            let mut taken = 0;
            let head = loop {
                match parser.next(place, taken)? {
                    Next::Link(link) => {
                        taken += usize::from(matches!(link, Link::Parameter(_)));
                        if let Some(trail) = &mut parser.trail {
                            trail.add_link(&link);
                        }
                        links.push(link);
                    }
                    Next::Head(head) => break head,
                }
            };
            let call = parser.call(head, place, taken)?;
            let expr = Expr { links: links.into(), call };
            parser.fit_parameters(&expr, place)?;
            if let Some(trail) = &mut parser.trail {
                trail.add_expression(&expr, place.role, &parser.bindings);
            }
            Ok(expr)
        })
    }

    /// `taken` parameters of `place` have been read.
    fn next(&mut self, place: &Place, taken: usize) -> Parsed<Next> {
        let link = match self.peek() {
            Token::Typedef => self.typedef()?,
            Token::Log => {
                let keyword = self.advance();
                Link::Log { keyword, mark: self.literal(r"a character after `\L`")? }
            }
            Token::Special('^') => {
                let annotation = Annotation::Inferred(self.advance());
                self.let_or_parameter(annotation, place, taken)?
            }
            _ if self.is_at_type() => {
                let ty = self.outermost_type()?;
                if let Some(colon) = self.eat(':') {
                    return Ok(Next::Head(self.type_colon(ty, colon)?));
                }
                self.let_or_parameter(Annotation::Written(ty), place, taken)?
            }
            _ => return Ok(Next::Head(self.head(place, taken)?)),
        };
        Ok(Next::Link(link))
    }

    fn outermost_type(&mut self) -> Parsed<TypeExpr> {
        let ty = self.ty()?;
        if let Some(trail) = &mut self.trail {
            trail.written_types.push(ty.span());
        }
        Ok(ty)
    }

    fn typedef(&mut self) -> Parsed<Link> {
        let keyword = self.advance();
        self.note_word();
        let name = self.literal(r"a name after `\T`")?;
        let Some(colon) = self.eat(':') else {
            return Err(self.unexpected("`:` after the typedef's name, which is one character"));
        };
        let ty = self.outermost_type()?;
        let binding = self.bind(Binding { name, ty: ty.ty.clone(), is_typedef: true });
        Ok(Link::Typedef { keyword, binding, colon, ty })
    }

    fn let_or_parameter(
        &mut self,
        annotation: Annotation,
        place: &Place,
        taken: usize,
    ) -> Parsed<Link> {
        let Token::Literal(character) = self.peek() else {
            return Err(self.stray_type(annotation.span()));
        };
        self.note_word();
        let name = Literal { character, span: self.advance() };
        if let Some(colon) = self.eat(':') {
            return self.let_value(annotation, name, colon);
        }
        let span = annotation.span().to(name.span);
        let Some(expected) = place.parameters.get(taken) else {
            return Err(self.surplus_parameter(span, place));
        };
        let ty = match (&annotation, expected) {
            (Annotation::Written(written), _) => written.ty.clone(),
            (Annotation::Inferred(_), Expected::Typed(ty)) => ty.clone(),
            (Annotation::Inferred(_), Expected::Previous) => {
                return Err(self.inferred_previous(span));
            }
        };
        self.count_variables(1, span)?;
        Ok(Link::Parameter(self.declare(annotation, name, ty)))
    }

    fn let_value(&mut self, annotation: Annotation, name: Literal, colon: Span) -> Parsed<Link> {
        self.open_lets.push(name.character);
        let value = self.expression(&Place::of_let(&annotation, name.character))?;
        self.open_lets.pop();
        let ty = match &annotation {
            Annotation::Written(written) => written.ty.clone(),
            Annotation::Inferred(_) => Type::Text(value.call.ty()),
        };
        self.count_variables(1, annotation.span().to(value.span()))?;
        let declaration = self.declare(annotation, name, ty);
        Ok(Link::Let { declaration, colon, value: Box::new(value) })
    }

    fn declare(&mut self, annotation: Annotation, name: Literal, ty: Type) -> Declaration {
        let span = annotation.span().to(name.span);
        let binding = self.bind(Binding { name, ty, is_typedef: false });
        Declaration { annotation, binding, span }
    }
}
