//! Handing over from the passes to a [`Cursor`], and back.

use super::Machine;
use crate::Error;
use crate::grammar::awake::Wakes;
use crate::grammar::block::LONGEST_SHAPE;
use crate::grammar::cell::Cell;
use crate::grammar::chain::{Chain, Cursor, Jump, State};
use crate::grammar::ids::{LinkId, RuleId, ShapeId};
use crate::grammar::long::LongStep;
use crate::grammar::matches::Matches;
use crate::grammar::pattern::Form;
use crate::grammar::program::Action;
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
            let first = start.rule;
            self.follow(chain, start).map_err(|error| self.program.blame(first, error))?;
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
            match self.tally(id).map_err(|error| self.program.blame(id, error))? {
                Tally::NoMatch => self.awake.remove(id),
                Tally::One(start) if found.is_none() => found = Some(start),
                Tally::One(_) | Tally::Other => return Ok(None),
            }
        }
        Ok(found)
    }

    #[cfg_attr(debug_assertions, inline)]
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

    #[inline(never)]
    fn follow(&mut self, chain: &Chain<C>, start: Start) -> Result<(), Error> {
        let owner = self.program.rule(start.rule).table.map_or(start.rule, |table| table.first);
        let first_link = chain.link_of(owner, start.shape)?;
        let Workspace { store, effects, steps, .. } = &mut self.workspace;
        let opening = store.open(start.position)?;
        self.agenda.waiting.clear();
        let mut cursor = Cursor {
            cells: &mut store.cells[opening.bounds.clone()],
            effects,
            agenda: &mut self.agenda,
            state: State::new(opening.gap.clone(), steps.left()),
        };
        let outcome = run(chain, &mut cursor, first_link);

        // The store has to be whole again before an error is passed on, for the sake of `--dump`.
        let State { left, right, steps_left, last_row, .. } = cursor.state;
        let taken = steps.left() - steps_left;
        let position = store.close(&opening, start.position, left..right, taken);
        steps.take_many(taken)?;
        self.resume(chain, outcome?, position, last_row)
    }

    /// Sets the pass to go on from where a chain ended.
    #[cfg_attr(debug_assertions, inline)]
    fn resume(
        &mut self,
        chain: &Chain<C>,
        end: Jump,
        position: usize,
        last_row: RuleId,
    ) -> Result<(), Error> {
        self.awake.clear();
        match end {
            Jump::To(link) | Jump::Blocked(link) => {
                self.turn = self.rule_at(position, chain.links[link.0].rule);
                self.awake.insert(self.turn);
            }
            Jump::Open(link) => self.turn = self.agenda.rule_of(link, last_row).next(),
            Jump::Lost(link) => {
                let last = self.agenda.rule_of(link, last_row);
                self.turn = last.next();
                self.awake.wake(self.program.rule(last).wakes);
            }
        }
        let mut site = position..position + LONGEST_SHAPE;
        for waiting in &self.agenda.waiting {
            match self.program.rule(waiting.rule).table {
                Some(table) => self.awake.wake(Wakes::Only(table.rules)),
                None => self.awake.insert(waiting.rule),
            }
            // One after the cursor has been moved along with a step that may not have come about.
            let start = position.saturating_add_signed(waiting.offset);
            site = site.start.min(start)..site.end.max(start + 2 * LONGEST_SHAPE);
        }
        site.end = site.end.min(self.workspace.store.len());
        self.workspace.sites.reset(site)
    }

    /// The rule that matches at `position`: `owner` itself, or one of its table.
    #[cfg_attr(debug_assertions, inline)]
    fn rule_at(&mut self, position: usize, owner: RuleId) -> RuleId {
        let Some(lookup) = self.program.rule(owner).lookup() else { return owner };
        let symbols = self.workspace.store.symbols(position..position + lookup.key.width);
        (lookup.rule_at)(symbols).unwrap_or(owner)
    }
}

/// Takes steps for as long as the generated code or the agenda knows the next one.
fn run<C: Cell>(
    chain: &Chain<C>,
    cursor: &mut Cursor<'_, '_, C>,
    mut link: LinkId,
) -> Result<Jump, Error> {
    loop {
        let end = (chain.follow)(cursor, link)?;
        let Jump::Open(last) = end else { return Ok(end) };
        let Some(next) = cursor.consult_agenda(last) else { return Ok(end) };
        link = next;
    }
}
