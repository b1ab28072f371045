//! An expression: a flat chain of lets, typedefs, logs and parameters, and then a call.

use super::call::Head;
use super::lex::Token;
use super::place::{Place, Role, Slot, Term};
use super::{Meaning, Parsed, Parser};
use crate::languages::retype::ast::{Expr, Kind, Lambda, Statement, VariableId};
use crate::languages::retype::types::{Type, show_name};
use crate::source::Span;

/// The chain so far.
#[derive(Default)]
struct Chain {
    prelude: Vec<Statement>,
    parameters: Vec<VariableId>,
    /// What follows the first parameter.
    statements: Vec<Statement>,
    /// Where the first parameter stands.
    lambda_start: Option<Span>,
    /// Each `\LV` and `\LT`, with how many parameters came before it.
    logs: Vec<(char, Span, usize)>,
}

impl Chain {
    fn current(&mut self) -> &mut Vec<Statement> {
        if self.parameters.is_empty() { &mut self.prelude } else { &mut self.statements }
    }
}

impl Parser<'_> {
    pub(super) fn expression(&mut self, place: &Place) -> Parsed<Term> {
        self.nested(|parser| {
            let mut chain = Chain::default();
            let (head, start) = loop {
                let start = parser.here();
                if let Some(head) = parser.link(place, &mut chain)? {
                    break (head, start);
                }
            };
            let taken = chain.parameters.len();
            let call = parser.call(head, start, place, taken)?;
            chain.parameters.extend(call.parameters);
            let body = parser.log_result(&mut chain, call.body)?.after(chain.statements);
            let span = parser.since(chain.lambda_start.unwrap_or(start));
            let lambda = parser.conform(Lambda::new(chain.parameters, body, span), place)?;
            Ok(Term { prelude: chain.prelude, lambda })
        })
    }

    /// Adds one link to `chain`, or gives the head of the call that ends it.
    fn link(&mut self, place: &Place, chain: &mut Chain) -> Parsed<Option<Head>> {
        let start = self.here();
        match self.peek() {
            Token::Typedef => self.typedef()?,
            Token::Log => self.log(chain)?,
            Token::Special('^') => {
                self.advance();
                self.binding(None, start, place, chain)?;
            }
            _ if self.is_at_type() => {
                let ty = self.ty()?;
                if self.eat(':') {
                    return self.type_colon(ty, self.since(start)).map(Some);
                }
                self.binding(Some(ty), start, place, chain)?;
            }
            _ => return self.head(place, chain.parameters.len()).map(Some),
        }
        Ok(None)
    }

    fn typedef(&mut self) -> Parsed<()> {
        self.advance();
        let name = self.literal(r"a name after `\T`")?;
        if !self.eat(':') {
            return Err(self.unexpected("`:` after the typedef's name, which is one character"));
        }
        let ty = self.ty()?;
        self.bind(name, Meaning::Typedef(ty));
        Ok(())
    }

    fn log(&mut self, chain: &mut Chain) -> Parsed<()> {
        let start = self.here();
        self.advance();
        match self.literal(r"a character after `\L`")? {
            what @ ('V' | 'T') => chain.logs.push((what, start, chain.parameters.len())),
            mark => chain.current().push(Statement::Log(start, show_name(mark))),
        }
        Ok(())
    }

    /// Adds the logs that need the finished expression.
    fn log_result(&mut self, chain: &mut Chain, mut body: Expr) -> Parsed<Expr> {
        let mut value_logs = Vec::new();
        for (what, span, taken) in std::mem::take(&mut chain.logs) {
            let left = &chain.parameters[taken..];
            if what == 'V' && left.is_empty() {
                value_logs.push(span);
                continue;
            }
            let left: Vec<Type> = left.iter().map(|&id| self.variables[id].ty.clone()).collect();
            let ty =
                if left.is_empty() { Type::Text(body.ty) } else { Type::function(left, body.ty) };
            let prefix = if what == 'V' { "a function " } else { "" };
            let statements = if taken == 0 { &mut chain.prelude } else { &mut chain.statements };
            statements.push(Statement::Log(span, format!("{prefix}{}", self.types.show_type(&ty))));
        }
        if !value_logs.is_empty() {
            let id = self.variable(None, Type::Text(body.ty), body.span)?;
            let value = Expr { kind: Kind::Variable(id), ..body };
            let logs = value_logs.into_iter().rev().map(|span| Statement::LogValue(span, id));
            body = value.after([Statement::Let(id, body)].into_iter().chain(logs).collect());
        }
        Ok(body)
    }

    /// A let or a parameter, after its type. `ty` is `None` for `^`.
    fn binding(
        &mut self,
        ty: Option<Type>,
        start: Span,
        place: &Place,
        chain: &mut Chain,
    ) -> Parsed<()> {
        let Token::Literal(name) = self.peek() else { return Err(self.stray_type(start)) };
        self.advance();
        let span = self.since(start);
        if self.eat(':') {
            return self.let_binding(ty, name, start, chain.current());
        }
        let Some(slot) = place.parameters.get(chain.parameters.len()) else {
            return Err(self.surplus_parameter(span, place));
        };
        let ty = match (ty, slot) {
            (Some(ty), _) => ty,
            (None, Slot::Typed(ty)) => ty.clone(),
            (None, Slot::Previous) => return Err(self.inferred_previous(span)),
        };
        chain.lambda_start.get_or_insert(start);
        chain.parameters.push(self.variable(Some(name), ty, span)?);
        Ok(())
    }

    fn let_binding(
        &mut self,
        ty: Option<Type>,
        name: char,
        start: Span,
        statements: &mut Vec<Statement>,
    ) -> Parsed<()> {
        let role = Role::Let(name);
        let term = self
            .expression(&ty.as_ref().map_or(Place::string(role), |ty| Place::declared(ty, role)))?;
        let span = self.since(start);
        if let Some(ty @ Type::Function(_)) = ty {
            statements.extend(term.prelude);
            statements.push(Statement::Function(self.variable(Some(name), ty, span)?, term.lambda));
        } else {
            let value = term.into_lambda().body;
            let id = self.variable(Some(name), ty.unwrap_or(Type::Text(value.ty)), span)?;
            statements.push(Statement::Let(id, value));
        }
        Ok(())
    }
}
