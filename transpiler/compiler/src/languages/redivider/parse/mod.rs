//! Source text to declarations, by recursive descent.

mod escape;
mod lexer;

pub(super) use escape::coded_character;

use super::ast::{Declaration, Expr, ExprKind, Line, Name};
use crate::context::{Context, MAX_NESTING};
use crate::diagnostic::Rejected;
use crate::source::Span;
use lexer::{Kind, Token};

pub(super) fn parse(context: &mut Context) -> Result<Vec<Declaration>, Rejected> {
    let tokens = lexer::tokenize(&context.sources.main(), &mut context.report);
    let mut parser = Parser { context, tokens, at: 0, depth: 0, deepest: 0 };
    let mut declarations = Vec::new();
    while parser.peek(0).kind != Kind::End && !parser.context.report.is_full() {
        match parser.declaration() {
            Ok(declaration) => declarations.push(declaration),
            Err(_) => parser.skip_declaration(),
        }
    }
    context.report.check()?;
    if declarations.is_empty() {
        let start = context.sources.main().span(0..0);
        let finding = context.report.error(start, "the program declares no parser");
        return Err(finding.hint("start with one such as `main: \"Hello\".`").rejected());
    }
    Ok(declarations)
}

struct Parser<'a> {
    context: &'a mut Context,
    tokens: Vec<Token>,
    at: usize,
    depth: usize,
    /// The greatest depth within the current operand. Each `[...]` after it adds one.
    deepest: usize,
}

