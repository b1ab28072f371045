//! Source text to tree: choices, sequences and postfix operators. A form that is malformed is
//! reported and skipped, which its brackets make possible.

mod atoms;
mod forms;
mod heads;
mod lexer;
mod long_names;

pub(super) use lexer::is_space;

use super::ast::{Brackets, Enclosed, Kind, Node, Program, is_text};
use crate::context::{Context, MAX_NESTING};
use crate::diagnostic::{Rejected, Report};
use crate::source::Span;
use heads::Declarations;
use lexer::{TokenId, Tokens};
use std::mem::take;

/// Stands in for a form that has been reported.
const MALFORMED: Kind = Kind::Sequence(Vec::new());

pub(super) fn parse(context: &mut Context) -> Result<Program, Rejected> {
    let file = context.sources.main();
    let tokens = lexer::lex(&file, &mut context.report)?;
    let mut parser = Parser {
        declarations: Declarations::of(&tokens),
        tokens,
        at: TokenId::new(0),
        parameter: None,
        height: 0,
        unread: Vec::new(),
        report: &mut context.report,
    };
    let pattern = parser.choice();
    if parser.report.is_full() {
        // It has stopped halfway.
        parser.report.check()?;
    }
    parser.report_long_names(&file);
    Ok(Program { pattern, group_letters: parser.declarations.group_letters, unread: parser.unread })
}

struct Parser<'a> {
    tokens: Tokens,
    declarations: Declarations,
    /// The next token.
    at: TokenId,
    /// That of the innermost function.
    parameter: Option<char>,
    /// The most postfix operators that stand around one place in what was parsed last: 3 after
    /// `(a+* b+)*`. They deepen the tree as brackets do.
    height: usize,
    unread: Vec<Span>,
    report: &'a mut Report,
}

impl Parser<'_> {
    fn peek(&self) -> Option<char> {
        self.tokens.sign(self.at)
    }

    fn eat(&mut self, sign: char) -> bool {
        let is_next = self.peek() == Some(sign);
        if is_next {
            self.at += 1;
        }
        is_next
    }

    fn skip_spaces(&mut self) {
        self.at = self.tokens.skip_spaces(self.at);
    }

    /// The span of the last token that was taken.
    fn previous(&self) -> Span {
        self.tokens.span(self.at - 1)
    }

    fn choice(&mut self) -> Node {
        let first = self.sequence();
        let bar = self.tokens.span(self.at);
        if self.peek() != Some('|') {
            return first;
        }
        let mut options = vec![first];
        while self.eat('|') {
            options.push(self.sequence());
        }
        Node::new(Kind::Choice(options), bar)
    }

    fn sequence(&mut self) -> Node {
        let start = self.at;
        let mut items = Vec::new();
        self.skip_spaces();
        while !self.is_at_sequence_end() && !self.report.is_full() {
            self.operands(&mut items);
            self.skip_spaces();
        }
        let span = match items.first() {
            Some(first) => first.span,
            None => self.empty_span(start),
        };
        Node::new(Kind::Sequence(items), span)
    }

    /// The span of the empty sequence from `start` to here. In `( |a| )` each touches its bar.
    fn empty_span(&self, start: TokenId) -> Span {
        let follows_bar = start > 0 && self.tokens.sign(start - 1) == Some('|');
        self.tokens.gap_before(if follows_bar { start } else { self.at })
    }

    fn is_at_sequence_end(&self) -> bool {
        self.at >= self.tokens.end() || matches!(self.peek(), Some('|' | ')' | ']' | '}'))
    }

    /// The pattern from `from` to the bracket that closes the one at `open`, which is taken too.
    fn enclosed(&mut self, open: TokenId, from: TokenId) -> Enclosed {
        self.at = from;
        let inside = Box::new(self.choice());
        Enclosed { brackets: self.close(open), inside }
    }

    /// Goes on after the bracket that closes the one at `open`.
    fn close(&mut self, open: TokenId) -> Brackets {
        self.at = self.tokens.closer(open) + 1;
        Brackets { open: self.tokens.span(open), close: self.previous() }
    }

    /// An atom with its postfix operators. The `+` in `x+y` may join or repeat, which shows only
    /// once `y` is read, so this goes on with `y` as well.
    fn operands(&mut self, items: &mut Vec<Node>) {
        let mut tallest = take(&mut self.height);
        let mut node = self.atom();
        loop {
            if self.peek() == Some('+') && self.atom_starts_at(self.at + 1) {
                let plus = self.tokens.span(self.at);
                self.at += 1;
                let left_height = take(&mut self.height);
                let right = self.atom();
                if is_text([&node, &right].into_iter()) {
                    tallest = tallest.max(left_height);
                    items.push(node);
                    items.push(Node::new(Kind::Join, plus));
                } else {
                    tallest = tallest.max(left_height + 1);
                    items.push(Node::new(repeat(node, true), plus));
                }
                node = right;
            } else if self.is_at_postfix() {
                node = self.postfix(node);
            } else {
                break;
            }
        }
        items.push(node);
        self.height = self.height.max(tallest);
    }

    fn atom_starts_at(&self, token: TokenId) -> bool {
        let is_other = |sign| is_space(sign) || "|)]}+*±¯".contains(sign);
        token < self.tokens.end()
            && !self.tokens.sign(token).is_some_and(is_other)
            && !self.separators_start_at(token)
    }

    fn separators_start_at(&self, token: TokenId) -> bool {
        self.tokens.sign(token) == Some('(')
            && matches!(self.tokens.sign(self.tokens.closer(token) + 1), Some('±' | '@'))
    }

    fn is_at_postfix(&self) -> bool {
        matches!(self.peek(), Some('+' | '*' | '¯')) || self.separators_start_at(self.at)
    }

    /// Applies the postfix operator that comes next.
    fn postfix(&mut self, operand: Node) -> Node {
        let start = self.tokens.span(self.at);
        let kind = if self.eat('+') {
            repeat(operand, true)
        } else if self.eat('*') {
            repeat(operand, false)
        } else if self.eat('¯') {
            Kind::Complement(Box::new(operand))
        } else {
            self.separated(operand)
        };
        let operator = start.to(self.previous());
        let node = Node::new(kind, operator);
        if self.height >= MAX_NESTING {
            self.report.too_deep(operator);
            self.height = 0;
            self.unread.push(node.span);
            return Node::new(MALFORMED, node.span);
        }
        self.height += 1;
        node
    }
}

fn repeat(body: Node, required: bool) -> Kind {
    Kind::Repeat { body: Box::new(body), required }
}
