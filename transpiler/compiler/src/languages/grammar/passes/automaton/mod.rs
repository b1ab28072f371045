//! Lays out a pattern with choices or repetitions as straight runs of code.
//!
//! It backtracks, as the language's order of preference asks. Wherever two ways meet, it remembers
//! the positions that it has tried, so the time is linear in the text for any pattern.

mod graph;
mod lookahead;

use crate::automata::{SymbolSet, TooBig};
use crate::languages::grammar::ir::{Pattern, meet};
use graph::{ACCEPT, Graph, Node};
use lookahead::Lookahead;
use std::collections::HashMap;

const MOST_OPERATIONS: usize = 32;

pub(crate) struct Automaton {
    /// Matching starts with the first.
    pub(crate) states: Vec<State>,
    /// How many operations remember positions.
    pub(crate) rows: usize,
    /// Classes that the first symbols of every match belong to.
    pub(crate) prefix: Vec<SymbolSet>,
}

pub(crate) struct State {
    pub(crate) operations: Vec<Operation>,
    pub(crate) exit: Exit,
}

/// A state, or `None` for the end of the match.
pub(crate) type Target = Option<usize>;

pub(crate) enum Operation {
    Take(Vec<u32>),
    TakeOne(SymbolSet),
    /// A repeated class, where giving back a symbol could not help.
    TakeAll {
        row: usize,
        class: SymbolSet,
    },
    Open(usize),
    Close(usize),
    Visit {
        row: usize,
    },
    /// Goes to `target` unless the next symbol is in `class`.
    Unless {
        class: SymbolSet,
        target: Target,
    },
    /// Leaves `target` for backtracking, if the next symbol is in `guard` or there is none.
    OrElse {
        guard: Option<SymbolSet>,
        target: Target,
    },
}

pub(crate) enum Exit {
    Go(Target),
    /// A repeated class that gives symbols back.
    TakeMost {
        row: usize,
        class: SymbolSet,
        follows: SymbolSet,
        target: Target,
    },
}

struct Layout<'a> {
    graph: &'a Graph<'a>,
    lookaheads: Vec<Lookahead>,
    /// How many ways lead to each node.
    ways_in: Vec<usize>,
    /// The first node of each state, and the state of each such node.
    heads: Vec<usize>,
    numbers: HashMap<usize, usize>,
    rows: usize,
}

pub(super) fn automaton(pattern: &Pattern) -> Result<Automaton, TooBig> {
    let graph = &Graph::new(pattern)?;
    let mut layout = Layout {
        graph,
        lookaheads: lookahead::lookaheads(graph),
        ways_in: ways_in(graph),
        heads: Vec::new(),
        numbers: HashMap::new(),
        rows: 0,
    };
    layout.target(graph.start);
    let mut states = Vec::new();
    while let Some(&head) = layout.heads.get(states.len()) {
        states.push(layout.state(head));
    }
    Ok(Automaton { states, rows: layout.rows, prefix: lookahead::prefix(graph) })
}

fn ways_in(graph: &Graph<'_>) -> Vec<usize> {
    let (mut ways, mut pending) = (vec![0; graph.nodes.len()], vec![graph.start]);
    while let Some(node) = pending.pop() {
        ways[node] += 1;
        if ways[node] == 1 {
            pending.extend(graph.nodes[node].successors());
        }
    }
    ways
}

impl Layout<'_> {
    fn target(&mut self, node: usize) -> Target {
        (node != ACCEPT).then(|| {
            *self.numbers.entry(node).or_insert_with(|| {
                self.heads.push(node);
                self.heads.len() - 1
            })
        })
    }

    fn new_row(&mut self) -> usize {
        self.rows += 1;
        self.rows - 1
    }

    fn state(&mut self, mut node: usize) -> State {
        let mut operations = Vec::new();
        if self.ways_in[node] > 1 && !matches!(self.graph.nodes[node], Node::Run(..)) {
            operations.push(Operation::Visit { row: self.new_row() });
        }
        loop {
            node = match self.graph.nodes[node] {
                Node::Accept | Node::Fail => unreachable!("no state starts with an end"),
                Node::One(class, next) => {
                    take(class, &mut operations);
                    next
                }
                Node::Open(number, next) => {
                    operations.push(Operation::Open(number));
                    next
                }
                Node::Close(number, next) => {
                    operations.push(Operation::Close(number));
                    next
                }
                Node::Split(first, second) => {
                    self.split(first, second, &mut operations);
                    first
                }
                Node::Run(class, next) => {
                    let Lookahead { symbols: follows, accepts } = self.lookaheads[next].clone();
                    let (row, class) = (self.new_row(), class.clone());
                    if !accepts && meet(&class, &follows) {
                        let exit =
                            Exit::TakeMost { row, class, follows, target: self.target(next) };
                        return State { operations, exit };
                    }
                    operations.push(Operation::TakeAll { row, class });
                    next
                }
            };
            if node == ACCEPT || self.ways_in[node] > 1 || operations.len() >= MOST_OPERATIONS {
                return State { operations, exit: Exit::Go(self.target(node)) };
            }
        }
    }

    fn split(&mut self, first: usize, second: usize, operations: &mut Vec<Operation>) {
        let (preferred, other) = (self.lookaheads[first].clone(), self.lookaheads[second].clone());
        if preferred.accepts {
            return;
        }
        let target = self.target(second);
        let both_can_start = other.accepts || meet(&preferred.symbols, &other.symbols);
        operations.push(Operation::Unless { class: preferred.symbols, target });
        if both_can_start {
            let guard = (!other.accepts).then_some(other.symbols);
            operations.push(Operation::OrElse { guard, target });
        }
    }
}

fn take(class: &SymbolSet, operations: &mut Vec<Operation>) {
    match (class.count(), operations.last_mut()) {
        (1, Some(Operation::Take(symbols))) => symbols.extend(class.first()),
        (1, _) => operations.push(Operation::Take(class.symbols().collect())),
        _ => operations.push(Operation::TakeOne(class.clone())),
    }
}
