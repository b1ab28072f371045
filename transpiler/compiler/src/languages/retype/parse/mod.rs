//! Tokens to the typed tree.
//!
//! Application has no brackets. Each [`Place`] says how many parameters the expression in it has to
//! have, and a function there takes the expressions after it until it has that many left.

mod arity;
mod call;
mod colon;
mod expression;
mod flow;
mod lex;
mod mistakes;
mod place;
mod types;

pub(super) use lex::is_special;

use super::ast::{Flow, Program, Variable, VariableId};
use super::types::{Type, Types};
use crate::context::{Context, MAX_NESTING};
use crate::diagnostic::{Rejected, Report};
use crate::source::{Sources, Span};
use call::Application;
use lex::Token;
use place::{Place, Role};
use std::collections::HashMap;

/// Passing a function as another function type implies a variable for each of its parameters. No
/// source within the size limit declares this many itself.
const MOST_VARIABLES: usize = 1 << 20;

type Parsed<T> = Result<T, Rejected>;

pub(super) fn parse(context: &mut Context) -> Parsed<Program> {
    let tokens = lex::lex(&context.sources.main(), &mut context.report)?;
    let mut parser = Parser {
        sources: &context.sources,
        report: &mut context.report,
        tokens: tokens.list,
        position: 0,
        depth: 0,
        types: Types::new(),
        variables: Vec::new(),
        flows: Vec::new(),
        scope: HashMap::new(),
        bound: Vec::new(),
        applications: Vec::new(),
    };
    let place =
        Place::declared(&Type::function(vec![Type::Text(Types::ANY)], Types::ANY), Role::Program);
    let main = parser.expression(&place)?.into_lambda();
    if parser.peek() != Token::End {
        return Err(parser.left_over());
    }
    let Parser { types, variables, flows, .. } = parser;
    Ok(Program { is_dynamic: tokens.is_dynamic, types, variables, flows, main })
}

#[derive(Clone)]
enum Meaning {
    Variable(VariableId),
    Typedef(Type),
}

struct Parser<'a> {
    sources: &'a Sources,
    report: &'a mut Report,
    tokens: Vec<(Token, Span)>,
    position: usize,
    depth: usize,
    types: Types,
    variables: Vec<Variable>,
    flows: Vec<Flow>,
    /// The meanings of each name, the innermost last.
    scope: HashMap<char, Vec<Meaning>>,
    /// The names in `scope`, in the order in which they were bound.
    bound: Vec<char>,
    /// The calls that were completed last, to explain a mistake in the number of arguments.
    applications: Vec<Application>,
}

impl Parser<'_> {
    fn ahead(&self, distance: usize) -> Token {
        self.tokens.get(self.position + distance).map_or(Token::End, |token| token.0)
    }

    fn peek(&self) -> Token {
        self.ahead(0)
    }

    /// The span of the next token.
    fn here(&self) -> Span {
        self.tokens[self.position].1
    }

    /// From `start` to the end of the last token that was read.
    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.position.saturating_sub(1)].1)
    }

    fn advance(&mut self) {
        self.position = (self.position + 1).min(self.tokens.len() - 1);
    }

    fn eat(&mut self, special: char) -> bool {
        let is_there = self.peek() == Token::Special(special);
        self.position += usize::from(is_there);
        is_there
    }

    /// `what` completes "expected ...".
    fn literal(&mut self, what: &str) -> Parsed<char> {
        let Token::Literal(character) = self.peek() else { return Err(self.unexpected(what)) };
        self.advance();
        Ok(character)
    }

    /// Goes one level deeper, until the enclosing [`Self::nested`] ends.
    fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        // The outermost place is no nesting, and neither is what stands innermost.
        if self.depth > MAX_NESTING + 1 { Err(self.report.too_deep(self.here())) } else { Ok(()) }
    }

    /// Runs `parse` one level deeper, in a scope of its own.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let (depth, bound) = (self.depth, self.bound.len());
        self.descend()?;
        let parsed = parse(self)?;
        for name in self.bound.drain(bound..) {
            self.scope.entry(name).or_default().pop();
        }
        self.depth = depth;
        Ok(parsed)
    }

    fn bind(&mut self, name: char, meaning: Meaning) {
        self.scope.entry(name).or_default().push(meaning);
        self.bound.push(name);
    }

    fn meaning(&self, name: char) -> Option<&Meaning> {
        self.scope.get(&name)?.last()
    }

    /// Reads `$name`.
    fn reference(&mut self) -> Parsed<Meaning> {
        let start = self.here();
        self.advance();
        let name = self.literal("a name after `$`")?;
        self.meaning(name).cloned().ok_or_else(|| self.unknown(name, self.since(start)))
    }

    /// A new variable. One with a name is in scope from here on.
    fn variable(&mut self, name: Option<char>, ty: Type, span: Span) -> Parsed<VariableId> {
        let id = self.variables.len();
        if id == MOST_VARIABLES {
            let message =
                format!("the program's functions have over {MOST_VARIABLES} parameters in all");
            return Err(self
                .report
                .error(span, message)
                .hint("use smaller function types")
                .rejected());
        }
        self.variables.push(Variable { name, ty, span });
        if let Some(name) = name {
            self.bind(name, Meaning::Variable(id));
        }
        Ok(id)
    }
}
