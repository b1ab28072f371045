//! Characters to tokens: quoted mode, comments and counts.

mod escape;

use crate::diagnostic::{Edit, Rejected, Report};
use crate::languages::retype::ast::Brackets;
use crate::languages::retype::types::{is_special, is_whitespace};
use crate::source::{File, Span};
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Token {
    Literal(char),
    Special(char),
    /// `{n}`
    Count(u32),
    /// Braces with a comma.
    Bounds {
        min: u32,
        max: Option<u32>,
    },
    Typedef,
    Log,
    End,
}

impl Token {
    /// Whether it is a postfix operator that no expression takes.
    pub(super) fn is_only_for_types(self) -> bool {
        matches!(self, Token::Special('?' | '*' | '+') | Token::Bounds { .. })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Lexeme {
    pub(crate) token: Token,
    pub(crate) span: Span,
}

#[derive(Default)]
pub(crate) struct Lexed {
    /// The last is `End`.
    pub(crate) lexemes: Vec<Lexeme>,
    /// The braces of each `Count` and `Bounds`, by its span.
    pub(super) braces: HashMap<Span, Brackets>,
    pub(crate) quotes: Vec<Brackets>,
    pub(crate) comments: Vec<Span>,
    pub(crate) version: Option<Span>,
    pub(super) is_dynamic: bool,
    /// Whether an error leaves it open what the tokens around it were meant to be.
    pub(super) is_garbled: bool,
}

pub(super) fn lex(file: &File, report: &mut Report) -> Lexed {
    let lexed = Lexed::default();
    let mut lexer = Lexer { file, report, at: 0, open_quote: None, is_at_start: true, lexed };
    while let Some(lexeme) = lexer.next() {
        let whole = if lexeme.token == Token::Special('{') {
            lexer.braces(lexeme.span)
        } else {
            Ok(lexeme)
        };
        lexer.lexed.is_garbled |= whole.is_err();
        lexer.lexed.lexemes.push(whole.unwrap_or(lexeme));
    }
    if let Some(quote) = lexer.open_quote {
        let message = "quoted mode is still open at the end of the program";
        let hint = r#"close it with `"`, or write `\"` for the character"#;
        lexer.report.error(quote, message).hint(hint).fix(quote.before(), "\\");
        lexer.lexed.is_garbled = true;
    }
    lexer.lexed.lexemes.push(Lexeme { token: Token::End, span: file.end() });
    lexer.lexed
}

/// The edit that makes the special character at the start of `span` a literal one. In quoted mode, it
/// is the backslash that makes it special.
pub(super) fn as_literal(span: Span, file: &File) -> Edit {
    let start = span.range().start;
    if file.text[start..].starts_with('\\') {
        Edit::new(file.span(start..start + 1), "")
    } else {
        Edit::new(span.before(), "\\")
    }
}

struct Lexer<'a> {
    file: &'a File,
    report: &'a mut Report,
    at: usize,
    open_quote: Option<Span>,
    /// Whether there has been no token and no version specifier yet.
    is_at_start: bool,
    lexed: Lexed,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.file.text[self.at..]
    }

    fn character(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.at += character.len_utf8();
        Some(character)
    }

    fn since(&self, start: usize) -> Span {
        self.file.span(start..self.at)
    }

    fn next(&mut self) -> Option<Lexeme> {
        loop {
            let start = self.at;
            let character = self.character()?;
            match self.token(character, start) {
                Some(Token::Special('#')) => self.comment(start),
                Some(Token::Special(character)) if is_whitespace(character) => {}
                Some(token) => {
                    self.is_at_start = false;
                    return Some(Lexeme { token, span: self.since(start) });
                }
                None => {}
            }
        }
    }

    /// The token that starts with `character`, if one does.
    fn token(&mut self, character: char, start: usize) -> Option<Token> {
        match character {
            '"' => {
                self.switch_mode(self.since(start));
                None
            }
            '\\' => self.escape(start),
            _ if self.open_quote.is_some() => Some(Token::Literal(character)),
            _ if is_special(character) => Some(Token::Special(character)),
            '\u{a0}' => {
                let message = "this no-break space (U+00A0) is a literal character, not whitespace";
                let hint = r"use a plain space, or write `\xa0` if the character is meant";
                let span = self.since(start);
                self.report.warning(span, message).hint(hint).fix(span, " ").fix(span, r"\xa0");
                Some(Token::Literal(character))
            }
            _ => Some(Token::Literal(character)),
        }
    }

    fn switch_mode(&mut self, quote: Span) {
        match self.open_quote.take() {
            Some(open) => self.lexed.quotes.push(Brackets { open, close: quote }),
            None => self.open_quote = Some(quote),
        }
    }

    fn comment(&mut self, start: usize) {
        let rest = self.rest();
        self.at += rest.find('\n').map_or(rest.len(), |end| end + 1);
        self.lexed.comments.push(self.since(start));
    }

    /// Reads up to the `}`. In between, whitespace is skipped in quoted mode too.
    fn braces(&mut self, open: Span) -> Result<Lexeme, Rejected> {
        let mut inside = String::new();
        let close = loop {
            let Some(next) = self.next() else { return Err(self.malformed(open)) };
            match next.token {
                Token::Literal('}') => break next.span,
                Token::Literal(character @ ('0'..='9' | ',')) => inside.push(character),
                Token::Literal(character) if is_whitespace(character) => {}
                _ => return Err(self.malformed(open.to(next.span))),
            }
        };
        let span = open.to(close);
        self.lexed.braces.insert(span, Brackets { open, close });
        let mut numbers = Vec::new();
        for digits in inside.split(',') {
            numbers.push(if digits.is_empty() { None } else { Some(self.count(digits, span)?) });
        }
        let token = match numbers[..] {
            [Some(count)] => Token::Count(count),
            [Some(min), Some(max)] if min > max => {
                let message = format!("the minimum {min} is above the maximum {max}");
                let hint = format!("write `{{{max},{min}}}`");
                let error = self.report.error(span, message).hint(hint);
                return Err(error.fix(open.until(close), &format!("{max},{min}")).rejected());
            }
            [Some(min), max] => Token::Bounds { min, max },
            _ => return Err(self.malformed(span)),
        };
        Ok(Lexeme { token, span })
    }

    fn count(&mut self, digits: &str, span: Span) -> Result<u32, Rejected> {
        digits.parse().map_err(|_| {
            let hint = "nest two repetitions, as in `a{65536}{65536}`";
            self.report.error(span, "a count has to be below 4294967296").hint(hint).rejected()
        })
    }

    fn malformed(&mut self, span: Span) -> Rejected {
        let message = "a count is written `{n}`, `{n,}` or `{n,m}`";
        let error = self.report.error(span, message).hint(r"write `\{` for the character");
        error.fix_by(vec![as_literal(span, self.file)]).rejected()
    }
}
