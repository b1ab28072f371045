//! The rewrites between the checked program and its code, in the order in which they run.

mod commit;
mod dispatch;
mod expectations;
mod flatten;
mod inline;
mod inline_hints;
mod moves;
mod outline;
mod sites;
mod specialize;
mod stack_checks;
mod steps;
mod stream;
mod stretches;
mod tail_calls;

use super::ir::Program;

/// A trace shows every call and every result, so a traced program keeps them all.
pub(super) fn run(program: &mut Program, trace: bool) {
    steps::run(program);
    expectations::run(program);
    commit::run(program);
    if !trace {
        inline::run(program);
        flatten::run(program);
        specialize::run(program);
        flatten::run(program);
        stream::run(program);
        flatten::run(program);
        stretches::run(program);
        dispatch::run(program);
        tail_calls::run(program);
    }
    outline::run(program);
    moves::run(program);
    stack_checks::run(program);
    inline_hints::run(program);
    sites::run(program);
}
