//! From the nodes of a graph to states. A state follows the preferred way until another joins it.

use super::lookahead::{Lookahead, lookaheads};
use crate::bug::bug;
use crate::languages::grammar::analysis::{Nfa, Node, NodeId};
use crate::languages::grammar::ir::{
    Automaton, Class, Exit, Operation, RowId, State, StateId, Target,
};
use index_vec::{IndexVec, index_vec};
use std::collections::HashMap;

/// A state ends after so many operations. That bounds the functions that `outline` makes of states.
const MOST_OPERATIONS: usize = 32;

struct Layout<'a> {
    nfa: &'a Nfa<'a>,
    lookaheads: IndexVec<NodeId, Lookahead>,
    ways_in: IndexVec<NodeId, usize>,
    first_nodes: IndexVec<StateId, NodeId>,
    /// The reverse of `first_nodes`.
    states: HashMap<NodeId, StateId>,
    rows: usize,
}

/// The start of a state.
#[derive(Default)]
struct Draft {
    operations: Vec<Operation>,
    /// A class that the next symbol has been found to be in.
    tested: Option<Class>,
}

pub(super) fn lay_out(nfa: &Nfa<'_>) -> Automaton {
    let mut layout = Layout {
        nfa,
        lookaheads: lookaheads(nfa),
        ways_in: ways_in(nfa),
        first_nodes: IndexVec::new(),
        states: HashMap::new(),
        rows: 0,
    };
    layout.target(nfa.start);
    let mut states: IndexVec<StateId, State> = IndexVec::new();
    // Laying out a state adds its targets to `first_nodes`.
    while let Some(&first_node) = layout.first_nodes.get(states.next_idx()) {
        states.push(layout.state(first_node));
    }
    Automaton { states, rows: layout.rows, states_per_function: None }
}

fn ways_in(nfa: &Nfa<'_>) -> IndexVec<NodeId, usize> {
    let edges = nfa.all_edges();
    let mut ways = index_vec![0; nfa.nodes.len()];
    ways[nfa.start] += 1;
    for node in edges.postorder_from([nfa.start]) {
        for &next in edges.successors(node) {
            ways[next] += 1;
        }
    }
    ways
}

impl Layout<'_> {
    fn target(&mut self, node: NodeId) -> Target {
        if node == Nfa::ACCEPT {
            return Target::Matched;
        }
        let state = self.states.entry(node).or_insert_with(|| self.first_nodes.push(node));
        Target::State(*state)
    }

    fn new_row(&mut self) -> RowId {
        let row = RowId::new(self.rows);
        self.rows += 1;
        row
    }

    fn state(&mut self, mut node: NodeId) -> State {
        let mut draft = Draft::default();
        // A run has a row of its own.
        let is_run = matches!(self.nfa.nodes[node], Node::Run { .. });
        if self.ways_in[node] > 1 && !is_run {
            draft.operations.push(Operation::Visit(self.new_row()));
        }
        loop {
            node = match self.nfa.nodes[node] {
                Node::Accept | Node::Fail => bug("no state runs into an end of the graph"),
                Node::One { class, next } => {
                    let starts_list = matches!(self.nfa.nodes[next], Node::One { .. });
                    draft.take_one(class, starts_list);
                    next
                }
                Node::Open { capture, next } => {
                    draft.operations.push(Operation::Open(capture));
                    next
                }
                Node::Close { capture, next } => {
                    draft.operations.push(Operation::Close(capture));
                    next
                }
                Node::Split { preferred, other } => {
                    self.split(preferred, other, &mut draft);
                    preferred
                }
                Node::Run { class, next } => {
                    let row = self.new_row();
                    let class = class.clone();
                    let Lookahead { symbols: follows, accepts } = self.lookaheads[next].clone();
                    if !accepts && class.meets(&follows) {
                        let target = self.target(next);
                        return draft.finish(Exit::TakeMost { row, class, follows, target });
                    }
                    draft.operations.push(Operation::TakeAll { row, class });
                    draft.tested = None;
                    next
                }
            };
            let is_full = draft.operations.len() >= MOST_OPERATIONS;
            if node == Nfa::ACCEPT || self.ways_in[node] > 1 || is_full {
                return draft.finish(Exit::Go(self.target(node)));
            }
        }
    }

    /// Adds what leaves the preferred way for the other, at once or after it has failed.
    fn split(&mut self, preferred_node: NodeId, other_node: NodeId, draft: &mut Draft) {
        let preferred = self.lookaheads[preferred_node].clone();
        let other = self.lookaheads[other_node].clone();
        if preferred.accepts {
            return;
        }
        if !draft.has_tested(&preferred.symbols) {
            let class = preferred.symbols.clone();
            draft.operations.push(Operation::Unless { class, target: self.target(other_node) });
            draft.tested = Some(preferred.symbols.clone());
        }
        if other.accepts || preferred.symbols.meets(&other.symbols) {
            let needs_guard = !other.accepts && !draft.has_tested(&other.symbols);
            let guard = needs_guard.then_some(other.symbols);
            draft.operations.push(Operation::OrElse { guard, target: self.target(other_node) });
        }
    }
}

impl Draft {
    /// Whether the next symbol is sure to be in `class`.
    fn has_tested(&self, class: &Class) -> bool {
        self.tested.as_ref().is_some_and(|tested| tested.is_within(class))
    }

    /// A symbol that `starts_list`, as `a` does in `[a b]`, is taken together with the others.
    fn take_one(&mut self, class: &Class, starts_list: bool) {
        let is_tested = self.has_tested(class);
        self.tested = None;
        match class.only_symbol() {
            Some(symbol) if starts_list || !is_tested => match self.operations.last_mut() {
                Some(Operation::Take(symbols)) => symbols.push(symbol),
                _ => self.operations.push(Operation::Take(vec![symbol])),
            },
            _ if is_tested => self.operations.push(Operation::TakeTested),
            _ => self.operations.push(Operation::TakeOne(class.clone())),
        }
    }

    fn finish(self, exit: Exit) -> State {
        State { operations: self.operations, exit }
    }
}
