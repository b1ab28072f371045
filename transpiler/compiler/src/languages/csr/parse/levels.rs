//! The published parser: one scan for each level that is in use, from the highest down.

use super::operators::HIGHEST_LEVEL;
use super::{Item, leftover};
use crate::context::{Context, MAX_NESTING};
use crate::diagnostic::Rejected;
use crate::languages::csr::ast::{Kind, NodeId, Operator, Roles, Tree};
use crate::source::Span;
use std::rc::Rc;

pub(super) struct Parser<'a> {
    pub(super) tree: &'a mut Tree,
    pub(super) context: &'a mut Context,
}

/// A scan in progress. Both lists have the item nearest to the scan's position last.
struct Scan {
    level: u8,
    behind: Vec<Item>,
    ahead: Vec<Item>,
    /// The groupings whose first part has been passed, and where in `behind` that is.
    open: Vec<(Rc<Operator>, usize)>,
}

impl Scan {
    fn is_backward(&self) -> bool {
        self.level % 2 == 1
    }

    /// What was met `earlier` and `later`, as left and right.
    fn in_source_order<T>(&self, earlier: T, later: T) -> (T, T) {
        if self.is_backward() { (later, earlier) } else { (earlier, later) }
    }

    fn at_level<'r>(&self, role: &'r Option<Rc<Operator>>) -> Option<&'r Rc<Operator>> {
        role.as_ref().filter(|operator| operator.level == self.level)
    }
}

fn take_operand(items: &mut Vec<Item>) -> Option<NodeId> {
    let &Item::Operand(node) = items.last()? else { return None };
    items.pop();
    Some(node)
}

impl Parser<'_> {
    /// `None` if there are no items, or if an error was reported that parsing can go on after.
    pub(super) fn expression(&mut self, mut items: Vec<Item>) -> Result<Option<NodeId>, Rejected> {
        let mut levels = 0u128;
        for item in &items {
            if let Item::Operator(roles, _) = item {
                roles.all().for_each(|operator| levels |= 1 << operator.level);
            }
        }
        while let Some(level) = levels.checked_ilog2() {
            levels ^= 1 << level;
            items = self.scan(items, level as u8)?;
        }
        match items[..] {
            [] => Ok(None),
            [Item::Operand(node)] => Ok(Some(node)),
            _ => {
                leftover::report(&items, self.tree, self.context);
                Ok(None)
            }
        }
    }

    fn scan(&mut self, items: Vec<Item>, level: u8) -> Result<Vec<Item>, Rejected> {
        let mut scan = Scan { level, behind: Vec::new(), ahead: items, open: Vec::new() };
        if !scan.is_backward() {
            scan.ahead.reverse();
        }
        while let Some(item) = scan.ahead.pop() {
            let applied = match &item {
                Item::Operand(_) => None,
                Item::Operator(roles, mark) => match roles.grouping() {
                    Some(_) => self.grouping(&mut scan, roles, *mark)?,
                    None => self.unary_or_binary(&mut scan, roles, *mark),
                },
            };
            scan.behind.push(applied.map_or(item, Item::Operand));
        }
        if scan.is_backward() {
            scan.behind.reverse();
        }
        Ok(scan.behind)
    }

    fn unary_or_binary(&mut self, scan: &mut Scan, roles: &Roles, mark: Span) -> Option<NodeId> {
        if matches!(scan.ahead.last(), Some(Item::Operand(_))) {
            let operator = scan.at_level(&roles.binary)?;
            let (earlier, later) = (take_operand(&mut scan.behind)?, take_operand(&mut scan.ahead));
            let (left, right) = scan.in_source_order(Some(earlier), later);
            return Some(self.apply(operator, mark, mark, vec![left, right]));
        }
        let operator = scan.at_level(&roles.prefix).or(scan.at_level(&roles.postfix))?;
        let operand = take_operand(&mut scan.behind)?;
        Some(self.apply(operator, mark, mark, vec![Some(operand)]))
    }

    fn grouping(
        &mut self,
        scan: &mut Scan,
        roles: &Roles,
        mark: Span,
    ) -> Result<Option<NodeId>, Rejected> {
        let (as_first, as_second) = scan.in_source_order(&roles.opens, &roles.closes);
        let matching = scan.at_level(as_second).and_then(|operator| {
            scan.open.iter().rposition(|(open, _)| Rc::ptr_eq(open, operator))
        });
        let Some((operator, start)) = matching.and_then(|index| scan.open.drain(index..).next())
        else {
            if let Some(operator) = scan.at_level(as_first) {
                scan.open.push((operator.clone(), scan.behind.len()));
            }
            let is_too_deep = scan.open.len() > MAX_NESTING;
            return if is_too_deep { Err(self.context.report.too_deep(mark)) } else { Ok(None) };
        };
        let mut inside = scan.behind.split_off(start + 1);
        if scan.is_backward() {
            inside.reverse();
        }
        let first_mark = scan.behind.pop().map_or(mark, |first| first.span(self.tree));
        let inside = self.expression(inside)?;
        let (opening, closing) = scan.in_source_order(first_mark, mark);
        let earlier = take_operand(&mut scan.behind);
        let node = if scan.level == HIGHEST_LEVEL {
            // An operand that follows stays, and is reported as left over.
            let kind = Kind::Parentheses { inside, callee: earlier };
            self.add(kind, opening.to(closing), &[earlier])
        } else {
            let later = take_operand(&mut scan.ahead);
            let (before, after) = scan.in_source_order(earlier, later);
            self.apply(&operator, opening, opening.to(closing), vec![inside, before, after])
        };
        let nesting = 1 + inside.map_or(0, |inside| self.tree[inside].nesting);
        if nesting > MAX_NESTING {
            return Err(self.context.report.too_deep(opening));
        }
        self.tree.nodes[node].nesting = nesting.max(self.tree[node].nesting);
        Ok(Some(node))
    }

    fn apply(
        &mut self,
        operator: &Rc<Operator>,
        mark: Span,
        span: Span,
        operands: Vec<Option<NodeId>>,
    ) -> NodeId {
        let kind = Kind::Apply { operator: operator.clone(), mark, operands: operands.clone() };
        self.add(kind, span, &operands)
    }

    fn add(&mut self, kind: Kind, mut span: Span, operands: &[Option<NodeId>]) -> NodeId {
        let mut nesting = 0;
        for &operand in operands.iter().flatten() {
            span = span.to(self.tree[operand].span);
            nesting = nesting.max(self.tree[operand].nesting);
        }
        self.tree.add(kind, span, nesting)
    }
}

impl Item {
    pub(super) fn span(&self, tree: &Tree) -> Span {
        match self {
            Item::Operand(node) => tree[*node].span,
            Item::Operator(_, mark) => *mark,
        }
    }
}
