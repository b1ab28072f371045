//! The place in the sequence where a chain takes its steps.

use super::Jump;
use super::agenda::{Agenda, Sides};
use crate::Error;
use crate::grammar::block::LONGEST_SHAPE;
use crate::grammar::cell::Cell;
use crate::grammar::effects::Effects;
use crate::grammar::ids::{LinkId, RuleId};
use std::ops::Range;

/// The sequence, with a gap just before the current match.
pub struct Cursor<'m, 'io, C: 'static> {
    pub(in crate::grammar) cells: &'m mut [C],
    pub(in crate::grammar) effects: &'m mut Effects<'io>,
    pub(in crate::grammar) agenda: &'m mut Agenda<C>,
    pub(in crate::grammar) state: State,
}

/// What each step changes.
#[derive(Clone, Copy)]
pub(in crate::grammar) struct State {
    /// The start of the gap.
    pub(in crate::grammar) left: usize,
    /// The end of the gap.
    pub(in crate::grammar) right: usize,
    pub(in crate::grammar) steps_left: u64,
    /// The rule of the last step that took one from a table.
    pub(in crate::grammar) last_row: RuleId,
    /// Whether the agenda has a match.
    has_waiting: bool,
    /// After a [`Jump::Open`], a bit for each successor that matches.
    matches: u64,
}

impl State {
    #[inline]
    pub(in crate::grammar) fn new(gap: Range<usize>, steps_left: u64) -> Self {
        let last_row = RuleId::FIRST;
        State {
            left: gap.start,
            right: gap.end,
            steps_left,
            last_row,
            has_waiting: false,
            matches: 0,
        }
    }
}

impl<'io, C: Cell> Cursor<'_, 'io, C> {
    /// Takes steps until there is no next link. It works on a copy of the cursor, which can stay in
    /// registers.
    #[inline(always)]
    pub fn follow(
        &mut self,
        mut link: LinkId,
        step: impl Fn(&mut Cursor<'_, 'io, C>, LinkId) -> Result<Jump, Error>,
    ) -> Result<Jump, Error> {
        let mut cursor = Cursor {
            cells: self.cells,
            effects: self.effects,
            agenda: self.agenda,
            state: self.state,
        };
        let outcome = loop {
            if !cursor.has_room() || cursor.state.steps_left == 0 {
                break Ok(Jump::Blocked(link));
            }
            cursor.state.steps_left -= 1;
            match step(&mut cursor, link) {
                Ok(Jump::To(next)) => link = next,
                outcome => break outcome,
            }
        };
        self.state = cursor.state;
        outcome
    }

    /// After a [`Jump::Open`] of `link`, goes to the next match, unless that takes a search.
    #[inline]
    pub(in crate::grammar) fn consult_agenda(&mut self, link: LinkId) -> Option<LinkId> {
        let State { left, right, last_row, matches, .. } = self.state;
        let sides = Sides { before: &self.cells[..left], after: &self.cells[right..] };
        if !self.agenda.add(link, matches, sides) {
            return None;
        }
        let (offset, next) = self.agenda.take_next(self.agenda.rule_of(link, last_row))?;
        self.state.has_waiting = !self.agenda.waiting.is_empty();
        self.jump(offset, next);
        Some(next)
    }

    /// The first of the successors that `matches`, unless an older match waits.
    #[inline(always)]
    pub fn first_of<const N: usize>(&self, matches: [bool; N]) -> Option<usize> {
        if self.state.has_waiting { None } else { matches.iter().position(|&flag| flag) }
    }

    /// Leaves it to the agenda what follows the step of `link`.
    #[inline(always)]
    pub fn leave_open<const N: usize>(&mut self, link: LinkId, matches: [bool; N]) -> Jump {
        self.state.matches = matches.iter().rfold(0, |bits, &flag| bits << 1 | u64::from(flag));
        Jump::Open(link)
    }

    /// Whether any step fits. It reads up to one shape behind the gap and two ahead of it, and
    /// its replacement takes up to one shape from the gap.
    #[inline(always)]
    fn has_room(&self) -> bool {
        let last = self.cells.len().saturating_sub(2 * LONGEST_SHAPE);
        LONGEST_SHAPE <= self.state.left
            && self.state.right < last
            && self.state.left < self.state.right.saturating_sub(LONGEST_SHAPE)
    }

    /// The symbol `offset` places after the cursor, from 0.
    #[inline(always)]
    pub fn ahead(&self, offset: usize) -> C {
        self.cells[self.state.right + offset]
    }

    /// The symbol `offset` places before the cursor, from 1.
    #[inline(always)]
    pub fn behind(&self, offset: usize) -> C {
        self.cells[self.state.left - offset]
    }

    /// Replaces `length` symbols, and stays before the new ones.
    #[inline(always)]
    pub(super) fn replace<const N: usize>(&mut self, length: usize, symbols: &[C; N]) {
        self.state.right = self.state.right + length - N;
        self.cells[self.state.right..self.state.right + N].copy_from_slice(symbols);
    }

    /// Moves by `offset` symbols, to the match of `link`.
    #[inline(always)]
    pub fn jump(&mut self, offset: isize, link: LinkId) -> Jump {
        for _ in 0..offset {
            self.cells[self.state.left] = self.cells[self.state.right];
            self.state.left += 1;
            self.state.right += 1;
        }
        for _ in offset..0 {
            self.state.left -= 1;
            self.state.right -= 1;
            self.cells[self.state.right] = self.cells[self.state.left];
        }
        Jump::To(link)
    }

    /// Whether the sequence may hold each of `symbols`.
    #[inline(always)]
    pub fn may_hold(&self, symbols: &[C]) -> bool {
        !self.effects.lacks_any(symbols)
    }
}
