//! What is worked out at transpile time, so that a step costs only what it changes.

mod anchors;
mod automaton;
mod census;
mod heads;
mod in_place;
mod inline;
mod jumps;
mod long_shapes;
mod outline;
mod prefix;
mod shapes;
mod simplify;
mod tabulate;
mod wakes;

use super::ir::Program;
use crate::pipeline::Pass;

pub(super) const PASSES: &[Pass<Program>] = &[
    // How each rule finds and replaces its matches.
    Pass::optimizing("simplify", simplify::run),
    Pass::optimizing("shapes", shapes::run),
    Pass::optimizing("long_shapes", long_shapes::run).unless_traced(),
    Pass::optimizing("heads", heads::run),
    Pass::optimizing("tabulate", tabulate::run).unless_traced(),
    Pass::optimizing("anchors", anchors::run),
    Pass::required("automaton", automaton::run),
    Pass::required("outline", outline::run),
    Pass::optimizing("prefix", prefix::run),
    Pass::optimizing("in_place", in_place::run).unless_traced(),
    // Which rules need not look.
    Pass::optimizing("census", census::run),
    Pass::optimizing("wakes", wakes::run),
    // Which rule comes next.
    Pass::optimizing("jumps", jumps::run).unless_traced(),
    Pass::optimizing("inline", inline::run),
];
