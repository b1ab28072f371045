//! Tokens to declarations, by recursive descent.

mod cursor;
mod escape;
mod lexer;

pub(super) use escape::{Escape, shared_escape};
pub(super) use lexer::{Kind, Token, is_word, tokenize};

use super::ast::{Brackets, Declaration, Expr, Line, List, Program};
use crate::context::{Context, MAX_NESTING};
use crate::diagnostic::Rejected;
use crate::source::Span;
use cursor::Cursor;

/// A declaration with a syntax error is reported and left out.
pub(super) fn parse(context: &mut Context) -> Result<Program, Rejected> {
    let mut reader = Reader { cursor: Cursor::new(context), depth: 0, deepest: 0 };
    let program = reader.program();
    if program.declarations.is_empty() && program.unread.is_empty() {
        let start = context.sources.main().span(0..0);
        let finding = context.report.error(start, "the program declares no parser");
        return Err(finding.hint("start with one such as `main: \"Hello\".`").rejected());
    }
    Ok(program)
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    /// How many brackets are open.
    depth: usize,
    /// The greatest depth within the current operand. `p[a][b][c]` has only one bracket open at a
    /// time, but each puts all before it one level deeper in the tree.
    deepest: usize,
}

/// A method that reads one `T`.
type Read<'a, T> = fn(&mut Reader<'a>) -> Result<T, Rejected>;

impl<'a> Reader<'a> {
    fn program(&mut self) -> Program {
        let mut program = Program { declarations: Vec::new(), unread: Vec::new() };
        while !self.cursor.is_at_end() {
            let start = self.cursor.peek().span;
            if self.cursor.context.report.is_full() {
                program.unread.push(start.to(self.cursor.context.sources.main().end()));
                break;
            }
            self.depth = 0;
            match self.declaration() {
                Ok(declaration) => program.declarations.push(declaration),
                Err(_) => {
                    self.cursor.skip_declaration(start);
                    program.unread.push(start.to(self.cursor.previous()));
                }
            }
        }
        program
    }

    fn declaration(&mut self) -> Result<Declaration, Rejected> {
        let name = self.cursor.name("the name of a parser")?;
        let parameter_list = self.list(|reader| reader.cursor.name("a parameter"))?;
        self.cursor.expect(':', "`:` after the parser's name")?;
        let body = self.choice()?;
        if self.cursor.is_at_head() || self.cursor.is_at_end() {
            let message = format!("the declaration of `{}` has no end", name.text);
            let end = body.span().after();
            self.cursor.context.report.error(end, message).hint("add a `.`").fix(end, ".");
        } else {
            self.cursor.expect('.', "`|`, `+` or the `.` that ends the declaration")?;
        }
        let span = name.span.to(self.cursor.previous());
        Ok(Declaration { name, parameter_list, body, span })
    }

    /// `(item, item)`, if a `(` follows.
    fn list<T>(&mut self, item: Read<'a, T>) -> Result<Option<List<T>>, Rejected> {
        let Some(open) = self.cursor.eat('(') else { return Ok(None) };
        let mut items = Vec::new();
        loop {
            if let Some(close) = self.cursor.eat(')') {
                return Ok(Some(List { brackets: Brackets { open, close }, items }));
            }
            if !items.is_empty() {
                self.cursor.expect(',', "`,` or `)`")?;
            }
            items.push(item(self)?);
        }
    }

    fn choice(&mut self) -> Result<Expr, Rejected> {
        self.chain('|', Self::concatenation, Expr::Choice)
    }

    fn concatenation(&mut self) -> Result<Expr, Rejected> {
        self.chain('+', Self::operand, Expr::Concatenation)
    }

