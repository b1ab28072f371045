//! Tokens to the AST.
//!
//! Application has no brackets. Each [`Place`] says how many parameters the expression in it has to
//! have, and a function there takes the expressions after it until it has that many left. How many
//! a colon takes depends on the type before it, so the parser works out types as it goes, and the
//! first mistake ends it. In what is left, only a name that nothing can define is sure to be wrong.

mod arity;
mod call;
mod colon;
mod expression;
mod lexer;
mod long_names;
mod mistakes;
mod parameters;
mod resolve;
mod rest;
mod trail;
mod types;

pub(super) use lexer::Token;
pub(super) use trail::{Guess, Trail};

use super::ast::{Binding, BindingId, Brackets, Expr, Literal, Place, Program, Reference};
use super::types::Types;
use crate::context::{Context, MAX_NESTING};
use crate::diagnostic::{Rejected, Report};
use crate::source::{Sources, Span};
use call::Application;
use index_vec::IndexVec;
use lexer::Lexed;
use std::collections::HashMap;
use std::rc::Rc;

type Parsed<T> = Result<T, Rejected>;

pub(super) fn parse(context: &mut Context) -> Parsed<Program> {
    parse_with_trail(context, None)
}

/// Fills in the `trail`, also if it fails.
pub(super) fn parse_with_trail(
    context: &mut Context,
    mut trail: Option<&mut Trail>,
) -> Parsed<Program> {
    let Context { sources, report, .. } = context;
    let lexed = lexer::lex(&sources.main(), report);
    // The mistakes in garbled tokens are not the author's.
    let mut ignored = Report::default();
    let mut parser = Parser {
        sources,
        report: if lexed.is_garbled { &mut ignored } else { &mut *report },
        lexed: &lexed,
        position: 0,
        depth: 0,
        types: Types::new(),
        bindings: IndexVec::new(),
        scope: HashMap::new(),
        bound: Vec::new(),
        variables: 0,
        applications: Vec::new(),
        words: Vec::new(),
        open_lets: Vec::new(),
        trail: trail.as_deref_mut(),
    };
    let root = parser.program();
    if root.is_err() {
        parser.read_names_in_rest();
    }
    let Parser { bindings, types, .. } = parser;
    let types = Rc::new(types);
    let quotes = lexed.quotes.clone();
    let is_dynamic = lexed.is_dynamic;
    if let Some(trail) = trail {
        trail.lexed = lexed;
        trail.bindings = bindings.clone();
        trail.types = Some(types.clone());
    }
    // A character that stands in for a wrong escape would mislead the check of the types.
    report.check()?;
    Ok(Program { is_dynamic, root: root?, quotes, bindings, types })
}

struct Parser<'a> {
    sources: &'a Sources,
    report: &'a mut Report,
    lexed: &'a Lexed,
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
    /// The position of each name so far that is the first letter of a word.
    words: Vec<usize>,
    /// The name of each let whose value is being read.
    open_lets: Vec<char>,
    trail: Option<&'a mut Trail>,
}

impl Parser<'_> {
    fn program(&mut self) -> Parsed<Expr> {
        let root = self.expression(&Place::of_program())?;
        if self.peek() == Token::End { Ok(root) } else { Err(self.left_over()) }
    }

    fn ahead(&self, distance: usize) -> Token {
        self.lexed.lexemes.get(self.position + distance).map_or(Token::End, |lexeme| lexeme.token)
    }

    fn peek(&self) -> Token {
        self.ahead(0)
    }

    /// The span of the next token.
    fn here(&self) -> Span {
        self.lexed.lexemes[self.position].span
    }

    /// The span of the last token that was read, or of the first if none was.
    fn last_read(&self) -> Span {
        self.lexed.lexemes[self.position.saturating_sub(1)].span
    }

    /// Moves past the next token, which is not the end, and gives its span.
    fn advance(&mut self) -> Span {
        self.position += 1;
        self.last_read()
    }

    /// Moves past a count in braces.
    fn advance_braces(&mut self) -> Brackets {
        let count = self.advance();
        self.lexed.braces[&count]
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
        let end = self.last_read();
        for name in self.bound.drain(outer_names..) {
            let binding = self.scope.entry(name).or_default().pop();
            if let Some(trail) = &mut self.trail {
                trail.scope_ends.extend(binding.map(|binding| (binding, end)));
            }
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
        let Some(binding) = self.look_up(name.character) else {
            return Err(self.unknown(name.character, self.position - 1));
        };
        let reference = Reference { dollar, name, binding };
        if let Some(trail) = &mut self.trail {
            trail.references.push(reference);
        }
        Ok(reference)
    }
}
