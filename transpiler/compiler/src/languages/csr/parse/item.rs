//! What the lexer gives, and the parser reduces.

use crate::languages::csr::ast::{NodeId, Roles};
use crate::source::Span;
use std::rc::Rc;

/// A token, or what several have been reduced to.
pub(super) enum Item {
    Operand(NodeId),
    Operator(Token),
}

/// An operator that has not been applied yet.
pub(super) struct Token {
    pub(super) roles: Rc<Roles>,
    pub(super) span: Span,
}

impl Item {
    pub(super) fn operand(&self) -> Option<NodeId> {
        match self {
            Item::Operand(node) => Some(*node),
            Item::Operator(_) => None,
        }
    }

    pub(super) fn token(&self) -> Option<&Token> {
        match self {
            Item::Operand(_) => None,
            Item::Operator(token) => Some(token),
        }
    }
}
