//! Tokens to the tree. A rule with an error is left out, and the next one is read all the same.

mod lexer;
mod pattern;

use super::ast::{Item, Program, Rule};
use crate::context::Context;
use crate::diagnostic::{Rejected, Report};
use crate::source::Span;
use lexer::Token;

struct Parser<'a> {
    tokens: Vec<(Token, Span)>,
    at: usize,
    /// The brackets that are open, within which a line break is a space.
    open: Vec<(char, Span)>,
    /// The last token that was consumed.
    previous: Span,
    report: &'a mut Report,
}

/// Why a rule was given up. The error has been reported.
enum Failure {
    InRule,
    TooDeep(Rejected),
}

pub(super) fn parse(context: &mut Context) -> Result<Program, Rejected> {
    let report = &mut context.report;
    let tokens = lexer::tokens(&context.sources.main(), report);
    Parser { tokens, at: 0, open: Vec::new(), previous: Span::default(), report }.program()
}

impl Parser<'_> {
    fn peek(&mut self) -> &Token {
        while !self.open.is_empty() && self.tokens[self.at].0 == Token::Sign('\n') {
            self.at += 1;
        }
        &self.tokens[self.at].0
    }

    fn span(&self) -> Span {
        self.tokens[self.at].1
    }

    fn advance(&mut self) {
        self.previous = self.span();
        self.at += 1;
    }

    fn eat(&mut self, sign: char) -> bool {
        let found = *self.peek() == Token::Sign(sign);
        if found {
            self.advance();
        }
        found
    }

    fn item(&mut self) -> Option<Item> {
        let Token::Item(kind) = self.peek().clone() else { return None };
        self.advance();
        Some(Item { kind, span: self.previous })
    }

    fn is_at_rule_end(&mut self) -> bool {
        matches!(self.peek(), Token::Sign('\n' | ';' | '.') | Token::End)
    }

    fn fail(&mut self, span: Span, message: impl Into<String>, hint: &str) -> Failure {
        if *self.peek() != Token::Invalid {
            self.report.error(span, message).hint(hint);
        }
        Failure::InRule
    }

    fn program(&mut self) -> Result<Program, Rejected> {
        let mut program = Program { rules: Vec::new(), start: Vec::new() };
        let mut is_whole = true;
        while !self.eat('.') {
            if *self.peek() == Token::End {
                // A broken rule may be the initial sequence, or an open string may hold it.
                if is_whole {
                    let hint = "after the rules, write `.` and the symbols to start from";
                    self.fail(self.span(), "the program has no initial sequence", hint);
                }
                return Ok(program);
            }
            if self.eat('\n') || self.eat(';') {
                continue;
            }
            match self.rule() {
                Ok(rule) => program.rules.push(rule),
                Err(Failure::TooDeep(rejected)) => return Err(rejected),
                Err(Failure::InRule) => {
                    is_whole = false;
                    self.skip_rule();
                }
            }
        }
        self.start(&mut program.start);
        Ok(program)
    }

    fn rule(&mut self) -> Result<Rule, Failure> {
        let first = self.span();
        let replacement = std::iter::from_fn(|| self.item()).collect();
        if self.is_at_rule_end() {
            let hint = "write `replacement = pattern`, or put `.` before the initial sequence";
            return Err(self.fail(first.to(self.previous), "this rule has no `=`", hint));
        }
        if !self.eat('=') {
            let hint = "the replacement is on the left of `=`, and the pattern on the right";
            return Err(self.misplaced_sign("a replacement", hint));
        }
        let pattern_start = self.span();
        let pattern = self.choice()?;
        if *self.peek() == Token::Sign('=') {
            let hint = "end a rule with a line break or `;`";
            return Err(self.fail(self.span(), "this rule has a second `=`", hint));
        }
        if !self.is_at_rule_end() {
            let hint = "remove it, or put `'` before it to match the character";
            return Err(self.fail(self.span(), "this bracket closes nothing", hint));
        }
        let (span, pattern_span) = (first.to(self.previous), pattern_start.to(self.previous));
        Ok(Rule { replacement, pattern, span, pattern_span })
    }

    /// Goes to the end of a broken rule, past the later lines of its open brackets.
    fn skip_rule(&mut self) {
        let mut depth = std::mem::take(&mut self.open).len();
        loop {
            match self.peek() {
                Token::Sign(';' | '.') | Token::End => return,
                Token::Sign('\n') if depth == 0 => return,
                Token::Sign('(' | '[' | '{') => depth += 1,
                Token::Sign(')' | ']' | '}') => depth = depth.saturating_sub(1),
                Token::Sign('=') => depth = 0,
                _ => {}
            }
            self.advance();
        }
    }

    fn start(&mut self, items: &mut Vec<Item>) {
        loop {
            items.extend(std::iter::from_fn(|| self.item()));
            let hint = match self.peek() {
                Token::End => return,
                Token::Sign('\n') => {
                    self.advance();
                    continue;
                }
                Token::Sign('=' | '.') => "the first `.` ends the rules; the character is '.",
                _ => "it holds only names and literals",
            };
            self.misplaced_sign("the initial sequence", hint);
            return;
        }
    }

    fn misplaced_sign(&mut self, place: &str, hint: &str) -> Failure {
        let Token::Sign(sign) = *self.peek() else { return Failure::InRule };
        self.fail(self.span(), format!("`{sign}` cannot stand in {place}"), hint)
    }
}
