//! Tokens. Directives take effect as they are met, so they are carried out here.

use super::operators::Operators;
use super::{Item, is_alpha, is_in_name, literal, run_of};
use crate::context::Context;
use crate::languages::csr::ast::{Kind, Tree};
use crate::languages::csr::library;
use crate::source::{File, Span};

pub(super) struct Lexer<'a> {
    pub(super) context: &'a mut Context,
    pub(super) tree: Tree,
    items: Vec<Item>,
    pub(super) operators: Operators,
    /// Only what built-in libraries declare, for reading those.
    pub(super) library_operators: Operators,
    /// The program's directive whose built-in library is being read.
    pub(super) library_include: Option<Span>,
}

pub(super) fn tokens(context: &mut Context) -> (Tree, Vec<Item>) {
    let main = context.sources.main();
    let mut lexer = Lexer {
        context,
        tree: Tree::default(),
        items: Vec::new(),
        operators: Operators::default(),
        library_operators: Operators::default(),
        library_include: None,
    };
    lexer.read(&main);
    (lexer.tree, lexer.items)
}

impl Lexer<'_> {
    pub(super) fn read(&mut self, file: &File) {
        let (mut at, mut line_is_blank) = (0, true);
        while let Some(character) = file.text[at..].chars().next() {
            if character.is_whitespace() {
                line_is_blank |= character == '\n';
                at += character.len_utf8();
                continue;
            }
            at += match character {
                '#' if line_is_blank => self.directive(file, at),
                '/' if file.text[at..].starts_with("/*") => self.comment(file, at),
                '"' => {
                    let (text, length) = literal::string(file, at, &mut self.context.report);
                    self.operand(Kind::Text(text.into()), file.span(at..at + length))
                }
                '0'..='9' => {
                    let (value, length) = literal::integer(file, at, &mut self.context.report);
                    self.operand(Kind::Int(value), file.span(at..at + length))
                }
                '`' => self.backtick(file, at),
                _ if is_alpha(character) => self.word(file, at),
                _ => self.symbol(file, at),
            };
            line_is_blank = false;
        }
    }

    pub(super) fn in_force(&self) -> &Operators {
        if self.library_include.is_some() { &self.library_operators } else { &self.operators }
    }

    // This and the methods below give the length of what they have read.
    fn operand(&mut self, kind: Kind, span: Span) -> usize {
        self.items.push(Item::Operand(self.tree.add(kind, span, 0)));
        span.range().len()
    }

    fn comment(&mut self, file: &File, at: usize) -> usize {
        let inside = &file.text[at + 2..];
        if let Some(length) = inside.find("*/") {
            return length + 4;
        }
        let start = file.span(at..at + 2);
        self.context.report.error(start, "this comment is never closed").hint("end it with `*/`");
        inside.len() + 2
    }

    /// Letters that spell an operator are that operator, also before a digit.
    fn word(&mut self, file: &File, at: usize) -> usize {
        let letters = run_of(&file.text[at..], is_alpha);
        if let Some(roles) = self.in_force().get(letters) {
            self.items.push(Item::Operator(roles.clone(), file.span(at..at + letters.len())));
            return letters.len();
        }
        let name = run_of(&file.text[at..], is_in_name);
        self.operand(Kind::Name(name.into()), file.span(at..at + name.len()))
    }

    fn symbol(&mut self, file: &File, at: usize) -> usize {
        let text = &file.text[at..];
        let Some((roles, length)) = self.in_force().longest_at(text) else {
            let length = text.chars().next().map_or(1, char::len_utf8);
            return self.undeclared(text, file.span(at..at + length));
        };
        self.items.push(Item::Operator(roles.clone(), file.span(at..at + length)));
        length
    }

    fn backtick(&mut self, file: &File, at: usize) -> usize {
        let text = &file.text[at..];
        if let Some((roles, length)) = self.in_force().backtick_at(text) {
            return self.operand(Kind::Backtick(roles.clone()), file.span(at..at + length));
        }
        let length = match run_of(&text[1..], is_alpha) {
            "" => text[1..].chars().next().filter(|next| *next != '\n').map_or(0, char::len_utf8),
            word => word.len(),
        };
        let span = file.span(at..at + 1 + length);
        let part = self.in_force().get(&text[1..1 + length]).and_then(|roles| roles.grouping());
        let hint = match part.map(|grouping| grouping.name.clone()) {
            Some(name) if &*name == "`(`)" => "parentheses are built in, and have no name".into(),
            Some(name) => format!("the name of a grouping has both its parts: {name}"),
            None => return self.undeclared(&text[1..], span),
        };
        self.context.report.error(span, "this is not the name of an operator").hint(hint);
        1 + length
    }

    /// Reports the operator at `span`. `text` starts with its spelling.
    fn undeclared(&mut self, text: &str, span: Span) -> usize {
        let spelling = self.context.sources.text(span).trim_start_matches('`');
        let is_missing = |name: &&str| self.tree.libraries.iter().all(|file| file.name != *name);
        let library = (!self.context.report.is_full()).then(|| library::declaring(text)).flatten();
        let hint = match library.filter(is_missing) {
            Some(library) => format!("`{library}` declares it: put `#include {library}` first"),
            None if spelling == "#" => "a directive has to be the first thing on its line".into(),
            None if spelling == "'" => "a string is written between double quotes".into(),
            None if spelling.is_empty() => "a backtick stands before an operator, as in `+".into(),
            None => format!("declare it first, as in `#operator binary {spelling} 30`"),
        };
        let message = format!("no operator `{}` is declared here", spelling.escape_debug());
        self.context.report.error(span, message).hint(hint);
        span.range().len()
    }
}
