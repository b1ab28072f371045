//! A pattern as a graph in which every cycle consumes a symbol.
//!
//! In `([a] [b])*`, a round must not be empty, and neither must the whole match. So a part that can
//! be empty gets a second way in, for when nothing has been consumed yet. From there, the first
//! symbol that is consumed leads over to the usual nodes, and a way that consumes none fails.

use crate::automata::TooBig;
use crate::bug::OrBug;
use crate::graph::Graph;
use crate::languages::grammar::ir::{Capture, CaptureId, Class, Pattern};
use index_vec::{IndexVec, index_vec};

/// A class of what can come next is widened if it has more ranges. That keeps the time and the
/// space for a choice of thousands linear.
const MOST_RANGES: usize = 8;

index_vec::define_index_type! {
    pub(crate) struct NodeId = u32;
}

const FAIL: NodeId = NodeId::from_usize_unchecked(1);

#[derive(Clone, Copy)]
pub(crate) enum Node<'a> {
    Accept,
    Fail,
    One {
        class: &'a Class,
        next: NodeId,
    },
    /// As many of the class as will do, the most first.
    Run {
        class: &'a Class,
        next: NodeId,
    },
    Open {
        capture: CaptureId,
        next: NodeId,
    },
    Close {
        capture: CaptureId,
        next: NodeId,
    },
    Split {
        preferred: NodeId,
        other: NodeId,
    },
}

pub(crate) struct Nfa<'a> {
    pub(crate) nodes: IndexVec<NodeId, Node<'a>>,
    pub(crate) start: NodeId,
    most_nodes: usize,
}

/// The nodes of one part of the pattern.
struct Fragment<'a> {
    pattern: &'a Pattern,
    entry: NodeId,
    /// As `pattern` says, without another walk through it.
    can_be_empty: bool,
    /// For a repetition, the start of a round that consumes.
    round: NodeId,
    parts: Vec<Fragment<'a>>,
}

impl Node<'_> {
    /// The nodes that can follow without a symbol between.
    fn free_successors(self) -> Vec<NodeId> {
        match self {
            Node::Accept | Node::Fail | Node::One { .. } => Vec::new(),
            Node::Run { next, .. } | Node::Open { next, .. } | Node::Close { next, .. } => {
                vec![next]
            }
            Node::Split { preferred, other } => vec![preferred, other],
        }
    }

    fn successors(self) -> Vec<NodeId> {
        if let Node::One { next, .. } = self { vec![next] } else { self.free_successors() }
    }
}

impl<'a> Nfa<'a> {
    pub(crate) const ACCEPT: NodeId = NodeId::from_usize_unchecked(0);

    /// For a pattern that `check` has accepted.
    pub(crate) fn new(pattern: &'a Pattern) -> Self {
        Nfa::within(pattern, usize::MAX).or_bug("no graph passes a limit that is none")
    }

    pub(crate) fn within(pattern: &'a Pattern, most_nodes: usize) -> Result<Self, TooBig> {
        let mut nfa = Nfa { nodes: index_vec![Node::Accept, Node::Fail], start: FAIL, most_nodes };
        let whole = nfa.build(pattern, Nfa::ACCEPT)?;
        nfa.start = nfa.unconsumed_entry(&whole, FAIL);
        Ok(nfa)
    }

    pub(crate) fn all_edges(&self) -> Graph<NodeId> {
        self.nodes.iter().map(|node| node.successors()).collect()
    }

    /// The edges that consume nothing. They have no cycle.
    pub(crate) fn free_edges(&self) -> Graph<NodeId> {
        self.nodes.iter().map(|node| node.free_successors()).collect()
    }

    /// Leaves out a node that could only lead to failure.
    fn add(&mut self, node: Node<'a>) -> NodeId {
        match node {
            Node::Split { preferred, other } if preferred == FAIL => other,
            Node::Split { preferred, other } if other == FAIL => preferred,
            Node::Open { next, .. } | Node::Close { next, .. } if next == FAIL => FAIL,
            _ => self.nodes.push(node),
        }
    }

    fn split(&mut self, preferred: NodeId, other: NodeId) -> NodeId {
        self.add(Node::Split { preferred, other })
    }

