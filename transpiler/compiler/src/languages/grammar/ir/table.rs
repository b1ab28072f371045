//! Rules of one form that differ only in their symbols, as one rule and a row for each.

use super::class::Class;
use super::ids::{ColumnId, SymbolId, Turn};
use crate::source::Span;
use index_vec::IndexVec;
use std::ops::Range;

/// The pattern of its rule has the class of a column where the rows have a symbol of it. So that
/// pattern matches wherever a row does, and perhaps elsewhere.
pub(crate) struct Table {
    /// In written order. No two have the same keys.
    pub(crate) rows: Vec<Row>,
    /// All the symbols in each column.
    pub(crate) columns: IndexVec<ColumnId, Class>,
    /// The columns that belong to the pattern.
    pub(crate) keys: Vec<Key>,
}

pub(crate) struct Row {
    pub(crate) turn: Turn,
    pub(crate) span: Span,
    pub(crate) symbols: IndexVec<ColumnId, SymbolId>,
}

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(crate) struct Key {
    /// Its place in a shape, or in all the parts of a long shape together.
    pub(crate) offset: usize,
    pub(crate) column: ColumnId,
}

impl Table {
    /// Gives each row one of `symbols`, unless those are all the same.
    pub(crate) fn add_column(&mut self, symbols: Vec<SymbolId>) -> Option<ColumnId> {
        let class: Class = symbols.iter().copied().collect();
        if class.only_symbol().is_some() {
            return None;
        }
        for (row, symbol) in self.rows.iter_mut().zip(symbols) {
            row.symbols.push(symbol);
        }
        Some(self.columns.push(class))
    }

    /// The keys at `offsets`, counted from the first of those.
    pub(crate) fn keys_in(&self, offsets: Range<usize>) -> Vec<Key> {
        let keys = self.keys.iter().filter(|key| offsets.contains(&key.offset));
        keys.map(|&key| Key { offset: key.offset - offsets.start, ..key }).collect()
    }
}
