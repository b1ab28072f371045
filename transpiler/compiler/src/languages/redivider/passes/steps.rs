//! Chooses the parsers whose calls count as steps: the recursive ones, and those that do much work
//! without recursion. Between two steps a run then does a bounded number of matches.

use crate::graph::Components;
use crate::languages::redivider::ir::Program;

/// In parts of the program run.
const MOST_UNCOUNTED_WORK: usize = 1000;

pub(super) fn run(program: &mut Program) {
    let callees = program.callees();
    let components = Components::new(&callees);
    let mut uncounted = vec![0; callees.len()];
    for &index in components.members.iter().flatten() {
        let parser = &mut program.parsers[index];
        let work = parser.body.size()
            + callees[index].iter().map(|&callee| uncounted[callee]).sum::<usize>();
        parser.counts_steps = components.is_cyclic[index] || work > MOST_UNCOUNTED_WORK;
        uncounted[index] = if parser.counts_steps { 0 } else { work };
    }
}
