//! The passes, in their order.

mod chunk;
mod commit;
mod factor;
mod facts;
mod follow;
mod hoist;
mod inline;
mod prefilter;
mod regular;
mod separators;
mod simplify;

use super::ast::Program;

/// A `traced` program keeps its calls, so that the trace can show them.
pub(super) fn run(program: &mut Program, traced: bool) {
    separators::expand(program);
    program.roots_mut().for_each(simplify::simplify);
    if !traced {
        inline::inline(program);
    }
    drop_unreached(program);
    for root in program.roots_mut() {
        factor::factor(root);
        simplify::simplify(root);
        hoist::hoist(root);
    }
    facts::annotate(program);
    follow::annotate(program);
    regular::compile(program);
    program.roots_mut().for_each(chunk::chunk);
    commit::annotate(program);
}

/// Empties the functions that nothing calls, so that no later pass spends its budget on them.
fn drop_unreached(program: &mut Program) {
    let reached = program.reached();
    for (function, _) in program.functions.iter_mut().zip(reached).filter(|(_, reached)| !reached) {
        function.body.take();
    }
}
