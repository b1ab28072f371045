//! Source text to tree: choices, sequences and postfix operators. A form that is malformed is
//! reported and skipped, which its brackets make possible.

mod atoms;
mod forms;
mod outline;
mod tokens;

use super::ast::{Function, Kind, Node, Program, Subject};
use crate::context::{Context, MAX_NESTING};
use crate::diagnostic::{Rejected, Report};
use crate::source::Span;
use outline::Outline;
use tokens::{Tokens, escape_hint, is_space};

pub(super) fn parse(context: &mut Context) -> Result<Program, Rejected> {
    let file = context.sources.main();
    let tokens = Tokens::new(&file, &mut context.report)?;
    let mut parser = Parser {
        outline: Outline::new(&tokens),
        tokens,
        at: 0,
        parameter: None,
        functions: Vec::new(),
        height: 0,
        report: &mut context.report,
    };
    let pattern = parser.choice();
    let main = Node::search(Subject::Input, pattern, file.span(0..file.text.len()));
    let mut functions = parser.functions;
    functions.sort_by_key(|function| function.span);
    context.report.check().map(|()| Program { main, functions })
}

struct Parser<'a> {
    tokens: Tokens,
    outline: Outline,
    /// The index of the next token.
    at: usize,
    /// That of the innermost definition.
    parameter: Option<char>,
    functions: Vec<Function>,
    /// The most postfix operators that stand around one place in what was parsed last.
    height: usize,
    report: &'a mut Report,
}

/// Whether `node` is a group term: something that stands for a text.
fn is_term(node: &Node) -> bool {
    match &node.kind {
        Kind::Group(_) | Kind::Edited { .. } => true,
        Kind::Search(search) => matches!(search.subject, Subject::Group(_)),
        _ => false,
    }
}

/// Whether `nodes` are literal characters and group terms, with at least one group term.
fn is_text<'a>(mut nodes: impl Iterator<Item = &'a Node> + Clone) -> bool {
    nodes.clone().any(is_term)
        && nodes.all(|node| is_term(node) || matches!(node.kind, Kind::Char(_)))
}

impl Parser<'_> {
    fn peek(&self) -> Option<char> {
        self.tokens.sign(self.at)
    }

    fn eat(&mut self, sign: char) -> bool {
        let found = self.peek() == Some(sign);
        self.at += usize::from(found);
        found
    }

    fn skip_spaces(&mut self) {
        self.at = self.tokens.skip_spaces(self.at);
    }

    /// From the token at `start` to the last one taken.
    fn span_from(&self, start: usize) -> Span {
        self.tokens.span(start).to(self.tokens.span(self.at.saturating_sub(1).max(start)))
    }

    fn choice(&mut self) -> Node {
        let mut options = vec![self.sequence()];
        while self.eat('|') {
            options.push(self.sequence());
        }
        let span = options[0].span.to(options[options.len() - 1].span);
        if options.len() == 1 { options.remove(0) } else { Node::new(Kind::Choice(options), span) }
    }

    /// Always a [`Kind::Sequence`], so that what stands in parentheses is no term or character.
    fn sequence(&mut self) -> Node {
        let mut items = Vec::new();
        loop {
            self.skip_spaces();
            if self.at_sequence_end() || self.report.is_full() {
                break;
            }
            self.operands(&mut items);
        }
        let span = match (items.first(), items.last()) {
            (Some(first), Some(last)) => first.span.to(last.span),
            _ => self.tokens.span(self.at),
        };
        Node::new(Kind::Sequence(items), span)
    }

    fn at_sequence_end(&self) -> bool {
        self.at >= self.tokens.len() || matches!(self.peek(), Some('|' | ')' | ']' | '}'))
    }

    /// An atom with its postfix operators, and the same after each `+` that may join two texts.
    fn operands(&mut self, items: &mut Vec<Node>) {
        let mut tallest = std::mem::take(&mut self.height);
        let mut node = self.atom();
        loop {
            let operator = self.at;
            if self.peek() == Some('+') && self.atom_starts_at(operator + 1) {
                self.at += 1;
                let (left_height, span) =
                    (std::mem::take(&mut self.height), self.span_from(operator));
                let right = self.atom();
                let joins = is_text([&node, &right].into_iter());
                tallest = tallest.max(left_height + usize::from(!joins));
                let left = std::mem::replace(&mut node, right);
                items.push(if joins { left } else { repeat(left, true, span) });
            } else if !self.postfix(&mut node) {
                break;
            } else if self.height >= MAX_NESTING {
                self.report.too_deep(self.span_from(operator));
                (node, self.height) = (Node::empty(node.span), 0);
            } else {
                self.height += 1;
            }
        }
        items.push(node);
        self.height = self.height.max(tallest);
    }

    fn atom_starts_at(&self, index: usize) -> bool {
        let is_other = |sign| is_space(sign) || "|)]}+*±¯".contains(sign);
        index < self.tokens.len()
            && !self.tokens.sign(index).is_some_and(is_other)
            && !self.separators_start_at(index)
    }

    fn separators_start_at(&self, index: usize) -> bool {
        self.tokens.sign(index) == Some('(')
            && matches!(self.tokens.sign(self.tokens.closer(index) + 1), Some('±' | '@'))
    }

    /// Applies the postfix operator that comes next, if there is one.
    fn postfix(&mut self, node: &mut Node) -> bool {
        let span = self.tokens.span(self.at);
        *node = if self.separators_start_at(self.at) {
            self.separated(node.take())
        } else if self.eat('+') {
            repeat(node.take(), true, span)
        } else if self.eat('*') {
            repeat(node.take(), false, span)
        } else if self.eat('¯') {
            let span = node.span.to(span);
            Node::new(Kind::Complement(Box::new(node.take())), span)
        } else {
            return false;
        };
        true
    }

    /// Reports that `wanted` belongs at `index`, in the form that starts at `open`.
    fn expected(&mut self, (index, wanted): outline::Expected, open: usize, form: &str) {
        // At the end of the program, the last character is all there is to point at.
        let index = index.min(self.tokens.len() - 1);
        let hint = escape_hint(self.tokens.character(open).unwrap_or_default());
        let error = self.report.error(self.tokens.span(index), format!("expected {wanted}"));
        if index != open {
            error.label(self.tokens.span(open), "after this");
        }
        error.note(format!("the form is {form}")).hint(hint);
    }
}

fn repeat(body: Node, required: bool, operator: Span) -> Node {
    let span = body.span.to(operator);
    Node::new(Kind::Repeat { body: Box::new(body), required }, span)
}
