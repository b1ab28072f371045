//! Rewrites of the checked tree. None changes a program's output.

mod drop_proved;
mod fold_literals;
mod gather;
mod inline;
mod outline;
mod prune_options;
mod tabulate;
mod write_through;

pub(super) use outline::LONGEST_LIST;

use super::ast::Program;

pub(super) fn run(program: &mut Program, is_traced: bool) {
    drop_proved::run(program);
    prune_options::run(program);
    fold_literals::run(program);
    // A trace shows each call and each round as it was written.
    if !is_traced {
        inline::run(program);
        gather::run(program);
        tabulate::run(program);
        write_through::run(program);
    }
    outline::run(program);
}
