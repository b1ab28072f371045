//! Source text to tokens.

use crate::diagnostic::{Finding, Report};
use crate::excerpt::visible;
use crate::languages::grammar::ast::ItemKind;
use crate::source::{File, Span};

const SIGNS: &str = "=|*+()[]{};.\n";

#[derive(Clone, PartialEq)]
pub(crate) enum Token {
    Item(ItemKind),
    /// One of [`SIGNS`].
    Sign(char),
    /// Text that has been reported.
    Invalid,
    End,
}

pub(crate) struct Lexeme {
    pub(crate) token: Token,
    pub(crate) span: Span,
}

struct Lexer<'a> {
    file: &'a File,
    at: usize,
    report: &'a mut Report,
}

/// The last token is [`Token::End`].
pub(crate) fn lex(file: &File, report: &mut Report) -> Vec<Lexeme> {
    let mut lexer = Lexer { file, at: 0, report };
    let mut lexemes = Vec::new();
    loop {
        let start = lexer.at;
        let token = match lexer.next() {
            None => break,
            Some(' ' | '\t' | '\u{a0}') => continue,
            Some('#') => {
                lexer.skip_while(|character| character != '\n');
                continue;
            }
            Some('?') => Token::Item(ItemKind::Captured),
            Some('\'') => lexer.character(start),
            Some('"') => lexer.string(start),
            Some(sign) if SIGNS.contains(sign) => Token::Sign(sign),
            Some(first) if is_in_name(first) => lexer.name(start),
            Some(other) => lexer.stray(start, other),
        };
        lexemes.push(Lexeme { token, span: lexer.since(start) });
    }
    lexemes.push(Lexeme { token: Token::End, span: file.end() });
    lexemes
}

pub(crate) fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '-')
}

fn literal(text: &str) -> Token {
    Token::Item(ItemKind::Literal(text.into()))
}

impl Lexer<'_> {
    fn rest(&self) -> &str {
        &self.file.text[self.at..]
    }

    fn since(&self, start: usize) -> Span {
        self.file.span(start..self.at)
    }

    fn next(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.at += character.len_utf8();
        Some(character)
    }

    fn skip_while(&mut self, test: impl Fn(char) -> bool) {
        let after = self.rest().trim_start_matches(test);
        self.at = self.file.text.len() - after.len();
    }

    /// The next character, or what the next escape stands for.
    fn next_in_literal(&mut self) -> Option<char> {
        let character = self.next()?;
        if character != '\\' {
            return Some(character);
        }
        Some(match self.next()? {
            'n' => '\n',
            't' => '\t',
            'r' => '\r',
            '0' => '\0',
            other => other,
        })
    }

    fn name(&mut self, start: usize) -> Token {
        self.skip_while(is_in_name);
        Token::Item(match &self.file.text[start..self.at] {
            "char" => ItemKind::Char,
            "stdin" => ItemKind::Stdin,
            "stdout" => ItemKind::Stdout,
            name => ItemKind::Name(name.into()),
        })
    }

    fn character(&mut self, start: usize) -> Token {
        let Some(character) = self.next_in_literal() else {
            let hint = "write one, as in 'a";
            self.error(start, "this `'` has no character after it", hint);
            return Token::Invalid;
        };
        // `= 'a' b` is probably a habit from another language. In a row such as `'#'a' ` it is not.
        let before = self.file.text[..start].chars().next_back();
        let stands_alone = before.is_none_or(char::is_whitespace);
        let looks_closed = self.rest().starts_with("' ") || self.rest().starts_with("'\n");
        if stands_alone && looks_closed {
            let quote = self.file.span(self.at..self.at + 1);
            self.report
                .warning(quote, "this `'` starts a second literal")
                .note("it takes the space or the line break after it")
                .hint("a character literal has no closing quote")
                .fix(quote, "");
        }
        literal(character.encode_utf8(&mut [0; 4]))
    }

    fn string(&mut self, start: usize) -> Token {
        let mut text = String::new();
        while !self.rest().starts_with('"') {
            let Some(character) = self.next_in_literal() else {
                self.report
                    .error(self.file.span(start..start + 1), "this string is never closed")
                    .hint("end it with `\"`; a quote that stands for itself is written '\"");
                return Token::Invalid;
            };
            text.push(character);
        }
        self.at += 1;
        if text.is_empty() {
            let hint = "a replacement or the initial sequence may be empty: leave the string out";
            let span = self.since(start);
            self.error(start, "a string cannot be empty", hint).fix(span, "");
            return Token::Invalid;
        }
        literal(&text)
    }

    /// A character that starts no token. A whole word, or a run such as `//`, gets one error.
    fn stray(&mut self, start: usize, character: char) -> Token {
        if character.is_alphanumeric() {
            self.skip_while(|later| later.is_alphanumeric() || is_in_name(later));
            let hint = "a name has ASCII letters, digits, `_` and `-`; text goes in double quotes";
            self.error(start, &format!("`{character}` cannot be part of a name"), hint);
            return Token::Invalid;
        }
        self.skip_while(|later| later == character);
        let shown = visible(character.encode_utf8(&mut [0; 4]));
        let span = self.since(start);
        let literal = if character == '\\' { r"'\\".into() } else { format!("'{character}") };
        let literals = literal.repeat(span.range().len() / character.len_utf8());
        let (hint, meant) = match character {
            '/' => ("a comment starts with `#`", Some("#")),
            '>' | ':' => ("a rule is written `replacement = pattern`", None),
            ',' => ("only spaces stand between symbols", Some(" ")),
            _ => ("to use it as a literal, put `'` before it", Some(&*literals)),
        };
        let error = self.error(start, &format!("`{shown}` has no meaning here"), hint);
        if let Some(meant) = meant {
            error.fix(span, meant);
        }
        Token::Invalid
    }

    /// Reports the text from `start` to here.
    fn error(&mut self, start: usize, message: &str, hint: &str) -> &mut Finding {
        self.report.error(self.since(start), message).hint(hint)
    }
}
