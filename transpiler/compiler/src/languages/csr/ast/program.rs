//! Expressions. They lie in one list, since a flat chain such as `a + b + c` is a tree of any depth,
//! which nothing could walk or drop by recursion.

use super::directive::{Brackets, Include, Operator, OperatorId, Operators, Roles};
use crate::source::Span;
use index_vec::IndexVec;
use std::ops::Index;
use std::rc::Rc;

index_vec::define_index_type! {
    pub(crate) struct NodeId = u32;
}

/// The letter after a backslash, and the character that it stands for.
pub(crate) const ESCAPES: [(char, char); 6] =
    [('n', '\n'), ('t', '\t'), ('r', '\r'), ('0', '\0'), ('"', '"'), ('\\', '\\')];

/// The main file, with all that it includes.
#[derive(Default)]
pub(crate) struct Program {
    pub(crate) nodes: IndexVec<NodeId, Node>,
    /// An empty program has none.
    pub(crate) root: Option<NodeId>,
    pub(crate) operators: Operators,
    pub(crate) includes: Vec<Include>,
    /// The index of the file of each built-in library that it includes.
    pub(crate) library_files: Vec<usize>,
    /// Each operator in an expression, also one that a syntax error has kept from being applied.
    pub(crate) tokens: Vec<Token>,
    pub(crate) comments: Vec<Span>,
    /// Whether some of its text is missing: a file that cannot be read, or the rest of one after a
    /// comment that is never closed.
    pub(crate) is_incomplete: bool,
}

/// An operator where it is used.
#[derive(Clone)]
pub(crate) struct Token {
    pub(crate) roles: Rc<Roles>,
    pub(crate) span: Span,
}

pub(crate) struct Node {
    pub(crate) kind: Kind,
    /// It covers the node's operands and brackets.
    pub(crate) span: Span,
    /// Whether it is [`Kind::Unread`], or has such a node in it.
    pub(crate) is_broken: bool,
}

pub(crate) enum Kind {
    Int(i64),
    Text(Rc<str>),
    Name(Rc<str>),
    /// A name such as `` `+ ``, with what the spelling meant where it was written.
    Backtick(Rc<Roles>),
    /// A prefix or a postfix.
    Unary {
        operator: OperatorId,
        token: Span,
        operand: NodeId,
    },
    Binary {
        operator: OperatorId,
        token: Span,
        left: NodeId,
        right: NodeId,
    },
    /// `before [inside] after`.
    Grouping {
        operator: OperatorId,
        brackets: Brackets,
        inside: Option<NodeId>,
        before: Option<NodeId>,
        after: Option<NodeId>,
    },
    /// `callee(inside)`.
    Parentheses {
        brackets: Brackets,
        inside: Option<NodeId>,
        callee: Option<NodeId>,
    },
    /// What has a syntax error, with the operands that could be read in it.
    Unread(Vec<NodeId>),
}

impl Program {
    pub(crate) fn is_in_library(&self, span: Span) -> bool {
        self.library_files.contains(&span.file_index())
    }

    /// `root` and all in it, each node before its operands.
    pub(crate) fn nodes_in(&self, root: NodeId) -> Vec<NodeId> {
        let mut nodes = vec![root];
        let mut visited = 0;
        while let Some(&node) = nodes.get(visited) {
            nodes.extend(self[node].kind.operands().into_iter().flatten());
            visited += 1;
        }
        nodes
    }

    /// `(((a)))` is `a`, and `()` is nothing.
    pub(crate) fn without_parentheses(&self, mut node: Option<NodeId>) -> Option<NodeId> {
        while let Kind::Parentheses { inside, callee: None, .. } = self[node?].kind {
            node = inside;
        }
        node
    }
}

impl Index<NodeId> for Program {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node]
    }
}

impl Index<OperatorId> for Program {
    type Output = Operator;

    fn index(&self, operator: OperatorId) -> &Operator {
        &self.operators[operator]
    }
}

impl Kind {
    /// The declared operator that it applies.
    pub(crate) fn operator(&self) -> Option<OperatorId> {
        match *self {
            Kind::Unary { operator, .. }
            | Kind::Binary { operator, .. }
            | Kind::Grouping { operator, .. } => Some(operator),
            _ => None,
        }
    }

    /// From its operator's first token to the last. A leaf has none.
    pub(crate) fn tokens(&self) -> Option<Span> {
        match *self {
            Kind::Unary { token, .. } | Kind::Binary { token, .. } => Some(token),
            Kind::Grouping { brackets, .. } | Kind::Parentheses { brackets, .. } => {
                Some(brackets.open.to(brackets.close))
            }
            Kind::Int(_) | Kind::Text(_) | Kind::Name(_) | Kind::Backtick(_) | Kind::Unread(_) => {
                None
            }
        }
    }

    /// In the order in which the operator's function gets them, with `None` for one that is absent.
    pub(crate) fn operands(&self) -> Vec<Option<NodeId>> {
        match *self {
            Kind::Unary { operand, .. } => vec![Some(operand)],
            Kind::Binary { left, right, .. } => vec![Some(left), Some(right)],
            Kind::Grouping { inside, before, after, .. } => vec![inside, before, after],
            Kind::Parentheses { inside, callee, .. } => vec![inside, callee],
            Kind::Unread(ref operands) => operands.iter().copied().map(Some).collect(),
            Kind::Int(_) | Kind::Text(_) | Kind::Name(_) | Kind::Backtick(_) => Vec::new(),
        }
    }
}
