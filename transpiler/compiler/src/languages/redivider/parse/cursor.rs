//! Reading tokens one by one, and reporting those that do not fit.

use super::lexer::{Kind, Token, tokenize};
use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::languages::redivider::ast::Name;
use crate::source::Span;

pub(super) struct Cursor<'a> {
    pub(super) context: &'a mut Context,
    tokens: Vec<Token>,
    /// It never passes the last token, which is `End`.
    at: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(context: &'a mut Context) -> Self {
        let tokens = tokenize(&context.sources.main(), &mut context.report);
        Cursor { context, tokens, at: 0 }
    }

    pub(super) fn peek(&self) -> &Token {
        &self.tokens[self.at]
    }

    /// The span of the token that was read last.
    pub(super) fn previous(&self) -> Span {
        self.tokens[self.at - 1].span
    }

    /// Reads a token other than `End`.
    pub(super) fn advance(&mut self) -> Span {
        self.at += 1;
        self.previous()
    }

    pub(super) fn is_at_end(&self) -> bool {
        matches!(self.peek().kind, Kind::End)
    }

    pub(super) fn is_at(&self, sign: char) -> bool {
        matches!(self.peek().kind, Kind::Sign(found) if found == sign)
    }

    pub(super) fn is_at_line_start(&self) -> bool {
        let next = self.peek().span;
        self.context.sources.file(next).text[..next.range().start].ends_with('\n')
    }

    /// Whether `name:` follows.
    pub(super) fn is_at_binding(&self) -> bool {
        matches!(self.peek().kind, Kind::Word)
            && matches!(self.tokens[self.at + 1].kind, Kind::Sign(':'))
    }

    /// Whether `name:` or `name(a, b):` follows.
    pub(super) fn is_at_head(&self) -> bool {
        let [Token { kind: Kind::Word, .. }, after @ ..] = &self.tokens[self.at..] else {
            return false;
        };
        let mut colon = 0;
        if let Kind::Sign('(') = after[0].kind {
            colon += 1;
            while let Kind::Word | Kind::Sign(',') = after[colon].kind {
                colon += 1;
            }
            if !matches!(after[colon].kind, Kind::Sign(')')) {
                return false;
            }
            colon += 1;
        }
        matches!(after[colon].kind, Kind::Sign(':'))
    }

    /// Reads `sign` if it is next.
    pub(super) fn eat(&mut self, sign: char) -> Option<Span> {
        if self.is_at(sign) { Some(self.advance()) } else { None }
    }

    /// `expected` describes all that could stand here, `sign` included.
    pub(super) fn expect(&mut self, sign: char, expected: &str) -> Result<Span, Rejected> {
        self.eat(sign).ok_or_else(|| self.unexpected(expected))
    }

    pub(super) fn name(&mut self, expected: &str) -> Result<Name, Rejected> {
        if !matches!(self.peek().kind, Kind::Word) {
            return Err(self.unexpected(expected));
        }
        let span = self.advance();
        Ok(Name { text: self.context.sources.text(span).to_owned(), span })
    }

    /// Goes on after the broken declaration that starts at `start`. It ends with its `.`, or before a
    /// line that starts with another.
    pub(super) fn skip_declaration(&mut self, start: Span) {
        while self.eat('.').is_none() && !self.is_at_end() {
            if self.peek().span != start && self.is_at_line_start() && self.is_at_head() {
                return;
            }
            self.advance();
        }
    }

    fn unexpected(&mut self, expected: &str) -> Rejected {
        let Token { kind, span } = &self.tokens[self.at];
        let found = match kind {
            Kind::Invalid(reported) => return *reported,
            Kind::String(_) => "a string".into(),
            Kind::Regex => "a regex".into(),
            Kind::Word | Kind::Sign(_) => format!("`{}`", self.context.sources.text(*span)),
            Kind::End => "the end of the program".into(),
        };
        let message = format!("expected {expected}, found {found}");
        let finding = self.context.report.error(*span, message);
        let is_operand = matches!(kind, Kind::String(_) | Kind::Regex | Kind::Word);
        if is_operand && expected.contains("`+`") {
            finding.hint("parsers in a row are joined with `+`").fix(span.before(), "+ ");
        }
        finding.rejected()
    }
}
