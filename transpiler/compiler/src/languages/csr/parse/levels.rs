//! The published parser: one scan for each level that is in use, from the highest down.

use super::item::Item;
use super::scan::{Finished, Scan};
use super::spellings::HIGHEST_LEVEL;
use crate::bug::OrBug;
use crate::context::{Context, MAX_NESTING};
use crate::diagnostic::Rejected;
use crate::languages::csr::ast::{Brackets, Kind, Node, NodeId, OperatorId, Program, Token};
use crate::source::Span;
use index_vec::{IndexVec, index_vec};
use std::collections::BTreeSet;

pub(super) struct Parser<'a> {
    pub(super) program: &'a mut Program,
    pub(super) context: &'a mut Context,
    /// How many groupings each node has inside each other.
    nesting: IndexVec<NodeId, usize>,
}

/// Reduces `items` to one node of `program`.
pub(super) fn root(
    items: Vec<Item>,
    program: &mut Program,
    context: &mut Context,
) -> Result<Option<NodeId>, Rejected> {
    let nesting = index_vec![0; program.nodes.len()];
    Parser { program, context, nesting }.expression(items)
}

impl Parser<'_> {
    /// `None` if there are no items.
    fn expression(&mut self, mut items: Vec<Item>) -> Result<Option<NodeId>, Rejected> {
        let separator = self.separator_in(&items);
        let mut statements = None;
        for level in self.levels_in_use(&items).into_iter().rev() {
            if let Some(separator) =
                separator.filter(|&separator| self.program[separator].level == level)
            {
                statements = Some((separator, items.clone()));
            }
            items = self.scan(Scan::new(items, level))?;
        }
        Ok(match items[..] {
            [] => None,
            [Item::Operand(node)] => Some(node),
            _ => Some(self.recover(&items, statements)),
        })
    }

    fn levels_in_use(&self, items: &[Item]) -> BTreeSet<u8> {
        let mut levels = BTreeSet::new();
        for token in items.iter().filter_map(Item::token) {
            for operator in token.roles.all() {
                levels.insert(self.program[operator].level);
            }
        }
        levels
    }

    fn scan(&mut self, mut scan: Scan) -> Result<Vec<Item>, Rejected> {
        while let Some(item) = scan.take_next() {
            let applied = match item.token() {
                Some(token) if token.roles.grouping().is_some() => self.part(&mut scan, token)?,
                Some(token) if scan.operand_ahead().is_some() => self.binary(&mut scan, token),
                Some(token) => self.unary(&mut scan, token),
                None => None,
            };
            scan.leave_behind(applied.map_or(item, Item::Operand));
        }
        Ok(scan.into_items())
    }

    /// `role`, if it is this scan's turn to apply it.
    fn due(&self, role: Option<OperatorId>, scan: &Scan) -> Option<OperatorId> {
        role.filter(|&operator| self.program[operator].level == scan.level)
    }

    fn binary(&mut self, scan: &mut Scan, token: &Token) -> Option<NodeId> {
        let operator = self.due(token.roles.binary, scan)?;
        let earlier = scan.take_operand_behind()?;
        let later = scan.take_operand_ahead().or_bug("the operand ahead is still there");
        let [left, right] = scan.turned([earlier, later]);
        Some(self.add(Kind::Binary { operator, token: token.span, left, right }))
    }

    /// A prefix is met from the right and a postfix from the left, so the operand is behind both.
    fn unary(&mut self, scan: &mut Scan, token: &Token) -> Option<NodeId> {
        let operator = self.due(token.roles.prefix, scan).or(self.due(token.roles.postfix, scan))?;
        let operand = scan.take_operand_behind()?;
        Some(self.add(Kind::Unary { operator, token: token.span, operand }))
    }

    /// A part of a grouping. The grouping is applied at the part that the scan meets second.
    fn part(&mut self, scan: &mut Scan, token: &Token) -> Result<Option<NodeId>, Rejected> {
        let [as_first, as_second] = scan.turned([token.roles.opens, token.roles.closes]);
        if let Some(operator) = self.due(as_second, scan)
            && let Some(Finished { first_part, inside }) = scan.finish_grouping(operator)
        {
            let [open, close] = scan.turned([first_part, token.span]);
            return self.grouping(scan, operator, Brackets { open, close }, inside).map(Some);
        }
        if let Some(operator) = self.due(as_first, scan) {
            scan.start_grouping(operator, token.span);
        }
        if scan.unfinished_groupings() > MAX_NESTING {
            return Err(self.context.report.too_deep(token.span));
        }
        Ok(None)
    }

    fn grouping(
        &mut self,
        scan: &mut Scan,
        operator: OperatorId,
        brackets: Brackets,
        inside: Vec<Item>,
    ) -> Result<NodeId, Rejected> {
        let inside = self.expression(inside)?;
        let nesting = 1 + inside.map_or(0, |inside| self.nesting[inside]);
        if nesting > MAX_NESTING {
            return Err(self.context.report.too_deep(brackets.open));
        }
        let earlier = scan.take_operand_behind();
        let node = if scan.level == HIGHEST_LEVEL {
            // An operand that follows stays, and is reported as left over.
            self.add(Kind::Parentheses { brackets, inside, callee: earlier })
        } else {
            let later = scan.take_operand_ahead();
            let [before, after] = scan.turned([earlier, later]);
            self.add(Kind::Grouping { operator, brackets, inside, before, after })
        };
        self.nesting[node] = nesting.max(self.nesting[node]);
        Ok(node)
    }

    pub(super) fn add(&mut self, kind: Kind) -> NodeId {
        let tokens = kind.tokens().or_bug("the lexer has made all the leaves");
        self.add_at(kind, tokens)
    }

    /// The node's span covers `span` and its operands.
    pub(super) fn add_at(&mut self, kind: Kind, mut span: Span) -> NodeId {
        let mut nesting = 0;
        let mut is_broken = matches!(kind, Kind::Unread(_));
        for operand in kind.operands().into_iter().flatten() {
            span = span.to(self.program[operand].span);
            nesting = nesting.max(self.nesting[operand]);
            is_broken |= self.program[operand].is_broken;
        }
        self.nesting.push(nesting);
        self.program.nodes.push(Node { kind, span, is_broken })
    }
}
