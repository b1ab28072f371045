//! The passes, in their order.

mod commit;
mod factor;
mod facts;
mod follow;
mod hoist;
mod inline;
mod jumps;
mod memoize;
mod outline;
mod prefilter;
mod prune;
mod regular;
mod simplify;
mod strategy;
mod without;

use super::ir::Program;
use crate::pipeline::Pass;

pub(super) const PASSES: &[Pass<Program>] = &[
    Pass::optimizing("simplify", simplify::run),
    Pass::optimizing("inline", inline::run).unless_traced(),
    Pass::required("prune", prune::run),
    Pass::optimizing("simplify", simplify::run),
    Pass::optimizing("factor", factor::run).unless_explored(),
    Pass::optimizing("simplify", simplify::run),
    Pass::optimizing("hoist", hoist::run),
    // From here on, a pass that makes a node has to give it true facts, or leave them unknown.
    Pass::optimizing("facts", facts::run).unless_explored(),
    Pass::optimizing("follow", follow::run).unless_explored(),
    Pass::optimizing("memoize", memoize::run).unless_explored(),
    Pass::optimizing("without", without::run).unless_explored(),
    // It has to see the patterns that the next two hide in automata.
    Pass::optimizing("prefilter", prefilter::run).unless_explored(),
    Pass::optimizing("strategy", strategy::run).unless_explored(),
    Pass::optimizing("regular", regular::run).unless_explored(),
    Pass::required("outline", outline::run),
    Pass::optimizing("commit", commit::run).unless_explored(),
    Pass::optimizing("jumps", jumps::run).unless_traced(),
];

/// Asserts that `pass` finds nothing to do in any of `sources`.
#[cfg(test)]
#[track_caller]
fn assert_unchanged(pass: &str, sources: &[&str]) {
    for source in sources {
        super::STAGES.assert_unchanged(pass, source);
    }
}
