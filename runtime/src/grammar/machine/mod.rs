//! One run of a program: whose turn it is, and whether that rule has to look at all.

mod backoff;
mod chain;
mod sift;

use super::awake::Awake;
use super::cell::Cell;
use super::chain::Agenda;
use super::effects::Effects;
use super::ids::RuleId;
use super::long::LongStep;
use super::program::{Action, Program, Rule};
use super::step::{Outcome, Step};
use super::store::Store;
use super::trace::{trace_start, trace_step};
use super::workspace::Workspace;
use crate::events::Tracer;
use crate::input::ByteInput;
use crate::output::Output;
use crate::{Error, Options};
use backoff::Backoff;
use std::io::{BufRead, Write};

pub(super) struct Machine<'io, C: 'static> {
    program: &'static Program<C>,
    pub(super) workspace: Workspace<'io, C>,
    is_traced: bool,
    tracer: Tracer,
    awake: Awake,
    /// The rule that is next in this pass.
    turn: RuleId,
    backoff: Backoff,
    agenda: Agenda<C>,
}

impl<'io, C: Cell> Machine<'io, C> {
    #[cfg_attr(debug_assertions, inline)]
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
        let tracer = Tracer::new(options);
        let is_traced = tracer.is_on();
        if is_traced {
            trace_start(program, &tracer);
        }
        Ok(Machine {
            program,
            workspace: Workspace::new(Store::new(program.start)?, effects, options),
            is_traced,
            tracer,
            awake: Awake::all(program.rules.len()),
            turn: RuleId::FIRST,
            backoff: Backoff::default(),
            agenda: Agenda::new(
                program.rules,
                program.chain.as_ref().map_or(&[], |chain| chain.links),
            ),
        })
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn run(&mut self) -> Result<(), Error> {
        self.workspace.sites.reset(0..self.workspace.store.len())?;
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

    #[cfg_attr(debug_assertions, inline)]
    fn pass(&mut self) -> Result<(), Error> {
        self.turn = RuleId::FIRST;
        self.workspace.sites.start_pass();
        if let Some(chain) = &self.program.chain {
            self.try_chain(chain)?;
        }
        while let Some(id) = self.awake.first_from(self.turn) {
            self.turn = id.next();
            let rule = self.program.rule(id);
            let may_match = self.may_match(id, rule);
            self.awake.remove(id);
            if may_match {
                self.take_turn(id, rule).map_err(|error| self.program.blame(id, error))?;
            }
        }
        Ok(())
    }

    /// Whether a rule that is awake has to search.
    #[inline(always)]
    fn may_match(&mut self, id: RuleId, rule: &'static Rule<C>) -> bool {
        let lacks_symbols = self.workspace.effects.lacks_any(rule.needs);
        let Some(table) = rule.table else { return !lacks_symbols };
        if lacks_symbols {
            self.awake.remove_all(table.rules);
        } else {
            self.sift(table, rule.action.reach());
        }
        self.awake.contains(id)
    }

    /// Takes a step if `rule` has a match, and wakes the rules that the step can give one.
    #[inline(always)]
    fn take_turn(&mut self, id: RuleId, rule: &'static Rule<C>) -> Result<(), Error> {
        let outcome = match &rule.action {
            Action::Whole { apply, pattern } => {
                let mut step = Step::new(&mut self.workspace, pattern, rule.row);
                // Most turns end here.
                if !step.has_candidate() {
                    return Ok(());
                }
                apply(&mut step)?;
                step.outcome()
            }
            Action::Parts { apply, pattern } => {
                let mut step = LongStep::new(&mut self.workspace, pattern, rule.row);
                apply(&mut step)?;
                step.outcome()
            }
        };
        if self.is_traced && outcome == Outcome::EditsPending {
            trace_step(self.program, id, &mut self.workspace, &self.tracer)?;
        }
        let Workspace { store, sites, changes, .. } = &mut self.workspace;
        match outcome {
            Outcome::NoMatch => return Ok(()),
            Outcome::EditsPending => changes.apply(store)?,
            Outcome::Overwritten => changes.edits.iter().for_each(|edit| store.note_edit(edit)),
        }
        sites.record(&changes.edits)?;
        changes.clear();
        self.awake.wake(rule.wakes);
        Ok(())
    }
}
