//! The step of a chain: a single match, which is known without a search.

use super::Cursor;
use crate::Error;
use crate::grammar::cell::Cell;
use crate::grammar::ids::{RuleId, ShapeId};
use crate::grammar::matches::{Matches, match_cells};
use crate::grammar::program::Rule;
use std::mem::replace;

/// The match at a cursor. Everything here is inlined, so its fields become constants.
pub struct SoleMatch<'c, 'm, 'io, C: 'static> {
    cursor: &'c mut Cursor<'m, 'io, C>,
    length: usize,
    shape: ShapeId,
    row: &'static [C],
    /// Whether the rule's loop has yet to come to it.
    is_pending: bool,
    has_read_eof: bool,
}

impl<'c, 'm, 'io, C: Cell> SoleMatch<'c, 'm, 'io, C> {
    /// The `length` symbols after `cursor`, as a match of a rule's first shape.
    #[inline(always)]
    pub fn at(cursor: &'c mut Cursor<'m, 'io, C>, length: usize) -> Self {
        SoleMatch {
            cursor,
            length,
            shape: ShapeId::FIRST,
            row: &[],
            is_pending: true,
            has_read_eof: false,
        }
    }

    /// The same symbols as a match of `shape`.
    #[inline(always)]
    pub fn of_shape(self, shape: ShapeId) -> Self {
        SoleMatch { shape, ..self }
    }

    /// The same symbols as a match of the one of `rules` that `rule_at` finds for them in a table.
    #[inline(always)]
    pub fn of_row(
        self,
        rules: &'static [Rule<C>],
        rule_at: impl Fn(&[C]) -> Option<RuleId>,
    ) -> Result<Self, Error> {
        let symbols = &self.cursor.cells[self.cursor.state.right..][..self.length];
        let rule = rule_at(symbols).ok_or_else(no_row_matches)?;
        self.cursor.state.last_row = rule;
        Ok(SoleMatch { row: rules[rule.0].row, ..self })
    }

    /// Whether the rule met the end of the input, and so put `eof` in place of its replacement.
    #[inline(always)]
    pub fn has_read_eof(&self) -> bool {
        self.has_read_eof
    }
}

impl<C: Cell> Matches<C> for SoleMatch<'_, '_, '_, C> {
    #[inline(always)]
    fn next_match(&mut self) -> Result<bool, Error> {
        Ok(replace(&mut self.is_pending, false))
    }

    #[inline(always)]
    fn next_in_place<const N: usize>(&mut self) -> Result<Option<&mut [C; N]>, Error> {
        if !replace(&mut self.is_pending, false) {
            return Ok(None);
        }
        match_cells(&mut self.cursor.cells[self.cursor.state.right..]).map(Some)
    }

    #[inline(always)]
    fn shape(&self) -> ShapeId {
        self.shape
    }

    #[inline(always)]
    fn row(&self) -> &'static [C] {
        self.row
    }

    #[inline(always)]
    fn symbol(&self, offset: usize) -> C {
        self.cursor.ahead(offset)
    }

    #[inline(always)]
    fn replace<const N: usize>(&mut self, symbols: &[C; N]) -> Result<(), Error> {
        self.cursor.replace(self.length, symbols);
        Ok(())
    }

    #[inline(always)]
    fn write(&mut self) -> Result<(), Error> {
        for offset in 0..self.length {
            let code = self.cursor.ahead(offset).index();
            if code < self.cursor.effects.first_name {
                self.cursor.effects.output.write_byte(code as u8)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn write_ahead(&mut self, times: usize) -> Result<bool, Error> {
        for _ in 0..times {
            self.write()?;
        }
        Ok(true)
    }

    #[inline(always)]
    fn read(&mut self) -> Result<Option<C>, Error> {
        let byte = self.cursor.effects.read()?;
        self.has_read_eof = byte.is_none();
        Ok(byte)
    }

    #[inline(always)]
    fn count_added(&mut self, symbol: C, added: u64) {
        self.cursor.effects.count_added(symbol, added);
    }

    #[inline(always)]
    fn count_removed(&mut self, symbol: C, removed: u64) -> Result<(), Error> {
        self.cursor.effects.count_removed(symbol, removed)
    }
}

#[cold]
#[inline(never)]
fn no_row_matches() -> Error {
    Error::bug("a chain jumps to a table only where one of its rules matches")
}
