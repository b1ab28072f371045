//! Works out the [`Follow`] of every node, from the end of each search back, and across calls.

use super::facts;
use crate::languages::xereg::ast::{Kind, Node, Program};
use crate::languages::xereg::lookahead::Lookahead;
use crate::languages::xereg::plan::Follow;
use std::collections::BTreeSet;

struct Annotator {
    /// For each function, over all its calls so far.
    functions: Vec<Follow>,
    changed: BTreeSet<usize>,
}

pub(super) fn annotate(program: &mut Program) {
    let functions = vec![Follow::default(); program.functions.len()];
    let mut annotator = Annotator { functions, changed: BTreeSet::new() };
    annotator.annotate(&mut program.main, Follow::DONE);
    // In rounds, so that a function with many callers is not gone through for each of them.
    while !annotator.changed.is_empty() {
        for index in std::mem::take(&mut annotator.changed) {
            annotator.annotate(&mut program.functions[index].body, annotator.functions[index]);
        }
    }
}

impl Annotator {
    fn annotate(&mut self, node: &mut Node, follow: Follow) {
        node.plan.follow = follow;
        let inner = match &mut node.kind {
            Kind::Sequence(items) => {
                items.iter_mut().rev().fold(follow, |follow, item| {
                    self.annotate(item, follow);
                    follow.after(&item.plan.facts)
                });
                return;
            }
            Kind::Choice(_) | Kind::Condition { .. } => follow,
            Kind::Repeat { body, .. } => {
                let again = follow.after(&facts::repeat(body.plan.facts, false));
                // A round that has consumed nothing is refused, whatever comes next.
                let refused = Follow { can_fail: true, first: Lookahead::ALL, can_be_sure: false };
                if body.plan.facts.can_be_empty { again.or(refused) } else { again }
            }
            Kind::Call { function, .. } => {
                let known = self.functions[*function];
                if known.or(follow) != known {
                    self.functions[*function] = known.or(follow);
                    self.changed.insert(*function);
                }
                Follow::UNKNOWN
            }
            Kind::Complement(_) => Follow::UNKNOWN,
            _ => Follow::DONE,
        };
        node.parts_mut().into_iter().for_each(|part| self.annotate(part, inner));
    }
}
