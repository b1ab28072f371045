//! What the lexer gives, and the parser reduces.

use crate::languages::csr::ast::{NodeId, Program, Token};
use crate::source::Span;

/// A token, or what several have been reduced to.
#[derive(Clone)]
pub(super) enum Item {
    Operand(NodeId),
    /// It has not been applied yet.
    Operator(Token),
}

impl Item {
    pub(super) fn span(&self, program: &Program) -> Span {
        match self {
            Item::Operand(node) => program[*node].span,
            Item::Operator(token) => token.span,
        }
    }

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
