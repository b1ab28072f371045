//! Finds the patterns that are never worth going back into: what follows them cannot fail, or the
//! next byte rules out every other way. Their code is a plain call or loop that returns a position.

use crate::graph;
use crate::languages::xereg::ast::{Kind, Node, Program};
use crate::languages::xereg::lookahead::Lookahead;
use crate::languages::xereg::plan::{Follow, Regular};
use std::collections::BTreeSet;

pub(super) fn annotate(program: &mut Program) {
    let mut functions = vec![false; program.functions.len()];
    let callers = graph::reversed(&program.call_graph());
    // A function is taken not to branch until it is seen to, and then its callers are looked at again.
    let mut stale = BTreeSet::from_iter(0..functions.len());
    while !stale.is_empty() {
        for index in std::mem::take(&mut stale) {
            let branches = mark(&mut program.functions[index].body, &functions);
            if branches != std::mem::replace(&mut functions[index], branches) {
                stale.extend(&callers[index]);
            }
        }
    }
    mark(&mut program.main, &functions);
}

/// Sets `branches` throughout `root`, given which functions branch, and gives that of `root`.
pub(super) fn mark(root: &mut Node, functions: &[bool]) -> bool {
    root.rewrite(&mut |node| {
        node.plan.branches = node.plan.follow.can_fail && branches(node, functions)
    });
    root.plan.branches
}

fn branches(node: &Node, functions: &[bool]) -> bool {
    let follow = node.plan.follow;
    let any_part = || node.parts().iter().any(|part| part.plan.branches);
    match &node.kind {
        Kind::Sequence(_) | Kind::Condition { .. } => any_part(),
        Kind::Choice(options) => any_part() || overlap(options, follow),
        Kind::Repeat { body, .. } => any_part() || body.plan.facts.first.overlaps(follow.first),
        Kind::Call { function, .. } => functions[*function],
        Kind::Regular(regular) => !matches!(regular, Regular::Single(_)),
        Kind::Complement(_) | Kind::Parameter => true,
        _ => false,
    }
}

/// Whether a later option can get anywhere at a place where an earlier one has matched.
fn overlap(options: &[Node], follow: Follow) -> bool {
    let mut earlier = Lookahead::NONE;
    options.iter().map(|option| option.plan.facts).any(|facts| {
        let viable = if facts.passes { facts.first | follow.first } else { facts.first };
        let overlaps = earlier.overlaps(viable);
        earlier |= facts.guard();
        overlaps
    })
}
