//! The right side of a rule.

use super::lexer::Token;
use super::{Failure, Parser};
use crate::context::MAX_NESTING;
use crate::languages::grammar::ast::Pattern;

impl Parser<'_> {
    pub(super) fn choice(&mut self) -> Result<Pattern, Failure> {
        let mut options = vec![self.sequence(false)?];
        while self.eat('|') {
            options.push(self.sequence(true)?);
        }
        Ok(if options.len() == 1 { options.remove(0) } else { Pattern::Choice(options) })
    }

    fn sequence(&mut self, follows_bar: bool) -> Result<Pattern, Failure> {
        let mut parts = Vec::new();
        while let Some(operand) = self.operand()? {
            parts.push(self.repetitions(operand));
        }
        match parts.len() {
            0 => Err(self.nothing_to_match(follows_bar)),
            1 => Ok(parts.remove(0)),
            _ => Ok(Pattern::Sequence(parts)),
        }
    }

    fn operand(&mut self) -> Result<Option<Pattern>, Failure> {
        match *self.peek() {
            Token::Sign(opening @ ('(' | '[' | '{')) => self.bracket(opening).map(Some),
            Token::Invalid => Err(Failure::InRule),
            _ => Ok(self.item().map(Pattern::Item)),
        }
    }

    /// Any run of `*` and `+` matches as `*`, `+` or `+*` does, so a long one is no nesting.
    fn repetitions(&mut self, mut pattern: Pattern) -> Pattern {
        if *self.peek() == Token::Sign('+') {
            while self.eat('+') {}
            pattern = Pattern::Plus(Box::new(pattern));
        }
        if self.eat('*') {
            while self.eat('*') || self.eat('+') {}
            pattern = Pattern::Star(Box::new(pattern));
        }
        pattern
    }

    fn bracket(&mut self, opening: char) -> Result<Pattern, Failure> {
        if self.open.len() == MAX_NESTING {
            return Err(Failure::TooDeep(self.report.too_deep(self.span())));
        }
        self.open.push((opening, self.span()));
        self.advance();
        let inner = self.choice()?;
        if !self.eat(closing(opening)) {
            return Err(self.unclosed());
        }
        self.open.pop();
        Ok(match opening {
            '[' => Pattern::Optional(Box::new(inner)),
            '{' => Pattern::Capture(Box::new(inner)),
            _ => inner,
        })
    }

    fn unclosed(&mut self) -> Failure {
        let Some(&(opening, span)) = self.open.last() else { return Failure::InRule };
        let hint = format!("close it with `{}`", closing(opening));
        if let Token::Sign(wrong @ (')' | ']' | '}')) = *self.peek() {
            self.report
                .error(self.span(), format!("`{wrong}` does not close `{opening}`"))
                .label(span, "opened here")
                .hint(hint);
            return Failure::InRule;
        }
        self.fail(span, format!("this `{opening}` is never closed"), &hint)
    }

    fn nothing_to_match(&mut self, follows_bar: bool) -> Failure {
        let optional = "to make a part optional, put it in `[ ]`";
        let (next, here) = (self.peek().clone(), self.span());
        match (next, self.open.last().copied()) {
            (Token::Sign(sign @ ('*' | '+')), _) => {
                let hint = format!("put it after a symbol or a bracket; the character is '{sign}");
                self.fail(here, format!("this `{sign}` has nothing to repeat"), &hint)
            }
            _ if follows_bar => self.fail(self.previous, "nothing follows this `|`", optional),
            (Token::Sign('|'), _) => self.fail(here, "nothing stands before this `|`", optional),
            (Token::Sign(')' | ']' | '}'), Some((_, opening))) => {
                self.fail(opening.to(here), "this bracket is empty", "fill it in, or remove it")
            }
            (_, Some(_)) => self.unclosed(),
            (_, None) => {
                let hint = "to delete symbols, leave the left side empty: `= pattern`";
                self.fail(self.previous, "this rule has no pattern after its `=`", hint)
            }
        }
    }
}

fn closing(opening: char) -> char {
    match opening {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}
