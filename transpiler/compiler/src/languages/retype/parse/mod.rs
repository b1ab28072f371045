//! Tokens to the AST.
//!
//! Application has no brackets. Each [`Place`] says how many parameters the expression in it has to
//! have, and a function there takes the expressions after it until it has that many left. How many
//! a colon takes depends on the type before it, so the parser works out types as it goes, and the
//! first mistake ends it.

mod arity;
mod call;
mod colon;
mod expression;
mod lexer;
mod mistakes;
mod parameters;
mod resolve;
mod types;

use super::ast::{Binding, BindingId, Brackets, Literal, Place, Program, Reference};
use super::types::Types;
use crate::context::{Context, MAX_NESTING};
use crate::diagnostic::{Rejected, Report};
use crate::source::{Sources, Span};
use call::Application;
use index_vec::IndexVec;
use lexer::{Lexeme, Token};
use std::collections::HashMap;
use std::rc::Rc;

type Parsed<T> = Result<T, Rejected>;

pub(super) fn parse(context: &mut Context) -> Parsed<Program> {
    let lexed = lexer::lex(&context.sources.main(), &mut context.report)?;
    let mut parser = Parser {
        sources: &context.sources,
        report: &mut context.report,
        lexemes: lexed.lexemes,
        braces: lexed.braces,
        position: 0,
        depth: 0,
        types: Types::new(),
        bindings: IndexVec::new(),
        scope: HashMap::new(),
        bound: Vec::new(),
        variables: 0,
        applications: Vec::new(),
    };
    let root = parser.expression(&Place::of_program())?;
    if parser.peek() != Token::End {
        return Err(parser.left_over());
    }
    Ok(Program {
        is_dynamic: lexed.is_dynamic,
        root,
        quotes: lexed.quotes,
        bindings: parser.bindings,
        types: Rc::new(parser.types),
    })
}

struct Parser<'a> {
    sources: &'a Sources,
    report: &'a mut Report,
    lexemes: Vec<Lexeme>,
    braces: HashMap<Span, Brackets>,
    position: usize,
    depth: usize,
    types: Types,
    bindings: IndexVec<BindingId, Binding>,
    /// The bindings of each name, the innermost last.
    scope: HashMap<char, Vec<BindingId>>,
    /// The names in `scope`, in the order in which they were bound.
    bound: Vec<char>,
    /// How many the program has so far, implied ones included.
    variables: usize,
    /// The calls that were completed last, to explain a mistake in the number of arguments.
    applications: Vec<Application>,
}

impl Parser<'_> {
    fn ahead(&self, distance: usize) -> Token {
        self.lexemes.get(self.position + distance).map_or(Token::End, |lexeme| lexeme.token)
    }

    fn peek(&self) -> Token {
        self.ahead(0)
    }

    /// The span of the next token.
    fn here(&self) -> Span {
        self.lexemes[self.position].span
    }

    /// The span of the last token that was read, or of the first if none was.
    fn last_read(&self) -> Span {
        self.lexemes[self.position.saturating_sub(1)].span
    }

    /// Moves past the next token, which is not the end, and gives its span.
    fn advance(&mut self) -> Span {
        self.position += 1;
        self.last_read()
    }

    /// Moves past a count in braces.
    fn advance_braces(&mut self) -> Brackets {
        let count = self.advance();
        self.braces[&count]
    }

    /// Moves past `special`, if it is next.
    fn eat(&mut self, special: char) -> Option<Span> {
        if self.peek() == Token::Special(special) { Some(self.advance()) } else { None }
    }

    /// `what` completes "expected ...".
    fn literal(&mut self, what: &str) -> Parsed<Literal> {
        let Token::Literal(character) = self.peek() else { return Err(self.unexpected(what)) };
        Ok(Literal { character, span: self.advance() })
    }

    /// Goes one level deeper, until the enclosing [`Self::nested`] ends.
    fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        // The outermost place is no nesting, and neither is what stands innermost.
        if self.depth > MAX_NESTING + 1 { Err(self.report.too_deep(self.here())) } else { Ok(()) }
    }

    /// Runs `parse` one level deeper, in a scope of its own.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer_depth = self.depth;
        let outer_names = self.bound.len();
        self.descend()?;
        let parsed = parse(self)?;
        for name in self.bound.drain(outer_names..) {
            self.scope.entry(name).or_default().pop();
        }
        self.depth = outer_depth;
        Ok(parsed)
    }

    /// Puts `binding` in scope from here on.
    fn bind(&mut self, binding: Binding) -> BindingId {
        let name = binding.name.character;
        let id = self.bindings.push(binding);
        self.scope.entry(name).or_default().push(id);
        self.bound.push(name);
        id
    }

    fn look_up(&self, name: char) -> Option<BindingId> {
        self.scope.get(&name)?.last().copied()
    }

    /// Reads `$name`.
    fn reference(&mut self) -> Parsed<Reference> {
        let dollar = self.advance();
        let name = self.literal("a name after `$`")?;
        match self.look_up(name.character) {
            Some(binding) => Ok(Reference { dollar, name, binding }),
            None => Err(self.unknown(name.character, dollar.to(name.span))),
        }
    }
}
