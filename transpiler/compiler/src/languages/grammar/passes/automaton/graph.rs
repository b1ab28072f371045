//! A pattern as a graph in which no cycle is free of symbols.
//!
//! A round of a repetition has to consume, and so does the whole match. So a part that can be empty
//! gets a second way in, for when nothing has been consumed yet, which ends elsewhere if it is.

use crate::automata::{SymbolSet, TooBig};
use crate::languages::grammar::ir::Pattern;

pub(super) const ACCEPT: usize = 0;
const FAIL: usize = 1;

/// Each holds the nodes that follow it.
#[derive(Clone, Copy)]
pub(super) enum Node<'a> {
    Accept,
    Fail,
    One(&'a SymbolSet, usize),
    /// As many of the class as will do, the most first.
    Run(&'a SymbolSet, usize),
    Open(usize, usize),
    Close(usize, usize),
    /// The preferred way, and the other.
    Split(usize, usize),
}

pub(super) struct Graph<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) start: usize,
    most_nodes: usize,
}

/// The nodes of one part of the pattern.
struct Built<'a> {
    pattern: &'a Pattern,
    entry: usize,
    can_be_empty: bool,
    /// For a repetition, the start of a round that consumes.
    round: usize,
    parts: Vec<Built<'a>>,
}

impl Node<'_> {
    /// The nodes that follow without a symbol between.
    pub(super) fn free_successors(self) -> Vec<usize> {
        match self {
            Node::Accept | Node::Fail | Node::One(..) => Vec::new(),
            Node::Run(_, next) | Node::Open(_, next) | Node::Close(_, next) => vec![next],
            Node::Split(first, second) => vec![first, second],
        }
    }

    pub(super) fn successors(self) -> Vec<usize> {
        if let Node::One(_, next) = self { vec![next] } else { self.free_successors() }
    }
}

impl<'a> Graph<'a> {
    pub(super) fn new(pattern: &'a Pattern) -> Result<Self, TooBig> {
        // Only nested `+` around captures that can be empty grow faster than the pattern.
        let most_nodes = 10_000 + 16 * pattern.nodes().count();
        let mut graph = Graph { nodes: vec![Node::Accept, Node::Fail], start: FAIL, most_nodes };
        let built = graph.build(pattern, ACCEPT)?;
        graph.start = graph.unconsumed(&built, FAIL);
        Ok(graph)
    }

    fn add(&mut self, node: Node<'a>) -> usize {
        match node {
            Node::Split(FAIL, only) | Node::Split(only, FAIL) => only,
            Node::Open(_, FAIL) | Node::Close(_, FAIL) => FAIL,
            _ => {
                self.nodes.push(node);
                self.nodes.len() - 1
            }
        }
    }

    fn any_of(&mut self, entries: Vec<usize>) -> usize {
        entries.into_iter().rfold(FAIL, |later, entry| self.add(Node::Split(entry, later)))
    }

    fn build(&mut self, pattern: &'a Pattern, next: usize) -> Result<Built<'a>, TooBig> {
        let (mut parts, mut round) = (Vec::new(), FAIL);
        let entry = match pattern {
            Pattern::Class(class) => self.add(Node::One(class, next)),
            Pattern::Sequence(written) => {
                let mut entry = next;
                for part in written.iter().rev() {
                    entry = self.build_part(part, entry, &mut parts)?;
                }
                parts.reverse();
                entry
            }
            Pattern::Choice(options) => {
                let entries = options.iter().map(|part| self.build_part(part, next, &mut parts));
                let entries = entries.collect::<Result<_, _>>()?;
                self.any_of(entries)
            }
            Pattern::Optional(part) => {
                let entry = self.build_part(part, next, &mut parts)?;
                self.add(Node::Split(entry, next))
            }
            Pattern::Capture(number, part) => {
                let close = self.add(Node::Close(*number, next));
                let entry = self.build_part(part, close, &mut parts)?;
                self.add(Node::Open(*number, entry))
            }
            Pattern::Star(part) | Pattern::Plus(part) => {
                let again = self.add(Node::Fail);
                let first_round = self.build_part(part, again, &mut parts)?;
                round = self.unconsumed(&parts[0], FAIL);
                self.nodes[again] = match part.class() {
                    Some(class) => Node::Run(class, next),
                    None => Node::Split(round, next),
                };
                if let Pattern::Star(_) = pattern { again } else { first_round }
            }
        };
        if self.nodes.len() > self.most_nodes {
            return Err(TooBig);
        }
        let can_be_empty = match pattern {
            Pattern::Class(_) => false,
            Pattern::Optional(_) | Pattern::Star(_) => true,
            Pattern::Choice(_) => parts.iter().any(|part| part.can_be_empty),
            _ => parts.iter().all(|part| part.can_be_empty),
        };
        Ok(Built { pattern, entry, can_be_empty, round, parts })
    }

    fn build_part(
        &mut self,
        pattern: &'a Pattern,
        next: usize,
        parts: &mut Vec<Built<'a>>,
    ) -> Result<usize, TooBig> {
        let built = self.build(pattern, next)?;
        let entry = built.entry;
        parts.push(built);
        Ok(entry)
    }

    /// A way into `built` that goes on to `if_empty` where it consumes nothing.
    fn unconsumed(&mut self, built: &Built<'a>, if_empty: usize) -> usize {
        let parts = built.parts.iter();
        match built.pattern {
            Pattern::Class(_) => built.entry,
            _ if !built.can_be_empty => built.entry,
            Pattern::Sequence(_) => {
                parts.rev().fold(if_empty, |next, part| self.unconsumed(part, next))
            }
            Pattern::Choice(_) | Pattern::Optional(_) => {
                let mut entries: Vec<_> =
                    parts.map(|part| self.unconsumed(part, if_empty)).collect();
                entries.extend(matches!(built.pattern, Pattern::Optional(_)).then_some(if_empty));
                self.any_of(entries)
            }
            Pattern::Capture(number, _) => {
                let close = self.add(Node::Close(*number, if_empty));
                let entry = self.unconsumed(&built.parts[0], close);
                self.add(Node::Open(*number, entry))
            }
            Pattern::Star(_) => self.add(Node::Split(built.round, if_empty)),
            Pattern::Plus(_) => {
                let later_rounds = self.add(Node::Split(built.round, if_empty));
                self.unconsumed(&built.parts[0], later_rounds)
            }
        }
    }
}
