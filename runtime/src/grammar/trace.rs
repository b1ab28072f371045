//! The events of grammar: the initial sequence, and each step.

use super::cell::Cell;
use super::changes::Changes;
use super::ids::RuleId;
use super::program::Program;
use super::workspace::Workspace;
use crate::Error;
use crate::events::{Action, Rewrite, Spot, Tracer, text};

#[cold]
pub(super) fn trace_start<C: Cell>(program: &Program<C>, tracer: &Tracer) {
    let symbols: Vec<u32> = program.start.iter().map(|&symbol| symbol.into()).collect();
    tracer.report(Spot::NOWHERE, None, Action::Begin(program.alphabet(), &symbols), text::grammar);
}

/// Reports the edits of the current step, before they are made.
#[cold]
pub(super) fn trace_step<C: Cell>(
    program: &Program<C>,
    rule: RuleId,
    workspace: &mut Workspace<'_, C>,
    tracer: &Tracer,
) -> Result<(), Error> {
    // A recording has to know which step has written what.
    if tracer.is_recording() {
        workspace.effects.output.flush()?;
    }
    let Workspace { store, steps, changes: Changes { edits, symbols, .. }, .. } = workspace;
    let rewrite = Rewrite {
        number: steps.taken(),
        alphabet: program.alphabet(),
        edits,
        old: &|position| store.symbol(position).into(),
        new: &|position| symbols[position].into(),
    };
    let spot = Spot { index: rule.0, name: "", place: program.sources[rule.0] };
    tracer.report(&spot, None, Action::Rewrite(rewrite), text::grammar);
    Ok(())
}
