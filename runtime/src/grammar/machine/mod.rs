//! One run of a program: whose turn it is, and whether that rule has to look at all.

mod backoff;
mod chain;

use super::awake::Awake;
use super::block::{Block, LONGEST_SHAPE};
use super::cell::Cell;
use super::effects::Effects;
use super::ids::RuleId;
use super::lanes::{LANES, first_lanes};
use super::matcher::Reach;
use super::program::{Program, Rule};
use super::sites::Sites;
use super::step::{Outcome, Step};
use super::store::Store;
use super::trace::trace_step;
use super::workspace::Workspace;
use crate::input::ByteInput;
use crate::output::Output;
use crate::{Error, Options};
use backoff::Backoff;
use std::io::{BufRead, Write};
use std::ops::Range;

pub(super) struct Machine<'io, C: 'static> {
    program: &'static Program<C>,
    pub(super) workspace: Workspace<'io, C>,
    sites: Sites,
    awake: Awake,
    /// The rule that is next in this pass.
    turn: RuleId,
    backoff: Backoff,
}

/// A stretch that has no gap, fits into one block, and holds every match of every shape.
struct Focus {
    window: Range<usize>,
    /// The cell where it starts.
    cell: usize,
}

impl<'io, C: Cell> Machine<'io, C> {
    pub(super) fn new(
        program: &'static Program<C>,
        input: &'io mut dyn BufRead,
        output: &'io mut dyn Write,
        options: &Options,
    ) -> Result<Self, Error> {
        let effects = Effects {
            input: ByteInput::new(input),
            output: Output::new(output, options),
            first_name: program.first_name,
            counts: vec![0; program.first_name + program.names.len()],
        };
        Ok(Machine {
            program,
            workspace: Workspace::new(Store::new(program.start)?, effects, options),
            sites: Sites::default(),
            awake: Awake::all(program.rules.len()),
            turn: RuleId::FIRST,
            backoff: Backoff::default(),
        })
    }

    pub(super) fn run(&mut self) -> Result<(), Error> {
        self.sites.reset(0..self.workspace.store.len())?;
        // The first pass starts with a count.
        let mut passes_since_count = usize::MAX;
        while self.awake.first_from(RuleId::FIRST).is_some() {
            // Counts drift upwards. Correcting them this seldom adds only a constant to each pass.
            let cost_of_count = self.workspace.store.len() + self.workspace.effects.counts.len();
            if passes_since_count > cost_of_count {
                self.workspace.recount();
                passes_since_count = 0;
            }
            self.pass()?;
            passes_since_count += 1;
        }
        Ok(())
    }

    fn pass(&mut self) -> Result<(), Error> {
        self.turn = RuleId::FIRST;
        self.sites.start_pass();
        if let Some(chain) = &self.program.chain {
            self.try_chain(chain)?;
        }
        let mut focus = self.focus();
        while let Some(id) = self.awake.first_from(self.turn) {
            self.awake.remove(id);
            self.turn = id.next();
            let rule = self.program.rule(id);
            let lacks_symbols = self.workspace.effects.lacks_any(rule.needs);
            if !lacks_symbols && !self.is_ruled_out(rule, focus.as_ref()) {
                self.apply(id, rule)?;
                focus = self.focus();
            }
        }
        Ok(())
    }

    /// Takes a step if `rule` has a match, and wakes the rules that the step can give one.
    #[inline(never)]
    fn apply(&mut self, id: RuleId, rule: &'static Rule<C>) -> Result<(), Error> {
        let workspace = &mut self.workspace;
        workspace.find_windows(self.sites.recent(), rule.pattern.reach())?;
        let mut step = Step::new(workspace, &rule.pattern);
        (rule.apply)(&mut step)?;
        match step.finish() {
            Outcome::NoMatch => return Ok(()),
            Outcome::Overwritten => {}
            Outcome::EditsPending => {
                if workspace.is_traced {
                    trace_step(self.program, id, workspace);
                }
                workspace.apply_edits()?;
            }
        }
        self.sites.record(&workspace.edits)?;
        workspace.edits.clear();
        workspace.new_symbols.clear();
        self.awake.wake(rule.wakes);
        Ok(())
    }

    /// There is one if the recent changes are close together.
    #[inline]
    fn focus(&mut self) -> Option<Focus> {
        let [site] = self.sites.recent() else { return None };
        let store = &mut self.workspace.store;
        let start = site.start.saturating_sub(LONGEST_SHAPE - 1);
        let end = store.len().min(site.end + LONGEST_SHAPE - 1);
        let window = start..end;
        (window.len() <= LANES).then(|| Focus { cell: store.join(&window), window })
    }

    /// Whether one test of the focus shows that `rule` has no match. Most turns end here.
    #[inline]
    fn is_ruled_out(&self, rule: &Rule<C>, focus: Option<&Focus>) -> bool {
        let Some(Focus { window, cell }) = focus else { return false };
        let test = match rule.pattern.reach() {
            Reach::Bounded(..=LONGEST_SHAPE) => rule.pattern.starts,
            // Such a match can start before the focus.
            Reach::Bounded(_) => return false,
            Reach::Over(alphabet) => alphabet,
        };
        let block = Block::at(&self.workspace.store.cells, *cell);
        test(block) & first_lanes(window.len()) == 0
    }
}
