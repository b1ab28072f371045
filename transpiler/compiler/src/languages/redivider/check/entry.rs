//! The parser that a run starts from.

use crate::graph::{Cycles, Graph};
use crate::languages::redivider::ir::{DeclarationId, ParserId, Program};
use index_vec::index_vec;

/// `main`, or else the parser that reaches most others. It has no parameters.
pub(super) fn choose(program: &Program, calls: &Graph<ParserId>) -> Option<DeclarationId> {
    for (id, declaration) in program.declarations.iter_enumerated() {
        if declaration.name == "main" && declaration.parameters.is_empty() {
            return Some(id);
        }
    }
    let parser = reaching_most(program, calls)?;
    Some(program.parsers[parser].declaration)
}

/// The earliest, on a tie.
fn reaching_most(program: &Program, calls: &Graph<ParserId>) -> Option<ParserId> {
    let can_start = |id: ParserId| program.parsers[id].parameters.is_empty();
    let mut best = None;
    let mut best_reach = 0;
    // Callers come first, and what one candidate reaches cannot reach more than it. Skipping those
    // keeps a long chain of calls from being walked once for each of its parsers.
    let mut is_beaten = index_vec![false; program.parsers.len()];
    for members in Cycles::of(calls).members.iter().rev() {
        let Some(&candidate) = members.iter().find(|&&member| can_start(member)) else { continue };
        if is_beaten[candidate] {
            continue;
        }
        let reached = calls.postorder_from([candidate]);
        let wins_tie = reached.len() == best_reach && Some(candidate) < best;
        if reached.len() > best_reach || wins_tie {
            best = Some(candidate);
            best_reach = reached.len();
        }
        for parser in reached {
            is_beaten[parser] = true;
        }
    }
    best
}
