//! `--trace`: each step's rule, and what it changes.

use super::cell::Cell;
use super::changes::Changes;
use super::ids::RuleId;
use super::program::Program;
use super::workspace::Workspace;
use crate::log;

// These only keep a step to a few lines that fit a screen.
const MOST_EDITS: usize = 8;
/// How many symbols are shown from each end of a long stretch.
const END_LENGTH: usize = 12;

/// Shows the edits of the current step, before they are made.
#[cold]
pub(super) fn trace_step<C: Cell>(
    program: &Program<C>,
    rule: RuleId,
    workspace: &mut Workspace<'_, C>,
) {
    let Workspace { store, steps, changes: Changes { edits, symbols, .. }, .. } = workspace;
    let mut text = format!("step {}, {}\n", steps.taken(), program.sources[rule.0]);
    let mut added = 0;
    for edit in edits.iter().take(MOST_EDITS) {
        let old = describe(program, store.symbols(edit.old.clone()));
        let new = describe(program, &symbols[added..][..edit.new_length]);
        text += &format!("  at {}: {old} => {new}\n", edit.old.start);
        added += edit.new_length;
    }
    if edits.len() > MOST_EDITS {
        text += &format!("  and {} more\n", edits.len() - MOST_EDITS);
    }
    log::bytes(text.as_bytes());
}

/// The symbols of a short stretch, or the ends of a long one and how many lie between.
fn describe<C: Cell>(program: &Program<C>, symbols: &[C]) -> String {
    if symbols.is_empty() {
        return "(nothing)".to_owned();
    }
    if symbols.len() <= 3 * END_LENGTH {
        return program.sequence(symbols.to_vec()).to_string();
    }
    let first = program.sequence(symbols[..END_LENGTH].to_vec());
    let last = program.sequence(symbols[symbols.len() - END_LENGTH..].to_vec());
    let omitted = symbols.len() - 2 * END_LENGTH;
    format!("{first} ({omitted} more) {last}")
}
