//! The rewrites between the checked program and its code.

mod dispatch;
pub(super) mod expectations;
mod flatten;
mod inline;
mod inline_hints;
mod moves;
mod outline;
mod prune;
mod scan;
mod specialize;
mod stack_checks;
mod steps;
mod stream;
mod stretches;
mod tail_calls;

use super::ir::Program;
use crate::pipeline::Pass;

/// A trace shows every call and every result, so a traced program keeps them all.
pub(super) const PASSES: &[Pass<Program>] = &[
    // Step counts and messages are those of the program as it is written, so these two come first.
    Pass::required("steps", steps::run),
    Pass::required("expectations", expectations::run),
    Pass::required("prune", prune::run),
    Pass::optimizing("scan", scan::run).unless_traced(),
    Pass::optimizing("inline", inline::run).unless_traced(),
    FLATTEN,
    Pass::optimizing("specialize", specialize::run).unless_traced(),
    FLATTEN,
    Pass::optimizing("stream", stream::run).unless_traced(),
    FLATTEN,
    Pass::optimizing("stretches", stretches::run).unless_traced(),
    Pass::optimizing("dispatch", dispatch::run).unless_traced(),
    Pass::required("tail_calls", tail_calls::run).unless_traced(),
    Pass::required("outline", outline::run),
    Pass::optimizing("moves", moves::run),
    Pass::required("stack_checks", stack_checks::run),
    Pass::optimizing("inline_hints", inline_hints::run),
];

/// It tidies up after each pass that leaves nested sequences or idle steps.
const FLATTEN: Pass<Program> = Pass::optimizing("flatten", flatten::run).unless_traced();
