//! Symbols, classes and patterns as the printed IR shows them.

use super::Piece;
use super::class::{Class, SymbolRange};
use super::ids::SymbolId;
use super::pattern::{Capture, Pattern};
use super::symbols::{Spelling, Symbols};

pub(super) struct Notation<'a>(pub(super) &'a Symbols);

impl Notation<'_> {
    pub(super) fn pattern(&self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Class(class) => self.class(class),
            Pattern::Sequence(parts) => joined(parts.iter().map(|part| self.operand(part)), " "),
            Pattern::Choice(parts) => joined(parts.iter().map(|part| self.operand(part)), " | "),
            Pattern::Optional(part) => format!("[{}]", self.pattern(part)),
            Pattern::Capture(Capture { part, .. }) => format!("{{{}}}", self.pattern(part)),
            Pattern::Star(part) => format!("{}*", self.operand(part)),
            Pattern::Plus(part) => format!("{}+", self.operand(part)),
        }
    }

    fn operand(&self, pattern: &Pattern) -> String {
        let text = self.pattern(pattern);
        let is_list = matches!(pattern, Pattern::Sequence(_) | Pattern::Choice(_));
        if is_list { format!("({text})") } else { text }
    }

    pub(super) fn classes(&self, classes: &[Class]) -> String {
        joined(classes.iter().map(|class| self.class(class)), " ")
    }

    pub(super) fn class(&self, class: &Class) -> String {
        if *class == self.0.literals() {
            "char".into()
        } else if let Some(symbol) = class.only_symbol() {
            self.symbol(symbol)
        } else if *class == self.0.all() {
            "_".into()
        } else {
            format!("<{}>", joined(class.ranges().map(|range| self.range(range)), " "))
        }
    }

    fn range(&self, range: SymbolRange) -> String {
        match range.count() {
            _ if self.0.is_all_literals(range) => "char".into(),
            1 => self.symbol(range.first),
            2 => self.symbols(&[range.first, range.last]),
            _ => format!("{}..{}", self.symbol(range.first), self.symbol(range.last)),
        }
    }

    pub(super) fn piece(&self, piece: Piece) -> String {
        match piece {
            Piece::Symbol(symbol) => self.symbol(symbol),
            Piece::Column(column) => format!("${}", column.index()),
            Piece::Capture(capture) => format!("?{}", capture.index()),
            Piece::Input => "stdin".into(),
        }
    }

    pub(super) fn symbols(&self, symbols: &[SymbolId]) -> String {
        joined(symbols.iter().map(|&symbol| self.symbol(symbol)), " ")
    }

    pub(super) fn symbol(&self, symbol: SymbolId) -> String {
        match self.0.spelling(symbol) {
            Spelling::Name(name) => name.to_owned(),
            Spelling::Literal(b' ') => "'\\x20".into(),
            Spelling::Literal(byte) => format!("'{}", byte.escape_ascii()),
        }
    }
}

pub(super) fn joined(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}