    fn any_of(&mut self, entries: &[NodeId]) -> NodeId {
        let mut later = FAIL;
        for &entry in entries.iter().rev() {
            later = self.split(entry, later);
        }
        later
    }

    /// Adds the nodes that match `pattern` and go on to `next`.
    fn build(&mut self, pattern: &'a Pattern, next: NodeId) -> Result<Fragment<'a>, TooBig> {
        let mut parts = Vec::new();
        let mut round = FAIL;
        let entry = match pattern {
            Pattern::Class(class) => self.add(Node::One { class, next }),
            Pattern::Sequence(sequence) => {
                let mut entry = next;
                for part in sequence.iter().rev() {
                    let fragment = self.build(part, entry)?;
                    entry = fragment.entry;
                    parts.push(fragment);
                }
                parts.reverse();
                entry
            }
            Pattern::Choice(options) => {
                for option in options {
                    parts.push(self.build(option, next)?);
                }
                let entries: Vec<NodeId> = parts.iter().map(|option| option.entry).collect();
                self.any_of(&entries)
            }
            Pattern::Optional(part) => {
                parts.push(self.build(part, next)?);
                self.split(parts[0].entry, next)
            }
            Pattern::Capture(Capture { id, part }) => {
                let close = self.add(Node::Close { capture: *id, next });
                parts.push(self.build(part, close)?);
                self.add(Node::Open { capture: *id, next: parts[0].entry })
            }
            Pattern::Star(part) | Pattern::Plus(part) => {
                // The part leads back to this node, so it is filled in afterwards.
                let again = self.add(Node::Fail);
                parts.push(self.build(part, again)?);
                round = self.unconsumed_entry(&parts[0], FAIL);
                self.nodes[again] = match part.as_class() {
                    Some(class) => Node::Run { class, next },
                    None => Node::Split { preferred: round, other: next },
                };
                if let Pattern::Star(_) = pattern { again } else { parts[0].entry }
            }
        };
        if self.nodes.len() > self.most_nodes {
            return Err(TooBig);
        }
        Ok(Fragment { pattern, entry, can_be_empty: can_be_empty(pattern, &parts), round, parts })
    }

    /// A way into `fragment` that goes on to `if_empty` where it consumes nothing.
    fn unconsumed_entry(&mut self, fragment: &Fragment<'a>, if_empty: NodeId) -> NodeId {
        let parts = &fragment.parts;
        match fragment.pattern {
            Pattern::Class(_) => fragment.entry,
            _ if !fragment.can_be_empty => fragment.entry,
            Pattern::Sequence(_) => {
                let mut entry = if_empty;
                for part in parts.iter().rev() {
                    entry = self.unconsumed_entry(part, entry);
                }
                entry
            }
            Pattern::Choice(_) => {
                let entries: Vec<NodeId> =
                    parts.iter().map(|option| self.unconsumed_entry(option, if_empty)).collect();
                self.any_of(&entries)
            }
            Pattern::Optional(_) => {
                let entry = self.unconsumed_entry(&parts[0], if_empty);
                self.split(entry, if_empty)
            }
            Pattern::Capture(Capture { id, .. }) => {
                let close = self.add(Node::Close { capture: *id, next: if_empty });
                let entry = self.unconsumed_entry(&parts[0], close);
                self.add(Node::Open { capture: *id, next: entry })
            }
            Pattern::Star(_) => self.split(fragment.round, if_empty),
            Pattern::Plus(_) => {
                let later_rounds = self.split(fragment.round, if_empty);
                self.unconsumed_entry(&parts[0], later_rounds)
            }
        }
    }
}

fn can_be_empty(pattern: &Pattern, parts: &[Fragment<'_>]) -> bool {
    match pattern {
        Pattern::Class(_) => false,
        Pattern::Optional(_) | Pattern::Star(_) => true,
        Pattern::Choice(_) => parts.iter().any(|part| part.can_be_empty),
        Pattern::Sequence(_) | Pattern::Capture(_) | Pattern::Plus(_) => {
            parts.iter().all(|part| part.can_be_empty)
        }
    }
}

/// At least the symbols of `class`, in few ranges.
pub(crate) fn widened(class: Class) -> Class {
    match class.hull() {
        Some(hull) if class.ranges().len() > MOST_RANGES => Class::of_range(hull),
        _ => class,
    }
}
