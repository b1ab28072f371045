//! Which code stands for which symbol.

use super::class::{Class, SymbolRange};
use super::ids::SymbolId;
use crate::bug::OrBug;

/// The names follow the highest literal that can occur.
pub(crate) struct Symbols {
    pub(crate) first_name: SymbolId,
    pub(crate) names: Vec<String>,
    /// The code of `eof`, in a program that reads.
    pub(crate) eof: Option<SymbolId>,
}

/// A symbol as the source has it.
pub(crate) enum Spelling<'a> {
    Literal(u8),
    Name(&'a str),
}

impl Symbols {
    pub(crate) fn count(&self) -> usize {
        self.first_name.index() + self.names.len()
    }

    pub(crate) fn add_name(&mut self, name: &str) -> SymbolId {
        let code = SymbolId::new(self.count());
        self.names.push(name.to_owned());
        code
    }

    pub(crate) fn spelling(&self, symbol: SymbolId) -> Spelling<'_> {
        match symbol.index().checked_sub(self.first_name.index()) {
            Some(name) => Spelling::Name(&self.names[name]),
            None => Spelling::Literal(u8::try_from(symbol.raw()).or_bug("a literal is a byte")),
        }
    }

    /// What `_` matches.
    pub(crate) fn all(&self) -> Class {
        below(SymbolId::new(self.count()))
    }

    /// What `char` matches.
    pub(crate) fn literals(&self) -> Class {
        below(self.first_name)
    }

    pub(crate) fn is_all_literals(&self, range: SymbolRange) -> bool {
        range.first.index() == 0 && range.last + 1 == self.first_name
    }

    /// The literals that can come from the input.
    pub(crate) fn readable(&self) -> Class {
        if self.eof.is_some() { self.literals() } else { Class::default() }
    }

    /// `eof`, for a rule that reads.
    pub(crate) fn end_of_input(&self) -> SymbolId {
        self.eof.or_bug("a program that reads has `eof`")
    }
}

fn below(end: SymbolId) -> Class {
    Class::of_range(SymbolRange { first: SymbolId::new(0), last: end - 1 })
}
