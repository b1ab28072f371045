//! What need not be looked up, boxed or put off. No pass changes what a program can observe.

mod base_cases;
mod captures;
mod delay;
mod eager_locals;
mod global_meanings;
mod infer_types;
mod inline_library;
mod last_uses;
mod reachable;
mod resolve_globals;
mod simplify;
mod split;
mod strictness;
mod tail_calls;

use super::ir::Program;
use crate::diagnostic::Report;

pub(super) fn run(program: &mut Program, report: &mut Report) {
    global_meanings::run(program);
    resolve_globals::run(program, report);
    inline_library::run(program);
    simplify::run(program);
    split::run(program);
    reachable::run(program);
    infer_types::run(program);
    strictness::run(program);
    eager_locals::run(program);
    delay::run(program);
    base_cases::run(program);
    reachable::run(program);
    captures::run(program);
    tail_calls::run(program);
    last_uses::run(program);
}
