//! One pass over the items, for one level. An odd level is scanned from the right.

use super::item::Item;
use crate::languages::csr::ast::{NodeId, OperatorId};
use crate::source::Span;

/// Both of its lists have the item nearest to the scan's position last.
pub(super) struct Scan {
    pub(super) level: u8,
    behind: Vec<Item>,
    ahead: Vec<Item>,
    /// The groupings whose first part has been passed, the innermost last.
    unfinished: Vec<Unfinished>,
}

struct Unfinished {
    operator: OperatorId,
    token: Span,
    /// Where that token is in [`Scan::behind`].
    position: usize,
}

/// What a scan has passed of a grouping when it meets the second part.
pub(super) struct Finished {
    pub(super) first_part: Span,
    /// In the order of the source.
    pub(super) inside: Vec<Item>,
}

impl Scan {
    pub(super) fn new(items: Vec<Item>, level: u8) -> Self {
        let mut scan = Scan { level, behind: Vec::new(), ahead: items, unfinished: Vec::new() };
        if !scan.is_backward() {
            scan.ahead.reverse();
        }
        scan
    }

    fn is_backward(&self) -> bool {
        self.level % 2 == 1
    }

    /// Turns the order of the scan into that of the source, or the other way around.
    pub(super) fn turned<T>(&self, mut two: [T; 2]) -> [T; 2] {
        if self.is_backward() {
            two.reverse();
        }
        two
    }

    pub(super) fn take_next(&mut self) -> Option<Item> {
        self.ahead.pop()
    }

    pub(super) fn leave_behind(&mut self, item: Item) {
        self.behind.push(item);
    }

    pub(super) fn operand_ahead(&self) -> Option<NodeId> {
        self.ahead.last()?.operand()
    }

    pub(super) fn take_operand_ahead(&mut self) -> Option<NodeId> {
        take_operand(&mut self.ahead)
    }

    pub(super) fn take_operand_behind(&mut self) -> Option<NodeId> {
        take_operand(&mut self.behind)
    }

    /// Notes that `token`, which is left behind next, is the first part of a grouping.
    pub(super) fn start_grouping(&mut self, operator: OperatorId, token: Span) {
        self.unfinished.push(Unfinished { operator, token, position: self.behind.len() });
    }

    pub(super) fn unfinished_groupings(&self) -> usize {
        self.unfinished.len()
    }

    /// Takes all since the latest first part of `operator`, if there is one.
    pub(super) fn finish_grouping(&mut self, operator: OperatorId) -> Option<Finished> {
        let index = self.unfinished.iter().rposition(|each| each.operator == operator)?;
        let Unfinished { token, position, .. } = self.unfinished[index];
        self.unfinished.truncate(index);
        let mut inside = self.behind.split_off(position + 1);
        self.behind.truncate(position);
        if self.is_backward() {
            inside.reverse();
        }
        Some(Finished { first_part: token, inside })
    }

    /// What it has left behind, in the order of the source.
    pub(super) fn into_items(mut self) -> Vec<Item> {
        if self.is_backward() {
            self.behind.reverse();
        }
        self.behind
    }
}

fn take_operand(items: &mut Vec<Item>) -> Option<NodeId> {
    let node = items.last()?.operand()?;
    items.pop();
    Some(node)
}
