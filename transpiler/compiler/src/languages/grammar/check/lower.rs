//! Gives each symbol its code, and each `?` its capture.

use super::count_captures;
use crate::automata::SymbolSet;
use crate::languages::grammar::ast::{self, Item, ItemKind};
use crate::languages::grammar::ir::{Pattern, Piece, Program, Rule, Symbols};
use std::collections::HashMap;

struct Lowering<'a> {
    symbols: Symbols,
    codes: HashMap<&'a str, u32>,
}

pub(super) fn lower(program: &ast::Program) -> Program {
    let lowering = Lowering::new(program);
    Program {
        rules: program.rules.iter().map(|rule| lowering.rule(rule)).collect(),
        start: program.start.iter().flat_map(|item| lowering.codes(item)).collect(),
        symbols: lowering.symbols,
    }
}

impl<'a> Lowering<'a> {
    fn new(program: &'a ast::Program) -> Self {
        // Names that a pattern lists together get neighbouring codes, which one comparison tests.
        let matched = program.rules.iter().flat_map(|rule| rule.pattern.items());
        let matched = matched.filter(|item| !is_wildcard(item));
        let (mut names, mut highest_literal, mut reads) = (Vec::new(), 0, false);
        for item in matched.chain(program.produced()) {
            match &item.kind {
                ItemKind::Name(name) => names.push(name.as_str()),
                ItemKind::Literal(bytes) => {
                    highest_literal = bytes.iter().copied().fold(highest_literal, u8::max);
                }
                ItemKind::Stdin => reads = true,
                _ => {}
            }
        }
        names.extend(reads.then_some("eof"));
        let first_name = 1 + u32::from(if reads { u8::MAX } else { highest_literal });
        let mut codes = HashMap::new();
        names.retain(|&name| {
            let next = first_name + codes.len() as u32;
            *codes.entry(name).or_insert(next) == next
        });
        let names = names.into_iter().map(str::to_owned).collect();
        Lowering { symbols: Symbols { first_name, names, eof: reads.then(|| codes["eof"]) }, codes }
    }

    fn codes(&self, item: &Item) -> Vec<u32> {
        match &item.kind {
            ItemKind::Name(name) => vec![self.codes[name.as_str()]],
            ItemKind::Literal(bytes) => bytes.iter().copied().map(u32::from).collect(),
            _ => Vec::new(),
        }
    }

    fn rule(&self, rule: &ast::Rule) -> Rule {
        let available = count_captures(&rule.pattern);
        let (mut replacement, mut uses, mut writes) = (Vec::new(), 0, 0);
        for item in &rule.replacement {
            match item.kind {
                ItemKind::Stdin => replacement.push(Piece::Input),
                ItemKind::Stdout => writes += 1,
                ItemKind::Captured => {
                    replacement.push(Piece::Capture(uses % available));
                    uses += 1;
                }
                _ => replacement.extend(self.codes(item).into_iter().map(Piece::Symbol)),
            }
        }
        let captures = uses.min(available);
        let pattern = self.pattern(&rule.pattern, &mut (0..captures));
        Rule { pattern, replacement, captures, writes, span: rule.span }
    }

    /// `captures` are the numbers still to be given out. Any later `{ }` only groups.
    fn pattern(&self, pattern: &ast::Pattern, captures: &mut std::ops::Range<usize>) -> Pattern {
        let number = if let ast::Pattern::Capture(_) = pattern { captures.next() } else { None };
        let mut lower = |part: &ast::Pattern| self.pattern(part, captures);
        match pattern {
            ast::Pattern::Item(item) => self.item(item),
            ast::Pattern::Sequence(parts) => Pattern::Sequence(parts.iter().map(lower).collect()),
            ast::Pattern::Choice(options) => Pattern::Choice(options.iter().map(lower).collect()),
            ast::Pattern::Optional(part) => Pattern::Optional(Box::new(lower(part))),
            ast::Pattern::Star(part) => Pattern::Star(Box::new(lower(part))),
            ast::Pattern::Plus(part) => Pattern::Plus(Box::new(lower(part))),
            ast::Pattern::Capture(part) => match number {
                Some(number) => Pattern::Capture(number, Box::new(lower(part))),
                None => lower(part),
            },
        }
    }

    fn item(&self, item: &Item) -> Pattern {
        if is_wildcard(item) {
            return Pattern::Class(SymbolSet::new([(0, self.symbols.count() - 1)]));
        }
        if item.kind == ItemKind::Char {
            return Pattern::Class(self.symbols.literals());
        }
        let classes = self.codes(item).into_iter().map(SymbolSet::single);
        Pattern::Sequence(classes.map(Pattern::Class).collect())
    }
}

fn is_wildcard(item: &Item) -> bool {
    matches!(&item.kind, ItemKind::Name(name) if name == "_")
}
