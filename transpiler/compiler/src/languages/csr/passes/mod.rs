//! What need not be looked up, boxed or put off, and what the emitter has to know. No pass changes
//! what a program can observe.

mod ahead;
mod base_cases;
mod captures;
mod delay;
mod eager_locals;
mod infer_types;
mod inline_library;
mod last_uses;
mod outline;
mod reachable;
mod resolve_globals;
mod selectors;
mod simplify;
mod specialize;
mod speculate;
mod stack_checks;
mod strictness;
mod tail_calls;
mod tail_tests;
mod workers;

use super::ir::Program;
use crate::pipeline::Pass;

pub(super) const PASSES: &[Pass<Program>] = &[
    Pass::optimizing("resolve_globals", resolve_globals::run),
    Pass::optimizing("specialize", specialize::run).unless_traced(),
    Pass::optimizing("inline_library", inline_library::run),
    Pass::optimizing("tail_tests", tail_tests::run).unless_traced(),
    Pass::optimizing("simplify", simplify::run),
    Pass::required("outline", outline::run),
    Pass::required("reachable", reachable::run),
    Pass::optimizing("infer_types", infer_types::run),
    Pass::optimizing("strictness", strictness::run).unless_explored(),
    Pass::optimizing("eager_locals", eager_locals::run).unless_explored(),
    Pass::required("delay", delay::run),
    Pass::optimizing("ahead", ahead::run).unless_traced(),
    Pass::optimizing("selectors", selectors::run).unless_explored(),
    Pass::optimizing("speculate", speculate::run).unless_explored(),
    Pass::optimizing("workers", workers::run).unless_traced(),
    // The copies in attempts and workers have narrower types than their originals.
    Pass::optimizing("infer_types", infer_types::run),
    Pass::optimizing("base_cases", base_cases::run).unless_explored(),
    // `delay` has dropped unused arguments, and the new parts need their place in the order.
    Pass::required("reachable", reachable::run),
    Pass::required("captures", captures::run),
    Pass::required("tail_calls", tail_calls::run),
    Pass::required("stack_checks", stack_checks::run),
    Pass::required("last_uses", last_uses::run),
];

#[cfg(test)]
mod testing {
    use crate::languages::csr::STAGES;

    /// The IR that `pass` makes of `source`, which can use `std`.
    #[track_caller]
    pub(super) fn after(pass: &str, source: &str) -> String {
        STAGES.change(pass, &format!("#include std\n{source}")).after
    }

    #[track_caller]
    pub(super) fn assert_shows(pass: &str, source: &str, expected: &str) {
        let listing = after(pass, source);
        assert!(listing.contains(expected), "`{expected}` is not in\n{listing}");
    }

    #[track_caller]
    pub(super) fn assert_leaves_alone(pass: &str, source: &str) {
        STAGES.assert_unchanged(pass, &format!("#include std\n{source}"));
    }
}
