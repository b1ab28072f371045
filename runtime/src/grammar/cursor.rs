//! Following a chain: while the whole sequence has a single match, the next one can only overlap
//! its replacement, and the generated code of each link knows which rules to test there.

use super::block::LONGEST_SHAPE;
use super::cell::Cell;
use super::effects::Effects;
use super::ids::{LinkId, RuleId};
use crate::Error;

/// How a step of a chain ends.
#[derive(Clone, Copy)]
pub enum Jump {
    /// The only match is that of this link, at the cursor.
    To(LinkId),
    /// The same, but the cursor is out of room or out of steps.
    Blocked(LinkId),
    /// The match of this link was replaced, and what matches now is for a search to find.
    Lost(LinkId),
}

/// Generated code that replaces the match of one link, and looks for the next match.
pub type LinkStep<C> = fn(&mut Cursor<'_, '_, C>) -> Result<Jump, Error>;

/// The place of the flag that is set, if it is the only one.
#[inline(always)]
pub fn only<const N: usize>(flags: [bool; N]) -> Option<usize> {
    let count: u8 = flags.iter().map(|&flag| u8::from(flag)).sum();
    if count == 1 { flags.iter().position(|&flag| flag) } else { None }
}

/// The sequence, with a gap just before the current match.
pub struct Cursor<'m, 'io, C> {
    pub(super) cells: &'m mut [C],
    /// The start of the gap.
    pub(super) left: usize,
    /// The end of the gap.
    pub(super) right: usize,
    pub(super) steps_left: u64,
    /// The rule of the last step that took one from a table.
    pub(super) last_row: RuleId,
    pub(super) effects: &'m mut Effects<'io>,
}

impl<'io, C: Cell> Cursor<'_, 'io, C> {
    /// Takes steps until `step` gives no next link. It works on a copy of the cursor, which can
    /// stay in registers.
    #[inline(always)]
    pub fn follow(
        &mut self,
        mut link: LinkId,
        step: impl Fn(&mut Cursor<'_, 'io, C>, LinkId) -> Result<Jump, Error>,
    ) -> Result<Jump, Error> {
        let Cursor { left, right, steps_left, last_row, .. } = *self;
        let mut cursor =
            Cursor { cells: self.cells, left, right, steps_left, last_row, effects: self.effects };
        let outcome = loop {
            if !cursor.has_room() || cursor.steps_left == 0 {
                break Ok(Jump::Blocked(link));
            }
            cursor.steps_left -= 1;
            match step(&mut cursor, link) {
                Ok(Jump::To(next)) => link = next,
                outcome => break outcome,
            }
        };
        self.left = cursor.left;
        self.right = cursor.right;
        self.steps_left = cursor.steps_left;
        self.last_row = cursor.last_row;
        outcome
    }

    /// Whether any step fits. It reads up to one shape behind the gap and two ahead of it, and
    /// its replacement takes up to one shape from the gap.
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
    pub(super) fn replace<const N: usize>(&mut self, length: usize, symbols: &[C; N]) {
        self.right = self.right + length - N;
        self.cells[self.right..self.right + N].copy_from_slice(symbols);
    }

    /// Moves by `offset` symbols, to the match of `link`.
    #[inline(always)]
    pub fn jump(&mut self, offset: isize, link: LinkId) -> Jump {
        for _ in 0..offset {
            self.cells[self.left] = self.cells[self.right];
            self.left += 1;
            self.right += 1;
        }
        for _ in offset..0 {
            self.left -= 1;
            self.right -= 1;
            self.cells[self.right] = self.cells[self.left];
        }
        Jump::To(link)
    }

    /// Whether the sequence may hold each of `symbols`.
    #[inline(always)]
    pub fn may_hold(&self, symbols: &[C]) -> bool {
        !self.effects.lacks_any(symbols)
    }
}
