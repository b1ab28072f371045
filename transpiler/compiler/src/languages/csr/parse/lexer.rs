//! Tokens. A directive takes effect where it stands, so it is carried out on the way.

use super::characters::{is_alpha, is_in_name, run_of};
use super::item::Item;
use super::literal;
use super::spellings::{Found, HIGHEST_LEVEL, Spellings};
use crate::context::Context;
use crate::languages::csr::ast::{Kind, Node, Program, Token};
use crate::languages::csr::library;
use crate::source::{File, Span};

pub(super) struct Lexer<'a> {
    pub(super) context: &'a mut Context,
    pub(super) program: &'a mut Program,
    items: Vec<Item>,
    pub(super) spellings: Spellings,
    /// Only what built-in libraries declare, since a program's operators must not affect those.
    pub(super) library_spellings: Spellings,
    /// The names of the built-in libraries that have been included.
    pub(super) libraries: Vec<&'static str>,
    /// The program's directive whose built-in library is being read.
    pub(super) library_include: Option<Span>,
}

/// Adds the directives and the leaves to `program`.
pub(super) fn tokens(program: &mut Program, context: &mut Context) -> Vec<Item> {
    let main = context.sources.main();
    let spellings = Spellings::built_in(&mut program.operators);
    let mut lexer = Lexer {
        context,
        program,
        items: Vec::new(),
        library_spellings: spellings.clone(),
        spellings,
        libraries: Vec::new(),
        library_include: None,
    };
    lexer.read(&main);
    lexer.items
}

impl Lexer<'_> {
    pub(super) fn read(&mut self, file: &File) {
        let mut at = 0;
        let mut is_line_blank = true;
        while let Some(character) = file.text[at..].chars().next() {
            if character.is_whitespace() {
                is_line_blank |= character == '\n';
                at += character.len_utf8();
                continue;
            }
            let read = match character {
                '#' if is_line_blank => self.directive(file, at),
                '/' if file.text[at..].starts_with("/*") => self.comment(file, at),
                '"' => self.string(file, at),
                '0'..='9' => self.integer(file, at),
                '`' => self.backtick(file, at),
                _ if is_alpha(character) => self.word(file, at),
                _ => self.symbol(file, at, character),
            };
            at = read.range().end;
            is_line_blank = false;
        }
    }

    pub(super) fn in_force(&self) -> &Spellings {
        if self.library_include.is_some() { &self.library_spellings } else { &self.spellings }
    }
}

/// Each of these gives the span of what it has read.
impl Lexer<'_> {
    fn comment(&mut self, file: &File, at: usize) -> Span {
        let inside = at + "/*".len();
        let end = match file.text[inside..].find("*/") {
            Some(length) => inside + length + "*/".len(),
            None => {
                let start = file.span(at..inside);
                self.context
                    .report
                    .error(start, "this comment is never closed")
                    .hint("end it with `*/`");
                self.program.is_incomplete = true;
                self.unread(start);
                file.text.len()
            }
        };
        self.program.comments.push(file.span(at..end));
        file.span(at..end)
    }

    fn string(&mut self, file: &File, at: usize) -> Span {
        let string = literal::string(file, at, &mut self.context.report);
        if string.is_whole {
            self.operand(Kind::Text(string.value.into()), string.span)
        } else {
            self.unread(string.span)
        }
    }

    fn integer(&mut self, file: &File, at: usize) -> Span {
        let integer = literal::integer(file, at, &mut self.context.report);
        self.operand(Kind::Int(integer.value), integer.span)
    }

    /// Letters that spell an operator are that operator, also before a digit, as in `d6`.
    fn word(&mut self, file: &File, at: usize) -> Span {
        let letters = run_of(&file.text[at..], is_alpha);
        if let Some(found) = self.in_force().exactly(letters) {
            return self.token(found, file, at);
        }
        let name = run_of(&file.text[at..], is_in_name);
        self.operand(Kind::Name(name.into()), file.span(at..at + name.len()))
    }

    fn symbol(&mut self, file: &File, at: usize, first: char) -> Span {
        let text = &file.text[at..];
        match self.in_force().longest_at(text) {
            Some(found) => self.token(found, file, at),
            None => self.undeclared(text, file.span(at..at + first.len_utf8())),
        }
    }

    fn backtick(&mut self, file: &File, at: usize) -> Span {
        let text = &file.text[at..];
        if let Some(found) = self.in_force().backtick_at(text, &self.program.operators) {
            return self.operand(Kind::Backtick(found.roles), file.span(at..at + found.length));
        }
        let spelling = likely_spelling(&text[1..]);
        let span = file.span(at..at + 1 + spelling.len());
        let grouping = self.in_force().exactly(spelling).and_then(|found| found.roles.grouping());
        let Some(grouping) = grouping else { return self.undeclared(&text[1..], span) };
        let grouping = &self.program[grouping];
        let error = self.context.report.error(span, "this is not the name of an operator");
        if grouping.level == HIGHEST_LEVEL {
            error.hint("parentheses are built in, and have no name");
        } else {
            error.hint(format!("the name of a grouping has both its parts: {}", grouping.name));
            error.fix(span, &grouping.name);
        }
        self.unread(span)
    }

    /// Stands in for a token that has been reported, so that its neighbours are not reported too.
    fn unread(&mut self, span: Span) -> Span {
        self.operand(Kind::Unread(Vec::new()), span)
    }

    fn operand(&mut self, kind: Kind, span: Span) -> Span {
        let is_broken = matches!(kind, Kind::Unread(_));
        let node = self.program.nodes.push(Node { kind, span, is_broken });
        self.items.push(Item::Operand(node));
        span
    }

    fn token(&mut self, found: Found, file: &File, at: usize) -> Span {
        let span = file.span(at..at + found.length);
        let token = Token { roles: found.roles, span };
        self.program.tokens.push(token.clone());
        self.items.push(Item::Operator(token));
        span
    }

    /// Reports the operator at `span`. `text` starts with its spelling.
    fn undeclared(&mut self, text: &str, span: Span) -> Span {
        let spelling = self.context.sources.text(span).trim_start_matches('`');
        let library = if self.context.report.is_full() { None } else { library::declaring(text) };
        let message = format!("no operator `{}` is declared here", spelling.escape_debug());
        let error = self.context.report.error(span, message);
        match library.filter(|library| !self.libraries.contains(library)) {
            Some(library) => {
                library::suggest(error, library, "declares it", self.context.sources.file(span))
            }
            None if spelling == "#" => {
                error.hint("a directive has to be the first thing on its line")
            }
            None if spelling == "'" => {
                error.hint("a string is written between double quotes").fix(span, "\"")
            }
            None if spelling.is_empty() => {
                error.hint("a backtick stands before an operator, as in `+")
            }
            None => error.hint(format!("declare it first, as in `#operator binary {spelling} 30`")),
        };
        self.unread(span)
    }
}

/// The word or the one symbol that `text` starts with, on this line.
fn likely_spelling(text: &str) -> &str {
    match text.chars().next() {
        Some(first) if is_alpha(first) => run_of(text, is_alpha),
        Some('\n') | None => "",
        Some(symbol) => &text[..symbol.len_utf8()],
    }
}
