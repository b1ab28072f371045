//! Rewrites of the IR. None changes a program's output.

mod drop_aliases;
mod drop_proved;
mod fold_literals;
mod forward;
mod gather;
mod in_place;
mod match_bytes;
mod outline;
mod plan_splits;
mod plan_tests;
mod shortcuts;
mod tabulate;
mod write_through;

use super::ir::Program;
use crate::pipeline::Pass;

pub(super) const PASSES: &[Pass<Program>] = &[
    Pass::required("drop_proved", drop_proved::run),
    Pass::optimizing("drop_aliases", drop_aliases::run),
    Pass::optimizing("fold_literals", fold_literals::run),
    Pass::optimizing("gather", gather::run).unless_traced(),
    Pass::optimizing("tabulate", tabulate::run).unless_traced(),
    Pass::optimizing("in_place", in_place::run).unless_traced(),
    Pass::optimizing("write_through", write_through::run).unless_traced(),
    // From here on, a function can be used without a call.
    Pass::required("forward", forward::run),
    Pass::optimizing("match_bytes", match_bytes::run),
    Pass::optimizing("shortcuts", shortcuts::run),
    Pass::optimizing("plan_tests", plan_tests::run),
    Pass::optimizing("plan_splits", plan_splits::run),
    // Last, since the others do not look into sections.
    Pass::required("outline", outline::run),
];