impl Parser<'_> {
    fn peek(&self, ahead: usize) -> &Token {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    fn previous(&self) -> Span {
        self.tokens[self.at.saturating_sub(1)].span
    }

    fn eat(&mut self, sign: char) -> bool {
        let found = self.peek(0).kind == Kind::Sign(sign);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, sign: char, expected: &str) -> Result<(), Rejected> {
        if self.eat(sign) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    fn unexpected(&mut self, expected: &str) -> Rejected {
        let Token { kind, span } = self.peek(0);
        let (span, mut is_operand) = (*span, true);
        let found = match kind {
            Kind::String(_) => "a string".into(),
            Kind::Regex => "a regex".into(),
            Kind::Word => format!("`{}`", self.context.sources.text(span)),
            other => {
                is_operand = false;
                match (other, self.context.report.check()) {
                    (Kind::Invalid, Err(reported)) => return reported,
                    (Kind::Sign(sign), _) => format!("`{sign}`"),
                    _ => "the end of the program".into(),
                }
            }
        };
        let finding =
            self.context.report.error(span, format!("expected {expected}, found {found}"));
        if is_operand && expected.contains('+') {
            finding.hint("parsers in a row are joined with `+`");
        }
        finding.rejected()
    }

    fn skip_declaration(&mut self) {
        while !self.eat('.') && self.peek(0).kind != Kind::End {
            self.at += 1;
        }
        self.depth = 0;
    }

    fn name(&mut self, expected: &str) -> Result<Name, Rejected> {
        if self.peek(0).kind != Kind::Word {
            return Err(self.unexpected(expected));
        }
        self.at += 1;
        let span = self.previous();
        Ok(Name { text: self.context.sources.text(span).to_owned(), span })
    }

    fn is_at_binding(&self) -> bool {
        self.peek(0).kind == Kind::Word && self.peek(1).kind == Kind::Sign(':')
    }

    /// The items of a list whose `(` has been read.
    fn list<T>(&mut self, item: fn(&mut Self) -> Result<T, Rejected>) -> Result<Vec<T>, Rejected> {
        let mut items = Vec::new();
        while !self.eat(')') {
            if !items.is_empty() {
                self.expect(',', "`,` or `)`")?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn declaration(&mut self) -> Result<Declaration, Rejected> {
        let name = self.name("the name of a parser")?;
        let parameters = if self.eat('(') {
            self.list(|parser| parser.name("a parameter"))?
        } else {
            Vec::new()
        };
        self.expect(':', "`:` after the parser's name")?;
        let body = self.choice()?;
        if self.is_at_binding() || self.peek(0).kind == Kind::End {
            let message = format!("the declaration of `{}` has no end", name.text);
            let end = self.previous().after();
            self.context.report.error(end, message).hint("add a `.`");
        } else {
            self.expect('.', "`|`, `+` or the `.` that ends the declaration")?;
        }
        Ok(Declaration { span: name.span.to(self.previous()), name, parameters, body })
    }

    fn chain(
        &mut self,
        operator: char,
        operand: fn(&mut Self) -> Result<Expr, Rejected>,
        kind: fn(Vec<Expr>) -> ExprKind,
    ) -> Result<Expr, Rejected> {
        let first = operand(self)?;
        if self.peek(0).kind != Kind::Sign(operator) {
            return Ok(first);
        }
        let (start, mut operands) = (first.span, vec![first]);
        while self.eat(operator) {
            operands.push(operand(self)?);
        }
        Ok(Expr { kind: kind(operands), span: start.to(self.previous()) })
    }

    fn choice(&mut self) -> Result<Expr, Rejected> {
        let concatenation =
            |parser: &mut Self| parser.chain('+', Self::operand, ExprKind::Concatenation);
        self.chain('|', concatenation, ExprKind::Choice)
    }

    /// An expression inside any kind of brackets.
    fn nested(&mut self) -> Result<Expr, Rejected> {
        self.depth += 1;
        self.reach(self.depth)?;
        let expr = self.choice()?;
        self.depth -= 1;
        Ok(expr)
    }

    fn reach(&mut self, depth: usize) -> Result<(), Rejected> {
        self.deepest = self.deepest.max(depth);
        let span = self.previous();
        if depth > MAX_NESTING { Err(self.context.report.too_deep(span)) } else { Ok(()) }
    }

    fn operand(&mut self) -> Result<Expr, Rejected> {
        let deepest_before = std::mem::replace(&mut self.deepest, self.depth);
        let start = self.peek(0).span;
        let mut expr = Expr { kind: self.primary()?, span: start.to(self.previous()) };
        while self.eat('[') {
            self.reach(self.deepest + 1)?;
            let input = Box::new(self.nested()?);
            self.expect(']', "`|`, `+` or `]`")?;
            let kind = ExprKind::Within { parser: Box::new(expr), input };
            expr = Expr { kind, span: start.to(self.previous()) };
        }
        self.deepest = self.deepest.max(deepest_before);
        Ok(expr)
    }

    fn primary(&mut self) -> Result<ExprKind, Rejected> {
        let literal = match &self.peek(0).kind {
            Kind::String(text) => Some(ExprKind::String(text.clone())),
            Kind::Regex => Some(ExprKind::Regex(self.peek(0).span)),
            _ => None,
        };
        if let Some(literal) = literal {
            self.at += 1;
            Ok(literal)
        } else if self.eat('{') {
            self.block()
        } else if self.eat('(') {
            let inner = self.nested()?;
            self.expect(')', "`|`, `+` or `)`")?;
            Ok(inner.kind)
        } else {
            let name = self.name("a parser, such as a name, a \"string\" or a /regex/")?;
            Ok(match self.eat('(') {
                true => ExprKind::Call(name, self.list(Self::nested)?),
                false => ExprKind::Name(name),
            })
        }
    }

    fn block(&mut self) -> Result<ExprKind, Rejected> {
        let mut lines = Vec::new();
        loop {
            let name = if self.is_at_binding() { Some(self.name("a name")?) } else { None };
            self.at += usize::from(name.is_some());
            let expr = self.nested()?;
            if self.eat(';') {
                let semicolon = self.previous();
                if !self.eat('}') {
                    lines.push(Line { name, expr });
                    continue;
                }
                let finding =
                    self.context.report.error(semicolon, "a block's last line has no `;`");
                finding.hint("remove it, or add a last line that gives the block's result");
            } else {
                self.expect('}', "`|`, `+`, `;` or `}`")?;
                if let Some(Name { text, span }) = name {
                    let finding =
                        self.context.report.error(span, "a block's last line has no name");
                    finding.hint(format!("it gives the block's result; remove `{text}:`"));
                }
            }
            return Ok(ExprKind::Block(lines, Box::new(expr)));
        }
    }
}
