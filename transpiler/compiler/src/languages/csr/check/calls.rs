//! Operators and parentheses, both seen as calls.

use crate::languages::csr::ast::{Kind, NodeId, OperatorId, Program};
use crate::source::Span;
use std::rc::Rc;

pub(crate) struct Call {
    pub(crate) callee: Callee,
    /// `None` is an operand of a grouping that is absent.
    pub(crate) arguments: Vec<Option<NodeId>>,
    /// The operator, or what is called.
    pub(crate) mark: Span,
    pub(crate) span: Span,
}

pub(crate) enum Callee {
    Name(Rc<str>),
    Other(NodeId),
}

impl Call {
    pub(crate) fn of(ast: &Program, node: NodeId) -> Option<Call> {
        let span = ast[node].span;
        let of_operator = |operator: OperatorId, mark| {
            let callee = Callee::Name(ast[operator].function.clone());
            Some(Call { callee, arguments: ast[node].kind.operands(), mark, span })
        };
        match ast[node].kind {
            Kind::Unary { operator, token, .. } | Kind::Binary { operator, token, .. } => {
                of_operator(operator, token)
            }
            Kind::Grouping { operator, brackets, .. } => of_operator(operator, brackets.open),
            Kind::Parentheses { inside, callee: Some(callee), .. } => {
                let arguments = arguments(ast, inside);
                let mark = ast[callee].span;
                let callee = Callee::of(ast, callee, arguments.len());
                Some(Call { callee, arguments, mark, span })
            }
            _ => None,
        }
    }

    pub(crate) fn is_to(&self, name: &str) -> bool {
        matches!(&self.callee, Callee::Name(callee) if &**callee == name)
    }
}

impl Callee {
    fn of(ast: &Program, node: NodeId, arguments: usize) -> Callee {
        match &ast[node].kind {
            Kind::Name(name) => Callee::Name(name.clone()),
            Kind::Backtick(roles) => {
                Callee::Name(ast[roles.called_with(arguments)].function.clone())
            }
            _ => Callee::Other(node),
        }
    }
}

/// The name that `node` is, where it is not called.
pub(crate) fn name(ast: &Program, node: NodeId) -> Option<Rc<str>> {
    match &ast[node].kind {
        Kind::Name(name) => Some(name.clone()),
        Kind::Backtick(roles) => Some(ast[roles.preferred()].function.clone()),
        _ => None,
    }
}

/// Whether a program can neither assign `name` nor have a parameter of it.
pub(crate) fn is_reserved(name: &str) -> bool {
    matches!(name, "fn" | "let" | "expr" | "nil") || name.starts_with("__")
}

/// The operands of the pair operators at the top of `inside`.
fn arguments(ast: &Program, inside: Option<NodeId>) -> Vec<Option<NodeId>> {
    let mut arguments = Vec::new();
    let mut waiting = Vec::from_iter(inside);
    while let Some(node) = waiting.pop() {
        match ast[node].kind {
            Kind::Binary { operator, left, right, .. } if &*ast[operator].function == "__pair" => {
                waiting.extend([right, left]);
            }
            _ => arguments.push(Some(node)),
        }
    }
    arguments
}

/// "1 argument", "2 arguments".
pub(super) fn counted(arguments: usize) -> String {
    let plural = if arguments == 1 { "" } else { "s" };
    format!("{arguments} argument{plural}")
}
