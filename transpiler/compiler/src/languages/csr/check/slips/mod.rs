//! Hints for programs that are parsed in another way than they look. Such a slip shows only in what
//! follows from it, such as a name that is never assigned, so each of these looks for the cause.

mod levels;
mod scopes;

pub(super) use levels::{explain_left_side, offer_parentheses};
pub(super) use scopes::explain_unassigned;

use crate::excerpt::excerpt;
use crate::languages::csr::ast::{Kind, NodeId, Program};
use crate::source::{Sources, Span};

/// In characters. It only keeps a hint on one line.
const LONGEST_QUOTED: usize = 40;

fn quoted(span: Span, sources: &Sources) -> String {
    let words: Vec<&str> = sources.text(span).split_whitespace().take(LONGEST_QUOTED).collect();
    excerpt(&words.join(" "), LONGEST_QUOTED)
}

/// The operands of `node`, if it is a binary operator that calls `function`.
fn sides(ast: &Program, node: NodeId, function: &str) -> Option<[NodeId; 2]> {
    match ast[node].kind {
        Kind::Binary { operator, left, right, .. } if &*ast[operator].function == function => {
            Some([left, right])
        }
        _ => None,
    }
}

/// What the `;`s at the top of `node` separate, in order.
fn statements(ast: &Program, node: NodeId) -> Vec<NodeId> {
    let mut statements = Vec::new();
    let mut waiting = vec![node];
    while let Some(node) = waiting.pop() {
        match ast[node].kind.operator() {
            Some(operator) if &*ast[operator].function == "__then" => {
                waiting.extend(ast[node].kind.operands().into_iter().flatten().rev());
            }
            _ => statements.push(node),
        }
    }
    statements
}
