//! The place in the tokens, and what all parts of the parser do with it.

use super::lexer::{Lexeme, Token};
use crate::diagnostic::{Rejected, Report};
use crate::languages::grammar::ast::{Bracket, Item};
use crate::source::Span;

pub(super) struct Parser<'a> {
    lexemes: Vec<Lexeme>,
    at: usize,
    /// Within these a line break is a space. The innermost is the last.
    pub(super) open_brackets: Vec<OpenBracket>,
    /// The last token that was consumed.
    pub(super) previous: Span,
    pub(super) report: &'a mut Report,
}

#[derive(Clone, Copy)]
pub(super) struct OpenBracket {
    pub(super) bracket: Bracket,
    pub(super) span: Span,
}

/// Why a rule was given up. The error has been reported.
pub(super) enum Failure {
    InRule,
    TooDeep(Rejected),
}

impl<'a> Parser<'a> {
    pub(super) fn new(lexemes: Vec<Lexeme>, report: &'a mut Report) -> Self {
        Parser { lexemes, at: 0, open_brackets: Vec::new(), previous: Span::default(), report }
    }

    pub(super) fn peek(&mut self) -> &Token {
        while !self.open_brackets.is_empty() && self.lexemes[self.at].token == Token::Sign('\n') {
            self.at += 1;
        }
        &self.lexemes[self.at].token
    }

    /// The span of the token that [`Self::peek`] has given.
    pub(super) fn span(&self) -> Span {
        self.lexemes[self.at].span
    }

    pub(super) fn advance(&mut self) {
        self.previous = self.span();
        self.at += 1;
    }

    pub(super) fn is_at(&mut self, sign: char) -> bool {
        *self.peek() == Token::Sign(sign)
    }

    pub(super) fn eat(&mut self, sign: char) -> bool {
        let is_there = self.is_at(sign);
        if is_there {
            self.advance();
        }
        is_there
    }

    pub(super) fn item(&mut self) -> Option<Item> {
        let Token::Item(kind) = self.peek().clone() else { return None };
        self.advance();
        Some(Item { kind, span: self.previous })
    }

    /// Reports an error, unless it only follows from one that the lexer has reported here.
    pub(super) fn fail(&mut self, span: Span, message: impl Into<String>, hint: &str) -> Failure {
        if *self.peek() != Token::Invalid {
            self.report.error(span, message).hint(hint);
        }
        Failure::InRule
    }
}
