//! Which rules make each symbol, and which match it. A name has no declaration, so each place that
//! makes it counts as a definition.

use crate::editor::{Category, Description, Renaming, Symbol, SymbolId, markdown};
use crate::languages::grammar::ast::ItemKind;
use crate::source::{Sources, Span};
use std::collections::HashMap;

/// Where an item stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Made,
    Matched,
    Initial,
}

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
enum Key<'a> {
    Name(&'a str),
    Literal(u8),
}

#[derive(Default)]
struct Rules {
    /// A literal gets one only if it is written alone somewhere.
    symbol: Option<SymbolId>,
    making: Vec<Span>,
    matching: Vec<Span>,
    is_initial: bool,
}

pub(super) struct Symbols<'a> {
    sources: &'a Sources,
    description: &'a mut Description,
    rules: HashMap<Key<'a>, Rules>,
}

impl<'a> Symbols<'a> {
    pub(super) fn new(sources: &'a Sources, description: &'a mut Description) -> Self {
        let mut symbols = Symbols { sources, description, rules: HashMap::new() };
        symbols.symbol(Key::Name("eof"), "eof");
        symbols
    }

    /// The item at `span` stands in `rule`.
    pub(super) fn add(&mut self, kind: &ItemKind, span: Span, side: Side, rule: Span) {
        let text = self.sources.text(span);
        match kind {
            ItemKind::Name(_) if text == "_" && side == Side::Matched => {
                self.description.paint(span, Category::Keyword);
                self.description.note(span, "In a pattern, `_` matches any one symbol.");
            }
            ItemKind::Name(_) => {
                self.add_rule(Key::Name(text), side, rule);
                self.mention(Key::Name(text), span, side);
            }
            ItemKind::Literal(bytes) => {
                for &byte in bytes {
                    self.add_rule(Key::Literal(byte), side, rule);
                }
                match bytes[..] {
                    [byte] => self.mention(Key::Literal(byte), span, side),
                    _ => self.description.note(
                        span,
                        format!("{} literals in a row, one for each byte.", bytes.len()),
                    ),
                }
            }
            ItemKind::Stdin => self.add_rule(Key::Name("eof"), side, rule),
            ItemKind::Char | ItemKind::Stdout | ItemKind::Captured => {}
        }
    }

    fn add_rule(&mut self, key: Key<'a>, side: Side, rule: Span) {
        let rules = self.rules.entry(key).or_default();
        let list = match side {
            Side::Made => &mut rules.making,
            Side::Matched => &mut rules.matching,
            Side::Initial => return rules.is_initial = true,
        };
        if list.last() != Some(&rule) {
            list.push(rule);
        }
    }

    fn mention(&mut self, key: Key<'a>, span: Span, side: Side) {
        let symbol = self.symbol(key, self.sources.text(span));
        if side == Side::Matched {
            self.description.refer(span, symbol);
        } else {
            self.description.define(span, symbol);
        }
    }

    fn symbol(&mut self, key: Key<'a>, spelling: &str) -> SymbolId {
        *self.rules.entry(key).or_default().symbol.get_or_insert_with(|| {
            self.description.add_symbol(match key {
                Key::Name("eof") => Symbol::new(spelling, Category::Constant, Renaming::Refused("`stdin` makes it")),
                Key::Name(_) => {
                    let rule = "a name has ASCII letters, digits, `_` and `-`, and is not `_`, `char`, `stdin` or `stdout`";
                    Symbol::new(spelling, Category::Constant, Renaming::Allowed(rule))
                }
                Key::Literal(_) => {
                    Symbol { usage: None, ..Symbol::new(spelling, Category::Text, Renaming::Refused("it is a literal")) }
                }
            })
        })
    }

    pub(super) fn finish(self) {
        for (key, rules) in self.rules {
            let Some(symbol) = rules.symbol else { continue };
            let symbol = &mut self.description.analysis.symbols[symbol];
            let kind = if matches!(key, Key::Name(_)) { "name" } else { "literal" };
            let initial = if rules.is_initial { " It is in the initial sequence." } else { "" };
            let list = |title: &str, places: &[Span]| match places {
                [] => format!("{title} no rule."),
                _ => format!("{title}:\n{}", markdown::places(places, self.sources)),
            };
            symbol.description = markdown::paragraphs([
                &format!("The {kind} {}.{initial}", markdown::code(&symbol.name)),
                &list("Made by", &rules.making),
                &list("Named in the pattern of", &rules.matching),
            ]);
        }
    }
}
