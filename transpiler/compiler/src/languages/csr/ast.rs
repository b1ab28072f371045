//! The parsed program. Its nodes lie in one list, since a flat chain makes a tree of any depth.

use crate::source::{File, Span};
use std::fmt::{self, Write};
use std::ops::Index;
use std::rc::Rc;
use std::sync::Arc;

pub(super) type NodeId = usize;

#[derive(Default)]
pub(super) struct Tree {
    pub(super) nodes: Vec<Node>,
    pub(super) root: Option<NodeId>,
    /// The built-in libraries that were included.
    pub(super) libraries: Vec<Arc<File>>,
}

pub(super) struct Node {
    pub(super) kind: Kind,
    pub(super) span: Span,
    /// How many groupings it has inside each other.
    pub(super) nesting: usize,
}

pub(super) enum Kind {
    Int(i64),
    Text(Rc<str>),
    Name(Rc<str>),
    /// What an operator's spelling meant where the backtick name was written.
    Backtick(Rc<Roles>),
    /// A grouping has its inside, preceding and following operands, of which any may be absent.
    Apply {
        operator: Rc<Operator>,
        mark: Span,
        operands: Vec<Option<NodeId>>,
    },
    Parentheses {
        inside: Option<NodeId>,
        callee: Option<NodeId>,
    },
}

/// What one directive declares.
pub(super) struct Operator {
    /// With the backticks.
    pub(super) name: Rc<str>,
    pub(super) level: u8,
    /// The name that it calls.
    pub(super) function: Rc<str>,
    pub(super) directive: Span,
}

/// All that one spelling means at some point of the program.
#[derive(Clone, Default)]
pub(super) struct Roles {
    pub(super) prefix: Option<Rc<Operator>>,
    pub(super) postfix: Option<Rc<Operator>>,
    pub(super) binary: Option<Rc<Operator>>,
    /// Both, for a grouping whose parts are spelled alike.
    pub(super) opens: Option<Rc<Operator>>,
    pub(super) closes: Option<Rc<Operator>>,
}

impl Roles {
    pub(super) fn all(&self) -> impl Iterator<Item = &Rc<Operator>> {
        [&self.binary, &self.prefix, &self.postfix, &self.opens, &self.closes].into_iter().flatten()
    }

    pub(super) fn grouping(&self) -> Option<&Rc<Operator>> {
        self.opens.as_ref().or(self.closes.as_ref())
    }

    /// What the backtick name stands for, if it is called with so many `arguments`.
    pub(super) fn called_with(&self, arguments: Option<usize>) -> &Operator {
        let unary = self.prefix.as_ref().or(self.postfix.as_ref()).filter(|_| arguments == Some(1));
        unary.or(self.all().next()).expect("a declared spelling has a role")
    }
}

impl Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node]
    }
}

impl Tree {
    pub(super) fn add(&mut self, kind: Kind, span: Span, nesting: usize) -> NodeId {
        self.nodes.push(Node { kind, span, nesting });
        self.nodes.len() - 1
    }
}

/// The notation of the language's description.
impl fmt::Display for Tree {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        enum Piece {
            Node(Option<NodeId>),
            Sign(char),
        }
        let mut pieces = vec![Piece::Node(self.root)];
        while let Some(piece) = pieces.pop() {
            let (name, mut operands) = match piece {
                Piece::Sign(sign) => {
                    formatter.write_char(sign)?;
                    continue;
                }
                Piece::Node(node) => match node.map(|node| &self[node].kind) {
                    Some(Kind::Apply { operator, operands, .. }) => {
                        (&*operator.name, operands.clone())
                    }
                    Some(Kind::Parentheses { inside, callee }) => ("`(`)", vec![*inside, *callee]),
                    leaf => {
                        write_leaf(leaf, formatter)?;
                        continue;
                    }
                },
            };
            while let [_, .., None] = operands[..] {
                operands.pop();
            }
            write!(formatter, "F({name}")?;
            pieces.push(Piece::Sign(')'));
            let listed = operands.into_iter().rev();
            pieces.extend(listed.flat_map(|operand| [Piece::Node(operand), Piece::Sign(',')]));
        }
        Ok(())
    }
}

/// The letter after a backslash, and the character that it stands for.
pub(super) const ESCAPES: [(char, char); 6] =
    [('n', '\n'), ('t', '\t'), ('r', '\r'), ('0', '\0'), ('"', '"'), ('\\', '\\')];

fn write_leaf(leaf: Option<&Kind>, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
    match leaf {
        Some(Kind::Int(value)) => write!(formatter, "I{value}"),
        Some(Kind::Name(name)) => write!(formatter, "V{name}"),
        Some(Kind::Backtick(roles)) => write!(formatter, "V{}", roles.called_with(None).name),
        Some(Kind::Text(text)) => {
            formatter.write_str("S\"")?;
            for character in text.chars() {
                match ESCAPES.iter().find(|(_, meant)| *meant == character) {
                    Some((letter, _)) => write!(formatter, "\\{letter}")?,
                    None => formatter.write_char(character)?,
                }
            }
            formatter.write_char('"')
        }
        _ => formatter.write_str("Vnil"),
    }
}
