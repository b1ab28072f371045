//! Following a chain: while the whole sequence has a single match, the next one can only overlap
//! its replacement, and the generated code for each shape knows which rules to test there.

use super::block::LONGEST_SHAPE;
use super::cell::Cell;
use super::machine::Effects;
use crate::Error;

/// How a step of a chain ends.
#[derive(Clone, Copy)]
pub enum Jump {
    /// The only match is of this shape, at the cursor.
    To(usize),
    /// The same, but the cursor is out of room or out of steps.
    Blocked(usize),
    /// This shape was replaced, and what matches now is for a search to find.
    Lost(usize),
}

/// Generated code that replaces a match of one shape, and looks for the next match.
pub type ShapeStep<C> = fn(&mut Cursor<'_, '_, C>) -> Result<Jump, Error>;

/// The place of the flag that is set, if it is the only one.
#[inline(always)]
pub fn only<const N: usize>(flags: [bool; N]) -> Option<usize> {
    let count: u8 = flags.iter().map(|&flag| u8::from(flag)).sum();
    if count == 1 { flags.iter().position(|&flag| flag) } else { None }
}

/// The sequence, with a gap just before the current match.
pub struct Cursor<'m, 'io, C> {
    pub(super) cells: &'m mut [C],
    /// The start and the end of the gap.
    pub(super) left: usize,
    pub(super) right: usize,
    pub(super) steps_left: u64,
    pub(super) effects: &'m mut Effects<'io>,
}

impl<'io, C: Cell> Cursor<'_, 'io, C> {
    /// Takes steps until `step` gives no next shape. It works on a copy of the cursor, which can
    /// stay in registers.
    #[inline(always)]
    pub fn follow(
        &mut self,
        mut shape: usize,
        step: impl Fn(&mut Cursor<'_, 'io, C>, usize) -> Result<Jump, Error>,
    ) -> Result<Jump, Error> {
        let Cursor { left, right, steps_left, .. } = *self;
        let mut cursor =
            Cursor { cells: self.cells, left, right, steps_left, effects: self.effects };
        let outcome = loop {
            if !cursor.has_room() || cursor.steps_left == 0 {
                break Ok(Jump::Blocked(shape));
            }
            cursor.steps_left -= 1;
            match step(&mut cursor, shape) {
                Ok(Jump::To(next)) => shape = next,
                outcome => break outcome,
            }
        };
        (self.left, self.right, self.steps_left) = (cursor.left, cursor.right, cursor.steps_left);
        outcome
    }

    #[inline(always)]
    fn has_room(&self) -> bool {
        let last = self.cells.len().saturating_sub(2 * LONGEST_SHAPE);
        LONGEST_SHAPE <= self.left
            && self.right < last
            && self.left < self.right.saturating_sub(LONGEST_SHAPE)
    }

    /// The symbol `offset` places after the cursor, from 0.
    #[inline(always)]
    pub fn ahead(&self, offset: usize) -> C {
        self.cells[self.right + offset]
    }

    /// The symbol `offset` places before the cursor, from 1.
    #[inline(always)]
    pub fn behind(&self, offset: usize) -> C {
        self.cells[self.left - offset]
    }

    /// Replaces `length` symbols, and stays before the new ones.
    #[inline(always)]
    pub fn replace<const N: usize>(&mut self, length: usize, symbols: [C; N]) {
        self.right = self.right + length - N;
        self.cells[self.right..self.right + N].copy_from_slice(&symbols);
    }

    /// Moves by `offset` symbols, to a match of `shape`.
    #[inline(always)]
    pub fn jump(&mut self, offset: isize, shape: usize) -> Jump {
        for _ in 0..offset {
            self.cells[self.left] = self.cells[self.right];
            (self.left, self.right) = (self.left + 1, self.right + 1);
        }
        for _ in offset..0 {
            (self.left, self.right) = (self.left - 1, self.right - 1);
            self.cells[self.right] = self.cells[self.left];
        }
        Jump::To(shape)
    }

    /// Writes a symbol that is a literal.
    #[inline(always)]
    pub fn write(&mut self, literal: C) -> Result<(), Error> {
        self.effects.output.write_byte(literal.index() as u8)
    }

    /// The next byte of the input, or `None` at its end.
    #[inline(always)]
    pub fn read(&mut self) -> Result<Option<C>, Error> {
        self.effects.read()
    }

    /// Notes that the replacement adds at most `change` of `symbol` to the sequence.
    #[inline(always)]
    pub fn count(&mut self, symbol: C, change: i64) {
        self.effects.count(symbol, change);
    }

    /// Whether the sequence may hold each of `symbols`.
    #[inline(always)]
    pub fn may_hold(&self, symbols: &[C]) -> bool {
        !self.effects.lacks_any(symbols)
    }
}
