//! Handing over from the passes to a [`Cursor`], and back.

use super::Machine;
use crate::Error;
use crate::grammar::awake::Wakes;
use crate::grammar::block::LONGEST_SHAPE;
use crate::grammar::cell::Cell;
use crate::grammar::cursor::{Cursor, Jump};
use crate::grammar::ids::{RuleId, ShapeId};
use crate::grammar::long::LongStep;
use crate::grammar::matches::Matches;
use crate::grammar::pattern::Form;
use crate::grammar::program::{Action, Chain};
use crate::grammar::step::Step;
use crate::grammar::workspace::Workspace;

/// The one match with which a chain starts.
struct Start {
    rule: RuleId,
    shape: ShapeId,
    position: usize,
}

/// What one rule has to start a chain with.
enum Tally {
    NoMatch,
    One(Start),
    /// Several matches, or one that is not of a shape.
    Other,
}

impl<C: Cell> Machine<'_, C> {
    /// Follows a chain, if one starts here.
    #[inline]
    pub(super) fn try_chain(&mut self, chain: &Chain<C>) -> Result<(), Error> {
        if self.backoff.waits() {
            return Ok(());
        }
        let steps_before = self.workspace.steps.taken();
        if let Some(start) = self.only_match()? {
            self.follow(chain, start)?;
        }
        self.backoff.record(self.workspace.steps.taken() - steps_before);
        Ok(())
    }

    /// The match of a sequence that has exactly one. A rule that is found to have none goes to
    /// sleep, so this search is not lost.
    #[inline(never)]
    fn only_match(&mut self) -> Result<Option<Start>, Error> {
        let mut found = None;
        let mut next = RuleId::FIRST;
        while let Some(id) = self.awake.first_from(next) {
            next = id.next();
            match self.tally(id)? {
                Tally::NoMatch => self.awake.remove(id),
                Tally::One(start) if found.is_none() => found = Some(start),
                Tally::One(_) | Tally::Other => return Ok(None),
            }
        }
        Ok(found)
    }

    fn tally(&mut self, id: RuleId) -> Result<Tally, Error> {
        let rule = self.program.rule(id);
        if !self.may_match(id, rule) {
            return Ok(Tally::NoMatch);
        }
        match &rule.action {
            Action::Parts { pattern, .. } => {
                let has_match = LongStep::new(&mut self.workspace, pattern, rule.row).find();
                Ok(if has_match { Tally::Other } else { Tally::NoMatch })
            }
            Action::Whole { pattern, .. } => {
                let mut step = Step::new(&mut self.workspace, pattern, rule.row);
                if !step.find()? {
                    return Ok(Tally::NoMatch);
                }
                let start = Start { rule: id, shape: step.shape(), position: step.place().start };
                let has_shapes = !matches!(pattern.form, Form::Automaton(_));
                Ok(if has_shapes && !step.find()? { Tally::One(start) } else { Tally::Other })
            }
        }
    }

    fn follow(&mut self, chain: &Chain<C>, start: Start) -> Result<(), Error> {
        let owner = self.program.rule(start.rule).table.map_or(start.rule, |table| table.first);
        let first_link = chain.link_of(owner, start.shape)?;
        let Workspace { store, sites, effects, steps, .. } = &mut self.workspace;
        let opening = store.open(start.position)?;
        let mut cursor = Cursor {
            cells: &mut store.cells[opening.bounds.clone()],
            left: opening.gap.start,
            right: opening.gap.end,
            steps_left: steps.left(),
            last_row: start.rule,
            effects,
        };
        let outcome = (chain.follow)(&mut cursor, first_link);

        // The store has to be whole again before an error is passed on, for the sake of `--dump`.
        let Cursor { left, right, steps_left, last_row, .. } = cursor;
        let taken = steps.left() - steps_left;
        let position = store.close(&opening, start.position, left..right, taken);
        steps.take_many(taken)?;
        sites.reset(position..store.len().min(position + LONGEST_SHAPE))?;
        self.resume(chain, outcome?, last_row);
        Ok(())
    }

    /// Sets the pass to go on from where a chain ended.
    fn resume(&mut self, chain: &Chain<C>, end: Jump, last_row: RuleId) {
        self.awake.clear();
        match end {
            Jump::To(link) | Jump::Blocked(link) => {
                self.turn = chain.rule_of(link);
                match self.program.rule(self.turn).table {
                    Some(table) => self.awake.wake(Wakes::Only(table.rules)),
                    None => self.awake.insert(self.turn),
                }
            }
            Jump::Lost(link) => {
                let id = chain.rule_of(link);
                let rule = self.program.rule(id);
                self.turn = if rule.table.is_some() { last_row } else { id }.next();
                self.awake.wake(rule.wakes);
            }
        }
    }
}
