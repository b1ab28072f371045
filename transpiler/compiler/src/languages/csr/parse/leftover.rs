//! Why the lowest level has left more than one operand.

use super::Item;
use crate::context::Context;
use crate::diagnostic::Report;
use crate::languages::csr::ast::{Kind, NodeId, Operator, Roles, Tree};
use crate::source::{Sources, Span};

pub(super) fn report(items: &[Item], tree: &Tree, context: &mut Context) {
    let mut leftover = Leftover { tree, sources: &context.sources, report: &mut context.report };
    let operators = || {
        items.iter().enumerate().filter_map(|(index, item)| match item {
            Item::Operator(roles, mark) => Some((index, roles, *mark)),
            Item::Operand(_) => None,
        })
    };
    // A part without its partner, or an operator that was passed over, leaves the operators of
    // lower levels without their operands too, so only the likeliest cause is reported.
    let groupings =
        operators().filter_map(|(_, roles, mark)| Some((roles.grouping()?, roles, mark)));
    if let Some((grouping, roles, mark)) = groupings.rev().max_by_key(|(found, ..)| found.level) {
        return leftover.lone_part(grouping, roles, mark);
    }
    let highest = |roles: &Roles| roles.all().map(|operator| operator.level).max();
    if let Some((index, roles, mark)) = operators().rev().max_by_key(|(_, roles, _)| highest(roles))
    {
        let before = index.checked_sub(1).map(|before| &items[before]);
        return leftover.unapplied(roles, mark, [before, items.get(index + 1)]);
    }
    for neighbours in items.windows(2) {
        if let [Item::Operand(left), Item::Operand(right)] = *neighbours {
            leftover.two_operands(left, right);
        }
    }
}

struct Leftover<'a> {
    tree: &'a Tree,
    sources: &'a Sources,
    report: &'a mut Report,
}

impl Leftover<'_> {
    fn lone_part(&mut self, grouping: &Operator, roles: &Roles, mark: Span) {
        let (open, close) = grouping.name[1..].split_once('`').unwrap_or_default();
        let message = match (&roles.opens, &roles.closes) {
            (Some(_), Some(_)) => format!("this `{open}` has no partner"),
            (Some(_), None) => format!("this `{open}` has no `{close}`"),
            _ => format!("this `{close}` has no `{open}`"),
        };
        let hint = "both parts of a grouping stand inside the same parentheses and brackets";
        self.report.error(mark, message).hint(hint);
    }

    fn unapplied(&mut self, roles: &Roles, mark: Span, neighbours: [Option<&Item>; 2]) {
        let (fitting, problem) = match neighbours.map(|item| matches!(item, Some(Item::Operand(_))))
        {
            [true, true] => (&roles.binary, "cannot take the operands on both its sides"),
            [true, false] => (&roles.postfix, "has no operand on its right"),
            [false, true] => (&roles.prefix, "has no operand on its left"),
            [false, false] => (&None, "has no operand"),
        };
        if fitting.as_ref().is_some_and(|fitting| self.passed_over(fitting.level, mark, neighbours))
        {
            return;
        }
        let (spelling, operator) = (self.sources.text(mark), roles.called_with(None));
        let hint = match (&roles.binary, &roles.prefix) {
            (Some(_), _) => format!("it stands between two operands, as in `a {spelling} b`"),
            (_, Some(_)) => format!("at an odd level it is a prefix, as in `{spelling} a`"),
            _ => format!("at an even level it is a postfix, as in `a {spelling}`"),
        };
        self.report
            .error(mark, format!("`{spelling}` {problem}"))
            .label(operator.directive, format!("it is declared here, at level {}", operator.level))
            .hint(hint);
    }

    /// Reports an operator whose operand was not yet one when its `level` was scanned.
    fn passed_over(&mut self, level: u8, mark: Span, neighbours: [Option<&Item>; 2]) -> bool {
        let late = neighbours.into_iter().rev().flatten().find_map(|item| match item {
            Item::Operand(node) => self.lower_at_edge(*node, mark, level),
            Item::Operator(..) => None,
        });
        let Some((operand, lower)) = late else { return false };
        let (spelling, text) = (self.sources.text(mark), self.sources.text(operand));
        let hint = match text.len() <= 40 && !text.contains('\n') {
            true => format!("put the operand in parentheses: `({text})`"),
            false => "put the operand in parentheses".into(),
        };
        self.report
            .error(mark, format!("`{spelling}` had no operand when its level, {level}, was parsed"))
            .label(operand, format!("this became one only at level {lower}"))
            .hint(hint);
        true
    }

    /// The innermost part of `node` that touches `mark` and was made at `level` or later.
    fn lower_at_edge(&self, mut node: NodeId, mark: Span, level: u8) -> Option<(Span, u8)> {
        let (is_right, mut found) = (self.tree[node].span > mark, None);
        let edge = |span: Span| if is_right { span.range().start } else { span.range().end };
        while let Kind::Apply { operator, operands, .. } = &self.tree[node].kind
            && operator.level <= level
        {
            let span = self.tree[node].span;
            let mut inner = operands.iter().flatten();
            match inner.find(|&&inner| edge(self.tree[inner].span) == edge(span)) {
                Some(&inner) => node = inner,
                None => {
                    found = Some((span, operator.level));
                    break;
                }
            }
        }
        found
    }

    fn two_operands(&mut self, left: NodeId, right: NodeId) {
        let (end, right) =
            (self.edge(left, Option::or), self.edge(right, |last, first| first.or(last)));
        let text = self.sources.text(right);
        let is_dice = text.strip_prefix('d').is_some_and(|sides| sides.parse::<u64>().is_ok());
        let hint = if is_dice {
            "`dice` declares the operator `d`: put `#include dice` first"
        } else if self.sources.line(end.after()) < self.sources.line(right) {
            "a line break separates nothing: is a `;` missing?"
        } else {
            "put an operator between them"
        };
        self.report
            .error(right, "expected an operator before this operand")
            .label(end, "this operand comes before it")
            .hint(hint);
    }

    /// The operand at one end of `node`. `choose` picks it from the last and the first.
    fn edge(
        &self,
        mut node: NodeId,
        choose: fn(Option<NodeId>, Option<NodeId>) -> Option<NodeId>,
    ) -> Span {
        while let Kind::Apply { operands, .. } = &self.tree[node].kind
            && let [first, last] = operands[..]
            && let Some(inner) = choose(last, first)
        {
            node = inner;
        }
        self.tree[node].span
    }
}
