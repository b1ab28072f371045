//! The right side of a rule.

use super::lexer::Token;
use super::parser::{Failure, OpenBracket, Parser};
use crate::context::MAX_NESTING;
use crate::diagnostic::Edit;
use crate::languages::grammar::ast::{Bracket, Pattern, Repetition};

impl Parser<'_> {
    pub(super) fn choice(&mut self) -> Result<Pattern, Failure> {
        let mut options = Vec::new();
        loop {
            match self.sequence()? {
                Some(option) => options.push(option),
                None => return Err(self.nothing_to_match(!options.is_empty())),
            }
            if !self.eat('|') {
                break;
            }
        }
        Ok(if options.len() == 1 { options.remove(0) } else { Pattern::Choice(options) })
    }

    fn sequence(&mut self) -> Result<Option<Pattern>, Failure> {
        let mut parts = Vec::new();
        while let Some(operand) = self.operand()? {
            parts.push(self.repetitions(operand));
        }
        Ok(if parts.len() <= 1 { parts.pop() } else { Some(Pattern::Sequence(parts)) })
    }

    fn operand(&mut self) -> Result<Option<Pattern>, Failure> {
        if *self.peek() == Token::Invalid {
            return Err(Failure::InRule);
        }
        for bracket in Bracket::ALL {
            if self.is_at(bracket.opening()) {
                return self.bracketed(bracket).map(Some);
            }
        }
        Ok(self.item().map(Pattern::Item))
    }

    /// Any run of `*` and `+` matches as `*`, `+` or `+*` does, so a long one is no nesting.
    fn repetitions(&mut self, mut pattern: Pattern) -> Pattern {
        if self.eat('+') {
            let first = self.previous;
            while self.eat('+') {}
            let signs = first.to(self.previous);
            let part = Box::new(pattern);
            pattern = Pattern::Repeated { part, repetition: Repetition::Plus, signs };
        }
        if self.eat('*') {
            let first = self.previous;
            while self.eat('*') || self.eat('+') {}
            let signs = first.to(self.previous);
            let part = Box::new(pattern);
            pattern = Pattern::Repeated { part, repetition: Repetition::Star, signs };
        }
        pattern
    }

    fn bracketed(&mut self, bracket: Bracket) -> Result<Pattern, Failure> {
        let opening = self.span();
        if self.open_brackets.len() == MAX_NESTING {
            return Err(Failure::TooDeep(self.report.too_deep(opening)));
        }
        let open = OpenBracket { bracket, span: opening };
        self.open_brackets.push(open);
        self.advance();
        let inner = Box::new(self.choice()?);
        if !self.eat(bracket.closing()) {
            return Err(self.unclosed(open));
        }
        self.open_brackets.pop();
        Ok(Pattern::Bracketed { bracket, opening, inner, closing: self.previous })
    }

    fn unclosed(&mut self, open: OpenBracket) -> Failure {
        let opening = open.bracket.opening();
        let hint = format!("close it with `{}`", open.bracket.closing());
        if let Token::Sign(wrong @ (')' | ']' | '}')) = *self.peek() {
            let closing = self.span();
            self.report
                .error(closing, format!("`{wrong}` does not close `{opening}`"))
                .label(open.span, "opened here")
                .hint(hint)
                .fix(closing, &open.bracket.closing().to_string());
            return Failure::InRule;
        }
        self.fail(open.span, format!("this `{opening}` is never closed"), &hint)
    }

    /// Says why no pattern starts here, where one has to.
    fn nothing_to_match(&mut self, follows_bar: bool) -> Failure {
        const OPTIONAL: &str = "to make a part optional, put it in `[ ]`";
        let next = self.peek().clone();
        let here = self.span();
        if let Token::Sign(sign @ ('*' | '+')) = next {
            let hint = format!("put it after a symbol or a bracket; the character is '{sign}");
            let message = format!("this `{sign}` has nothing to repeat");
            return self.fail_with_fixes(here, message, &hint, vec![Edit::new(here.before(), "'")]);
        }
        if follows_bar {
            return self.fail(self.previous, "nothing follows this `|`", OPTIONAL);
        }
        if next == Token::Sign('|') {
            return self.fail(here, "nothing stands before this `|`", OPTIONAL);
        }
        let Some(&open) = self.open_brackets.last() else {
            let hint = "to delete symbols, leave the left side empty: `= pattern`";
            return self.fail(self.previous, "this rule has no pattern after its `=`", hint);
        };
        if let Token::Sign(')' | ']' | '}') = next {
            let hint = "fill it in, or remove it";
            let both = open.span.to(here);
            return self.fail_with_fixes(
                both,
                "this bracket is empty",
                hint,
                vec![Edit::new(both, "")],
            );
        }
        self.unclosed(open)
    }
}
