//! Handing over from the passes to a [`Cursor`], and back.

use super::Machine;
use crate::Error;
use crate::grammar::block::LONGEST_SHAPE;
use crate::grammar::cell::Cell;
use crate::grammar::cursor::{Cursor, Jump};
use crate::grammar::ids::{RuleId, ShapeId};
use crate::grammar::pattern::Tally;
use crate::grammar::program::Chain;
use crate::grammar::workspace::Workspace;

/// The one match with which a chain starts.
struct Start {
    rule: RuleId,
    shape: ShapeId,
    position: usize,
}

impl<C: Cell> Machine<'_, C> {
    /// Follows a chain, if one starts here.
    #[inline]
    pub(super) fn try_chain(&mut self, chain: &Chain<C>) -> Result<(), Error> {
        if self.backoff.waits() {
            return Ok(());
        }
        let steps_before = self.workspace.steps.taken();
        if let Some(start) = self.only_match() {
            self.follow(chain, start)?;
        }
        self.backoff.record(self.workspace.steps.taken() - steps_before);
        Ok(())
    }

    /// The match of a sequence that has exactly one, if that is cheap to tell.
    fn only_match(&mut self) -> Option<Start> {
        let focus = self.focus()?;
        let cells = &self.workspace.store.cells[focus.cell..];
        let mut found = None;
        let mut next = RuleId::FIRST;
        while let Some(id) = self.awake.first_from(next) {
            next = id.next();
            let rule = self.program.rule(id);
            if self.workspace.effects.lacks_any(rule.needs) {
                continue;
            }
            match rule.pattern.tally(cells, focus.window.len()) {
                Tally::None => {}
                Tally::One { shape, offset } if found.is_none() => {
                    found = Some(Start { rule: id, shape, position: focus.window.start + offset });
                }
                Tally::One { .. } | Tally::Unknown => return None,
            }
        }
        found
    }

    fn follow(&mut self, chain: &Chain<C>, start: Start) -> Result<(), Error> {
        let first_link = chain.link_of(start.rule, start.shape)?;
        let Workspace { store, effects, steps, .. } = &mut self.workspace;
        let opening = store.open(start.position)?;
        let mut cursor = Cursor {
            cells: &mut store.cells[opening.bounds.clone()],
            left: opening.gap.start,
            right: opening.gap.end,
            steps_left: steps.left(),
            effects,
        };
        let outcome = (chain.follow)(&mut cursor, first_link);

        // The store has to be whole again before an error is passed on, for the sake of `--dump`.
        let Cursor { left, right, steps_left, .. } = cursor;
        let position = store.close(&opening, start.position, left..right);
        steps.take_many(steps.left() - steps_left)?;

        self.awake.clear();
        match outcome? {
            Jump::To(link) | Jump::Blocked(link) => {
                self.turn = chain.rule_of(link);
                self.awake.insert(self.turn);
            }
            Jump::Lost(link) => {
                let last_rule = chain.rule_of(link);
                self.turn = last_rule.next();
                self.awake.wake(self.program.rule(last_rule).wakes);
            }
        }
        self.sites.reset(position..store.len().min(position + LONGEST_SHAPE))
    }
}
