//! What each name means.

use super::declared_name;
use crate::editor::{Category, Description, Renaming, Symbol, SymbolId, markdown};
use crate::languages::redivider::ast::{Declaration, Expr};
use crate::languages::redivider::parse::{Kind, Token};
use crate::source::{Sources, Span};
use crate::walk::Tree;
use std::collections::HashMap;

const RENAMING: Renaming = Renaming::Allowed("a name has letters, digits and `_`");

pub(super) struct Names<'a> {
    sources: &'a Sources,
    description: &'a mut Description,
    parsers: HashMap<&'a str, SymbolId>,
    /// For each name, the variables in scope that have it, innermost last.
    variables: HashMap<&'a str, Vec<SymbolId>>,
}

impl<'a> Names<'a> {
    pub(super) fn new(sources: &'a Sources, description: &'a mut Description) -> Self {
        Names { sources, description, parsers: HashMap::new(), variables: HashMap::new() }
    }

    /// All parsers come before any use is resolved.
    pub(super) fn declare(&mut self, name: Span, whole: Span, detail: String, description: String) {
        let text = self.sources.text(name);
        let symbol = *self.parsers.entry(text).or_insert_with(|| {
            self.description.add_symbol(Symbol {
                description,
                detail,
                ..Symbol::new(text, Category::Function, RENAMING)
            })
        });
        self.description.define(name, symbol);
        self.description.add_heading(symbol, whole, name);
    }

    pub(super) fn resolve(&mut self, declaration: &Declaration) {
        self.variables.clear();
        for parameter in declaration.parameters() {
            self.bind_parameter(parameter.span, declaration.name.span, declaration.span);
        }
        self.expr(&declaration.body);
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Name(name) => self.refer(name.span, false),
            Expr::Call { name, .. } => self.refer(name.span, true),
            Expr::Block { brackets, lines, last } => {
                for line in lines {
                    self.expr(&line.expr);
                    if let Some(name) = &line.name {
                        let value = line.expr.span();
                        self.bind_variable(
                            name.span,
                            name.span.to(value),
                            value.until(brackets.close),
                        );
                    }
                }
                self.expr(last);
                for name in lines.iter().filter_map(|line| line.name.as_ref()) {
                    self.variables.entry(self.sources.text(name.span)).or_default().pop();
                }
                return;
            }
            _ => {}
        }
        for part in expr.parts() {
            self.expr(part);
        }
    }

    /// For the `tokens` of a broken declaration. A variable is taken to be known up to its end.
    pub(super) fn guess(&mut self, tokens: &[Token]) {
        self.variables.clear();
        let Some(last) = tokens.last() else { return };
        // That is where its author goes on typing.
        let file = self.sources.file(last.span);
        let after = &file.text[last.span.range().end..];
        let end = file.text.len() - after.trim_start().len();
        let parser = declared_name(tokens);
        let mut is_in_head = parser.is_some();
        for (position, token) in tokens.iter().enumerate().skip(usize::from(is_in_head)) {
            let next = tokens.get(position + 1).map(|next| &next.kind);
            let scope = token.span.after().to(file.span(end..end));
            match (&token.kind, parser, next) {
                (Kind::Sign(':' | ')'), ..) => is_in_head = false,
                (Kind::Word, Some(parser), _) if is_in_head => {
                    self.bind_parameter(token.span, parser, scope)
                }
                (Kind::Word, _, Some(Kind::Sign(':'))) => {
                    self.bind_variable(token.span, token.span, scope)
                }
                (Kind::Word, _, next) => {
                    self.refer(token.span, matches!(next, Some(Kind::Sign('('))))
                }
                _ => {}
            }
        }
    }

    fn bind_parameter(&mut self, name: Span, parser: Span, scope: Span) {
        let description = format!("A parameter of {}.", markdown::code(self.sources.text(parser)));
        self.bind(name, Category::Parameter, description, scope);
    }

    fn bind_variable(&mut self, name: Span, line: Span, scope: Span) {
        let source = markdown::block(self.sources.text(line), "redivider");
        let description =
            markdown::paragraphs([&source, "A variable. It consumes nothing, and gives its text."]);
        self.bind(name, Category::Variable, description, scope);
    }

    fn bind(&mut self, name: Span, category: Category, description: String, scope: Span) {
        let text = self.sources.text(name);
        let symbol =
            Symbol { description, scope: Some(scope), ..Symbol::new(text, category, RENAMING) };
        let symbol = self.description.add_symbol(symbol);
        self.description.define(name, symbol);
        self.variables.entry(text).or_default().push(symbol);
    }

    /// A variable hides a parser, but not from a name that `has_arguments`.
    fn refer(&mut self, name: Span, has_arguments: bool) {
        let text = self.sources.text(name);
        let variable =
            self.variables.get(text).and_then(|symbols| symbols.last()).filter(|_| !has_arguments);
        if let Some(&symbol) = variable.or(self.parsers.get(text)) {
            self.description.refer(name, symbol);
        }
    }
}
