//! Going on after a syntax error. Each statement between two `;` that has one is reported, and the
//! others stay in the tree, to be checked.

use super::item::Item;
use super::leftover;
use super::levels::Parser;
use crate::bug::OrBug;
use crate::languages::csr::ast::{Kind, NodeId, OperatorId, Token};

impl Parser<'_> {
    /// The operator `;`, whatever its spelling, if `items` have it.
    pub(super) fn separator_in(&self, items: &[Item]) -> Option<OperatorId> {
        let mut binaries = items.iter().filter_map(|item| item.token()?.roles.binary);
        binaries.find(|&operator| &*self.program[operator].function == "__then")
    }

    /// One node for the items that are `left` after the last scan. `statements` are the separator, and
    /// the items as they were before its scan.
    pub(super) fn recover(
        &mut self,
        left: &[Item],
        statements: Option<(OperatorId, Vec<Item>)>,
    ) -> NodeId {
        if let Some((separator, items)) = statements
            && let Some(node) = self.each_statement(separator, &items)
        {
            return node;
        }
        self.unread(left)
    }

    /// `None`, with nothing reported, if the fault is not sure to lie inside the statements.
    fn each_statement(&mut self, separator: OperatorId, items: &[Item]) -> Option<NodeId> {
        let is_separator = |token: &Token| token.roles.binary == Some(separator);
        let level = self.program[separator].level;
        let has_had_its_turn =
            |token: &Token| token.roles.all().all(|role| self.program[role].level > level);
        let mut others = items.iter().filter_map(Item::token).filter(|token| !is_separator(token));
        let statements = || items.split(|item| item.token().is_some_and(is_separator));
        let is_broken = |statement: &[Item]| !matches!(statement, [] | [Item::Operand(_)]);
        if !others.all(has_had_its_turn) || !statements().any(is_broken) {
            return None;
        }
        let mut whole: Option<NodeId> = None;
        for statement in statements() {
            let right = match statement {
                [] => continue,
                [Item::Operand(node)] => *node,
                broken => self.unread(broken),
            };
            whole = Some(match whole {
                Some(left) => {
                    let token = self.program[left].span.after();
                    self.add(Kind::Binary { operator: separator, token, left, right })
                }
                None => right,
            });
        }
        whole
    }

    /// Reports why `items` are not one operand, unless an error in one of them is the likely cause.
    fn unread(&mut self, items: &[Item]) -> NodeId {
        let operands: Vec<NodeId> = items.iter().filter_map(Item::operand).collect();
        let has_error = operands.iter().any(|&operand| self.program[operand].is_broken);
        if !has_error && !self.context.report.is_full_of_errors() {
            leftover::report(items, self.program, self.context);
        }
        let spans = items.iter().map(|item| item.span(self.program));
        let span = spans.reduce(|all, next| all.to(next)).or_bug("some items are left");
        self.add_at(Kind::Unread(operands), span)
    }
}
