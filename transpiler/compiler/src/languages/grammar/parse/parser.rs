//! The place in the tokens, and what all parts of the parser do with it.

use super::lexer::{Lexeme, Token};
use crate::diagnostic::{Edit, Rejected, Report};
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

    /// The empty span after the last token.
    pub(super) fn end(&self) -> Span {
        self.lexemes[self.lexemes.len() - 1].span
    }

    pub(super) fn advance(&mut self) {
        self.previous = self.span();
        self.at += 1;
    }

    /// Goes back to the latest line break, and says whether there has been one since `start`.
    pub(super) fn return_to_line_break_after(&mut self, start: Span) -> bool {
        let mut earlier = (0..self.at).rev().take_while(|&at| self.lexemes[at].span > start);
        let Some(line_break) = earlier.find(|&at| self.lexemes[at].token == Token::Sign('\n'))
        else {
            return false;
        };
        self.at = line_break;
        self.previous = self.lexemes[line_break - 1].span;
        true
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
        self.fail_with_fixes(span, message, hint, Vec::new())
    }

    /// The same, with the edits of which each carries out the `hint`.
    pub(super) fn fail_with_fixes(
        &mut self,
        span: Span,
        message: impl Into<String>,
        hint: &str,
        fixes: Vec<Edit>,
    ) -> Failure {
        if *self.peek() != Token::Invalid {
            let error = self.report.error(span, message).hint(hint);
            for edit in fixes {
                error.fix_by(vec![edit]);
            }
        }
        Failure::InRule
    }
}
