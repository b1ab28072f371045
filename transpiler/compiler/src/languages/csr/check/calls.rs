//! Operators and parentheses, both seen as calls.

use crate::languages::csr::ast::{Kind, NodeId, Tree};
use crate::source::Span;
use std::rc::Rc;

pub(super) struct Call {
    pub(super) callee: Callee,
    pub(super) arguments: Vec<Option<NodeId>>,
    /// The operator, or what is called.
    pub(super) mark: Span,
    pub(super) span: Span,
}

pub(super) enum Callee {
    Name(Rc<str>),
    Other(NodeId),
}

impl Call {
    pub(super) fn of(tree: &Tree, node: NodeId) -> Option<Call> {
        let (callee, arguments, mark) = match &tree[node].kind {
            Kind::Apply { operator, mark, operands } => {
                (Callee::Name(operator.function.clone()), operands.clone(), *mark)
            }
            &Kind::Parentheses { inside, callee: Some(callee) } => {
                let arguments = arguments(tree, inside);
                let name = name(tree, callee, Some(arguments.len()));
                (name.map_or(Callee::Other(callee), Callee::Name), arguments, tree[callee].span)
            }
            _ => return None,
        };
        Some(Call { callee, arguments, mark, span: tree[node].span })
    }

    pub(super) fn is_to(&self, name: &str) -> bool {
        matches!(&self.callee, Callee::Name(callee) if &**callee == name)
    }
}

/// The name that `node` is, if it is called with so many `arguments`.
pub(super) fn name(tree: &Tree, node: NodeId, arguments: Option<usize>) -> Option<Rc<str>> {
    match &tree[node].kind {
        Kind::Name(name) => Some(name.clone()),
        Kind::Backtick(roles) => Some(roles.called_with(arguments).function.clone()),
        _ => None,
    }
}

/// The operands of the pair operators at the top of `inside`.
fn arguments(tree: &Tree, inside: Option<NodeId>) -> Vec<Option<NodeId>> {
    let (mut arguments, mut waiting) = (Vec::new(), Vec::from_iter(inside));
    while let Some(node) = waiting.pop() {
        match &tree[node].kind {
            Kind::Apply { operator, operands, .. }
                if &*operator.function == "__pair" && operands.len() == 2 =>
            {
                waiting.extend(operands.iter().rev().flatten());
            }
            _ => arguments.push(Some(node)),
        }
    }
    arguments
}
