//! Why the lowest level has left more than one operand.

use super::item::Item;
use crate::bug::OrBug;
use crate::context::Context;
use crate::diagnostic::{Edit, Report};
use crate::languages::csr::ast::{Kind, NodeId, Program, Token};
use crate::languages::csr::library;
use crate::source::{Sources, Span};

/// In bytes. It only keeps a hint on one line.
const LONGEST_QUOTED: usize = 40;

struct Leftover<'a> {
    program: &'a Program,
    sources: &'a Sources,
    report: &'a mut Report,
}

/// The operands beside an operator.
#[derive(Clone, Copy)]
struct Neighbours {
    left: Option<NodeId>,
    right: Option<NodeId>,
}

/// An operand that was made only at `level`, such as the `-1` of `2 ** -1`.
struct LateOperand {
    span: Span,
    level: u8,
}

/// A part without its partner, or an operator that was passed over, leaves the operators of lower
/// levels without their operands too. So only the likeliest cause is reported.
pub(super) fn report(items: &[Item], program: &Program, context: &mut Context) {
    let mut leftover = Leftover { program, sources: &context.sources, report: &mut context.report };
    let is_part = |token: &Token| token.roles.grouping().is_some();
    if let Some((_, part)) = first_of_highest_level(items, program, is_part) {
        leftover.lone_part(part);
    } else if let Some((index, token)) = first_of_highest_level(items, program, |_| true) {
        let left = items[..index].last().and_then(Item::operand);
        let right = items.get(index + 1).and_then(Item::operand);
        leftover.unapplied(token, Neighbours { left, right });
    } else {
        for neighbours in items.windows(2) {
            if let [Item::Operand(left), Item::Operand(right)] = *neighbours {
                leftover.two_operands(left, right);
            }
        }
    }
}

/// The position and the token of an operator that `fits`.
fn first_of_highest_level<'a>(
    items: &'a [Item],
    program: &Program,
    fits: impl Fn(&Token) -> bool,
) -> Option<(usize, &'a Token)> {
    let level = |token: &Token| token.roles.all().map(|operator| program[operator].level).max();
    let tokens = items.iter().enumerate().filter_map(|(index, item)| Some((index, item.token()?)));
    // Of several that are equal, `max_by_key` gives the last.
    tokens.filter(|(_, token)| fits(token)).rev().max_by_key(|(_, token)| level(token))
}

impl Leftover<'_> {
    fn lone_part(&mut self, part: &Token) {
        let name = &self.program[part.roles.preferred()].name;
        let (open, close) = name[1..].split_once('`').or_bug("a grouping's name has both parts");
        let message = if part.roles.opens.is_none() {
            format!("this `{close}` has no `{open}`")
        } else if part.roles.closes.is_none() {
            format!("this `{open}` has no `{close}`")
        } else {
            format!("this `{open}` has no partner")
        };
        let file = self.sources.file(part.span);
        let error = self.report.error(part.span, message);
        if file.text[part.span.range().start..].starts_with("::=") {
            library::suggest(error, "lists", "declares the operator `::=`", file);
        } else {
            error.hint("both parts of a grouping stand inside the same parentheses and brackets");
        }
    }

    fn unapplied(&mut self, token: &Token, neighbours: Neighbours) {
        let roles = &token.roles;
        let (fitting, problem) = match (neighbours.left, neighbours.right) {
            (Some(_), Some(_)) => (roles.binary, "cannot take the operands on both its sides"),
            (Some(_), None) => (roles.postfix, "has no operand on its right"),
            (None, Some(_)) => (roles.prefix, "has no operand on its left"),
            (None, None) => (None, "has no operand"),
        };
        if let Some(fitting) = fitting {
            let level = self.program[fitting].level;
            let mut operands = [neighbours.right, neighbours.left].into_iter().flatten();
            if let Some(late) = operands.find_map(|node| self.late_operand(node, token, level)) {
                return self.passed_over(token, level, late);
            }
        }
        let spelling = self.sources.text(token.span);
        let hint = if roles.binary.is_some() {
            format!("it stands between two operands, as in `a {spelling} b`")
        } else if roles.prefix.is_some() {
            format!("at an odd level it is a prefix, as in `{spelling} a`")
        } else {
            format!("at an even level it is a postfix, as in `a {spelling}`")
        };
        let operator = &self.program[roles.preferred()];
        let label = format!("it is declared here, at level {}", operator.level);
        self.report
            .error(token.span, format!("`{spelling}` {problem}"))
            .label(operator.declared_at(), label)
            .hint(hint);
    }

    /// Reports an operator whose operand was not yet one when its `level` was scanned.
    fn passed_over(&mut self, token: &Token, level: u8, late: LateOperand) {
        let operand = self.sources.text(late.span);
        let mut hint = String::from("put the operand in parentheses");
        if operand.len() <= LONGEST_QUOTED && !operand.contains('\n') {
            hint += &format!(": `({operand})`");
        }
        let spelling = self.sources.text(token.span);
        let message = format!("`{spelling}` had no operand when its level, {level}, was parsed");
        let label = format!("this became one only at level {}", late.level);
        self.report
            .error(token.span, message)
            .label(late.span, label)
            .hint(hint)
            .fix_by(Edit::parentheses(late.span));
    }

    /// The innermost part of `node` that touches `token`, if all down to it was made at `level` or
    /// later. In `2 ** -1 + 3`, that is the `-1` of `-1 + 3`.
    fn late_operand(&self, mut node: NodeId, token: &Token, level: u8) -> Option<LateOperand> {
        let is_right = self.program[node].span > token.span;
        let near_end = |node: NodeId| {
            let range = self.program[node].span.range();
            if is_right { range.start } else { range.end }
        };
        loop {
            let kind = &self.program[node].kind;
            let made_at = self.program[kind.operator()?].level;
            if made_at > level {
                return None;
            }
            let mut operands = kind.operands().into_iter().flatten();
            match operands.find(|&inner| near_end(inner) == near_end(node)) {
                Some(inner) => node = inner,
                None => return Some(LateOperand { span: self.program[node].span, level: made_at }),
            }
        }
    }

    /// In `a + b c + d`, it blames `b` and `c`.
    fn two_operands(&mut self, mut earlier: NodeId, mut later: NodeId) {
        while let Kind::Binary { right, .. } = self.program[earlier].kind {
            earlier = right;
        }
        while let Kind::Binary { left, .. } = self.program[later].kind {
            later = left;
        }
        let earlier = self.program[earlier].span;
        let later = self.program[later].span;
        let sides = self.sources.text(later).strip_prefix('d');
        let error = self.report.error(later, "expected an operator before this operand");
        error.label(earlier, "this operand comes before it");
        if sides.is_some_and(|sides| sides.parse::<u64>().is_ok()) {
            library::suggest(error, "dice", "declares the operator `d`", self.sources.file(later));
        } else if self.sources.line(earlier.after()) < self.sources.line(later) {
            error
                .hint("a line break separates nothing: is a `;` missing?")
                .fix(earlier.after(), ";");
        } else {
            error.hint("put an operator between them");
        }
    }
}
