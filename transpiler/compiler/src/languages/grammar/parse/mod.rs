//! Tokens to the tree. A rule with an error is left out, and the next one is read all the same.

mod lexer;
mod parser;
mod pattern;

pub(super) use lexer::{Lexeme, Token, is_in_name, lex};

use super::ast::{Item, Program, Rule};
use crate::bug::bug;
use crate::context::Context;
use crate::diagnostic::{Edit, Rejected};
use crate::source::Span;
use parser::{Failure, Parser};

pub(super) fn parse(context: &mut Context) -> Result<Program, Rejected> {
    let lexemes = lex(&context.sources.main(), &mut context.report);
    Parser::new(lexemes, &mut context.report).program()
}

impl Parser<'_> {
    fn program(&mut self) -> Result<Program, Rejected> {
        let mut rules = Vec::new();
        let mut unread = Vec::new();
        while !self.eat('.') {
            if *self.peek() == Token::End {
                // A broken rule may be the initial sequence, or an open string may hold it.
                if unread.is_empty() {
                    let hint = "after the rules, write `.` and the symbols to start from";
                    self.fail(self.span(), "the program has no initial sequence", hint);
                }
                return Ok(Program { rules, start: Vec::new(), unread });
            }
            if self.eat('\n') || self.eat(';') {
                continue;
            }
            let first = self.span();
            match self.rule() {
                Ok(rule) => rules.push(rule),
                Err(Failure::TooDeep(rejected)) => return Err(rejected),
                Err(Failure::InRule) => {
                    self.skip_rule(first);
                    unread.push(first.to(self.previous));
                }
            }
        }
        let start = self.initial_sequence();
        if *self.peek() != Token::End {
            unread.push(self.span().to(self.end()));
        }
        Ok(Program { rules, start, unread })
    }

    fn rule(&mut self) -> Result<Rule, Failure> {
        let first = self.span();
        let mut replacement = Vec::new();
        while let Some(item) = self.item() {
            replacement.push(item);
        }
        if self.is_at_rule_end() {
            let hint = "write `replacement = pattern`, or put `.` before the initial sequence";
            let fixes = vec![Edit::new(first.before(), ". ")];
            let rule = first.to(self.previous);
            return Err(self.fail_with_fixes(rule, "this rule has no `=`", hint, fixes));
        }
        if !self.eat('=') {
            let hint = "the replacement is on the left of `=`, and the pattern on the right";
            return Err(self.misplaced_sign("a replacement", hint));
        }
        let pattern = self.choice()?;
        if self.is_at('=') {
            let hint = "end a rule with a line break or `;`";
            return Err(self.fail(self.span(), "this rule has a second `=`", hint));
        }
        if !self.is_at_rule_end() {
            let hint = "remove it, or put `'` before it to match the character";
            let bracket = self.span();
            let fixes = vec![Edit::new(bracket, ""), Edit::new(bracket.before(), "'")];
            return Err(self.fail_with_fixes(bracket, "this bracket closes nothing", hint, fixes));
        }
        Ok(Rule { replacement, span: first.to(pattern.span()), pattern })
    }

    fn is_at_rule_end(&mut self) -> bool {
        matches!(self.peek(), Token::Sign('\n' | ';' | '.') | Token::End)
    }

    /// Goes to the end of the broken rule that starts at `first`, past the later lines of its open
    /// brackets.
    fn skip_rule(&mut self, first: Span) {
        let mut depth = self.open_brackets.len();
        self.open_brackets.clear();
        loop {
            match self.peek() {
                Token::Sign(';' | '.') | Token::End => return,
                Token::Sign('\n') if depth == 0 => return,
                Token::Sign('(' | '[' | '{') => depth += 1,
                Token::Sign(')' | ']' | '}') => depth = depth.saturating_sub(1),
                // This is another rule, so the brackets before it were never closed.
                Token::Sign('=') => {
                    if depth > 0 && self.return_to_line_break_after(first) {
                        return;
                    }
                    depth = 0;
                }
                Token::Sign(_) | Token::Item(_) | Token::Invalid => {}
            }
            self.advance();
        }
    }

    fn initial_sequence(&mut self) -> Vec<Item> {
        let mut items = Vec::new();
        loop {
            if let Some(item) = self.item() {
                items.push(item);
            } else if !self.eat('\n') {
                break;
            }
        }
        let hint = match self.peek() {
            Token::End => return items,
            Token::Sign('=' | '.') => "the first `.` ends the rules; the character is '.",
            _ => "it holds only names and literals",
        };
        self.misplaced_sign("the initial sequence", hint);
        items
    }

    fn misplaced_sign(&mut self, place: &str, hint: &str) -> Failure {
        match *self.peek() {
            Token::Sign(sign) => {
                self.fail(self.span(), format!("`{sign}` cannot stand in {place}"), hint)
            }
            Token::Invalid => Failure::InRule,
            Token::Item(_) | Token::End => bug("a list of items is cut short only by a sign"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::languages::grammar::ast::Pattern;
    use crate::walk::Tree;

    #[test]
    fn each_span_covers_its_text() {
        let mut context = Context::for_text("done ? = ( a |\n'b )++* [c {\"de\"}] # f\n. go 'x");
        let program = parse(&mut context).unwrap();
        let text = |span| context.sources.text(span);
        let rule = &program.rules[0];
        assert_eq!(text(rule.span), "done ? = ( a |\n'b )++* [c {\"de\"}]");

        let produced: Vec<&str> = program.produced().map(|item| text(item.span)).collect();
        assert_eq!(produced, ["done", "?", "go", "'x"]);

        let nodes: Vec<&str> = rule.pattern.nodes().map(|node| text(node.span())).collect();
        let expected = [
            "( a |\n'b )++* [c {\"de\"}]",
            "( a |\n'b )++*",
            "( a |\n'b )++",
            "( a |\n'b )",
            "a |\n'b",
            "a",
            "'b",
            "[c {\"de\"}]",
            "c {\"de\"}",
            "c",
            "{\"de\"}",
            "\"de\"",
        ];
        assert_eq!(nodes, expected);

        let mut punctuation = Vec::new();
        for node in rule.pattern.nodes() {
            match *node {
                Pattern::Bracketed { opening, closing, .. } => {
                    punctuation.extend([text(opening), text(closing)]);
                }
                Pattern::Repeated { signs, .. } => punctuation.push(text(signs)),
                Pattern::Item(_) | Pattern::Sequence(_) | Pattern::Choice(_) => {}
            }
        }
        assert_eq!(punctuation, ["*", "++", "(", ")", "[", "]", "{", "}"]);
    }
}
