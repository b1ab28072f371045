//! Handing over from the passes to a [`Cursor`], and back.

use super::block::{Block, LONGEST_SHAPE, first_lanes};
use super::cell::Cell;
use super::machine::{Focus, Machine};
use super::{Chain, Cursor, Jump};
use crate::Error;

/// A chain of fewer steps than this does not repay the search for its start.
const WORTHWHILE: u64 = 3;
const LONGEST_PAUSE: u32 = 64;

/// For how many passes not to look for a chain, in a program that seldom has one.
#[derive(Default)]
pub(super) struct Patience {
    pause: u32,
    waited: u32,
}

impl<C: Cell> Machine<'_, C> {
    /// Follows a chain, if one starts here.
    #[inline]
    pub(super) fn try_chain(&mut self, chain: &Chain<C>) -> Result<(), Error> {
        if self.patience.waited < self.patience.pause {
            self.patience.waited += 1;
            return Ok(());
        }
        let before = self.steps.taken();
        if let Some((shape, position)) = self.only_match(chain) {
            self.follow(chain, shape, position)?;
        }
        let paid_off = self.steps.taken() - before >= WORTHWHILE;
        let pause = if paid_off { 0 } else { LONGEST_PAUSE.min(2 * self.patience.pause + 1) };
        self.patience = Patience { pause, waited: 0 };
        Ok(())
    }

    /// The shape and the position of the one match in the sequence, if it is cheap to tell.
    fn only_match(&mut self, chain: &Chain<C>) -> Option<(usize, usize)> {
        let Focus { window, cell } = self.focus()?;
        let block = Block::at(&self.store.cells, cell);
        let (mut found, mut from) = (None, 0);
        while let Some(rule) = self.next_awake(from) {
            from = rule + 1;
            if self.effects.lacks_any(self.program.rules[rule].needs) {
                continue;
            }
            let first = chain.shapes.partition_point(|shape| shape.rule < rule);
            chain.shapes.get(first).filter(|shape| shape.rule == rule)?;
            let shapes = chain.shapes[first..].iter().take_while(|shape| shape.rule == rule);
            for (shape, index) in shapes.zip(first..) {
                let fitting = first_lanes((window.len() + 1).saturating_sub(shape.length));
                match (shape.starts)(block) & fitting {
                    0 => {}
                    starts if starts.is_power_of_two() && found.is_none() => {
                        found = Some((index, window.start + starts.trailing_zeros() as usize));
                    }
                    _ => return None,
                }
            }
        }
        found
    }

    fn follow(&mut self, chain: &Chain<C>, shape: usize, position: usize) -> Result<(), Error> {
        let opening = self.store.open(position)?;
        let mut cursor = Cursor {
            cells: &mut self.store.cells[opening.bounds.clone()],
            left: opening.gap.start,
            right: opening.gap.end,
            steps_left: self.steps.left(),
            effects: &mut self.effects,
        };
        let outcome = (chain.follow)(&mut cursor, shape);
        let Cursor { left, right, steps_left, .. } = cursor;
        let position = self.store.close(&opening, position, left..right);
        self.steps.take_many(self.steps.left() - steps_left)?;
        self.awake.fill(0);
        match outcome? {
            Jump::To(shape) | Jump::Blocked(shape) => {
                self.turn = chain.shapes[shape].rule;
                self.awake[self.turn / 64] = 1 << (self.turn % 64);
            }
            Jump::Lost(shape) => {
                self.turn = chain.shapes[shape].rule + 1;
                self.wake(self.program.rules[self.turn - 1].wakes);
            }
        }
        self.sites.reset(position..self.store.len().min(position + LONGEST_SHAPE))
    }
}