    /// One `operand`, or several with `operator` between them, which go into one `node`.
    fn chain(
        &mut self,
        operator: char,
        operand: Read<'a, Expr>,
        node: fn(Vec<Expr>) -> Expr,
    ) -> Result<Expr, Rejected> {
        let first = operand(self)?;
        if !self.cursor.is_at(operator) {
            return Ok(first);
        }
        let mut operands = vec![first];
        while self.cursor.eat(operator).is_some() {
            operands.push(operand(self)?);
        }
        Ok(node(operands))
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
        if depth > MAX_NESTING {
            let bracket = self.cursor.previous();
            return Err(self.cursor.context.report.too_deep(bracket));
        }
        Ok(())
    }

    /// A primary, with any `[input]` after it.
    fn operand(&mut self) -> Result<Expr, Rejected> {
        let deepest_before = std::mem::replace(&mut self.deepest, self.depth);
        let mut expr = self.primary()?;
        while let Some(open) = self.cursor.eat('[') {
            self.reach(self.deepest + 1)?;
            let input = Box::new(self.nested()?);
            let close = self.cursor.expect(']', "`|`, `+` or `]`")?;
            let brackets = Brackets { open, close };
            expr = Expr::Within { parser: Box::new(expr), brackets, input };
        }
        self.deepest = self.deepest.max(deepest_before);
        Ok(expr)
    }

    fn primary(&mut self) -> Result<Expr, Rejected> {
        match &self.cursor.peek().kind {
            Kind::String(text) => {
                let text = text.clone();
                Ok(Expr::String { text, span: self.cursor.advance() })
            }
            Kind::Regex => Ok(Expr::Regex(self.cursor.advance())),
            Kind::Sign('(') => self.group(),
            Kind::Sign('{') => self.block(),
            _ => self.name_or_call(),
        }
    }

    fn name_or_call(&mut self) -> Result<Expr, Rejected> {
        let expected = "a parser, such as a name, a \"string\" or a /regex/";
        if self.cursor.is_at_head() && (self.depth == 0 || self.cursor.is_at_line_start()) {
            let gap = self.cursor.previous().after();
            let message = format!("expected {expected}, found the next declaration");
            return Err(self.cursor.context.report.error(gap, message).rejected());
        }
        let name = self.cursor.name(expected)?;
        Ok(match self.list(Self::nested)? {
            Some(arguments) => Expr::Call { name, arguments },
            None => Expr::Name(name),
        })
    }

    fn group(&mut self) -> Result<Expr, Rejected> {
        let open = self.cursor.advance();
        let inner = Box::new(self.nested()?);
        let close = self.cursor.expect(')', "`|`, `+` or `)`")?;
        Ok(Expr::Group { brackets: Brackets { open, close }, inner })
    }

    fn block(&mut self) -> Result<Expr, Rejected> {
        let open = self.cursor.advance();
        let mut lines = Vec::new();
        loop {
            let line = self.line()?;
            let semicolon = self.cursor.eat(';');
            if semicolon.is_some() && !self.cursor.is_at('}') {
                lines.push(line);
                continue;
            }
            let close = self.cursor.expect('}', "`|`, `+`, `;` or `}`")?;
            self.check_last_line(&line, semicolon);
            let brackets = Brackets { open, close };
            return Ok(Expr::Block { brackets, lines, last: Box::new(line.expr) });
        }
    }

    fn line(&mut self) -> Result<Line, Rejected> {
        let mut name = None;
        if self.cursor.is_at_binding() {
            name = Some(self.cursor.name("a name")?);
            self.cursor.expect(':', "`:`")?;
        }
        Ok(Line { name, expr: self.nested()? })
    }

    fn check_last_line(&mut self, line: &Line, semicolon: Option<Span>) {
        let report = &mut self.cursor.context.report;
        if let Some(semicolon) = semicolon {
            let finding = report.error(semicolon, "a block's last line has no `;`");
            finding.hint("remove it, or add a last line that gives the block's result");
            finding.fix(semicolon, "");
        } else if let Some(name) = &line.name {
            let finding = report.error(name.span, "a block's last line has no name");
            finding.hint(format!("it gives the block's result; remove `{}:`", name.text));
            finding.fix(name.span.to(line.expr.span().before()), "");
        }
    }
}
