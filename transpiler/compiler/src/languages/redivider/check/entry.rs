//! The parser that a run starts from.

use crate::graph::{self, Components};
use crate::languages::redivider::ir::Program;
use std::cmp::Reverse;

/// `main`, or else the parser that reaches most others, and the earliest on a tie.
pub(super) fn choose(program: &Program) -> Option<usize> {
    let can_start = |&index: &usize| program.declarations[index].parameters.is_empty();
    let count = program.declarations.len();
    let main =
        (0..count).filter(can_start).find(|&index| program.declarations[index].name == "main");
    main.or_else(|| {
        let callees = program.callees();
        // A candidate that an earlier one reaches cannot reach more, so it need not be measured.
        let mut beaten = vec![false; count];
        let mut reaches = Vec::new();
        for component in Components::new(&callees).members.iter().rev() {
            if let Some(root) =
                component.iter().copied().find(can_start).filter(|&root| !beaten[root])
            {
                let mut reached = Vec::new();
                graph::visit(&callees, root, &mut vec![false; count], &mut reached);
                reached.iter().for_each(|&index| beaten[index] = true);
                reaches.push((reached.len(), Reverse(root)));
            }
        }
        reaches.into_iter().max().map(|(_, Reverse(root))| root)
    })
}
