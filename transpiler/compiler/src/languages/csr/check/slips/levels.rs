//! An operator that binds more loosely than its author thought.

use super::{quoted, sides, statements};
use crate::diagnostic::{Edit, Finding};
use crate::languages::csr::ast::{Kind, NodeId, Program};
use crate::languages::csr::check::calls::{self, Call};
use crate::source::{Sources, Span};

/// The level of `==` in `std`. `a + b = c` is meant as a comparison, and `a ? b : c = d` is not.
const LEVEL_OF_COMPARISON: u8 = 20;

/// Adds the hint for an `assignment` whose left side cannot be assigned.
pub(crate) fn explain_left_side(
    error: &mut Finding,
    assignment: &Call,
    ast: &Program,
    sources: &Sources,
) {
    let operator = sources.text(assignment.mark);
    let is_equals = assignment.is_to("__assign");
    let [Some(left), Some(right)] = assignment.arguments[..] else { return };
    let inner = ast[left].kind.operator().filter(|_| ast[left].span < assignment.mark);
    let may_compare = inner.is_none_or(|inner| ast[inner].level >= LEVEL_OF_COMPARISON);
    let last = last_operand(ast, left);
    if inner.is_some() && is_target(ast, last) && !(is_equals && may_compare) {
        let meant = ast[last].span.to(ast[right].span);
        error.note(format!(
            "`{operator}` binds more loosely than what stands before it, and so takes all of that"
        ));
        error.hint(format!("put the assignment in parentheses: `({})`", quoted(meant, sources)));
        error.fix_by(Edit::parentheses(meant));
        if is_equals {
            error.note("to compare, write `==`").fix(assignment.mark, "==");
        }
    } else if is_equals {
        error.hint("to compare, write `==`").fix(assignment.mark, "==");
    } else if is_target(ast, left) {
        error.hint("a function is defined with `=`").fix(assignment.mark, "=");
    } else {
        error.hint(
            "only a variable can be assigned: a string or a pair never changes, so make a new one",
        );
    }
}

/// The operand with which `node` ends.
fn last_operand(ast: &Program, mut node: NodeId) -> NodeId {
    loop {
        node = match ast[node].kind {
            Kind::Binary { right, .. } => right,
            Kind::Grouping { after: Some(after), .. } => after,
            Kind::Unary { token, operand, .. } if token < ast[operand].span => operand,
            _ => return node,
        };
    }
}

/// Whether it is `x` or `f(a)`.
fn is_target(ast: &Program, node: NodeId) -> bool {
    let named = match ast[node].kind {
        Kind::Parentheses { callee: Some(callee), .. } => callee,
        _ => node,
    };
    calls::name(ast, named).is_some()
}

/// Adds the fix for a `call` such as `while(c, a; b)`.
pub(crate) fn offer_parentheses(finding: &mut Finding, call: &Call, ast: &Program) {
    if let Some(cut) = CutCall::of(call, ast) {
        finding.fix_by(Edit::parentheses(cut.last));
    }
}

/// `f(a, b; c)`, which has one argument. Its author meant `f(a, (b; c))`.
pub(super) struct CutCall {
    /// The arguments that were meant, but for the last.
    pub(super) leading: Vec<NodeId>,
    pub(super) last: Span,
}

impl CutCall {
    pub(super) fn of(call: &Call, ast: &Program) -> Option<Self> {
        let [Some(only)] = call.arguments[..] else { return None };
        let [first, _, ..] = statements(ast, only)[..] else { return None };
        let [mut before, last] = sides(ast, first, "__pair")?;
        let mut leading = Vec::new();
        while let Some([earlier, argument]) = sides(ast, before, "__pair") {
            leading.push(argument);
            before = earlier;
        }
        leading.push(before);
        Some(CutCall { leading, last: ast[last].span.to(ast[only].span.after()) })
    }
}
