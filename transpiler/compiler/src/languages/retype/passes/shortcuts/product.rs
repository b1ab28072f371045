//! The automaton of an option, run beside those of the types that its subject is known to have.

use crate::automata::{
    Alphabet, Dfa, DfaStateId, Numbering, PatternId, Rows, SymbolSet, Transition,
};
use crate::graph::Graph;
use index_vec::IndexVec;
use std::rc::Rc;

/// A larger product gets no shortcut.
const MOST_NODES: usize = 256;

index_vec::define_index_type! { struct NodeId = u32; }

/// The states after some text with which the subject can start.
#[derive(Clone, Eq, Hash, PartialEq)]
struct States {
    /// `None` if that is dead.
    option: Option<DfaStateId>,
    subject: Vec<DfaStateId>,
}

struct Node {
    option: Option<DfaStateId>,
    /// For each class. `None` where the subject cannot go on with that.
    next: Vec<Option<NodeId>>,
    /// Whether a subject that ends here is of the option. `None` if none does.
    verdict: Option<bool>,
}

/// An automaton that reports a match for just those subjects that `option` accepts. `None` unless it
/// can stop sooner than that.
pub(super) fn shortened(option: &Dfa, subject: &[Rc<Dfa>], budget: &mut usize) -> Option<Dfa> {
    let all = subject.iter().map(|dfa| &**dfa).chain([option]);
    let alphabet = Alphabet::new(&SymbolSet::any_char(), all.flat_map(|dfa| &dfa.alphabet.classes));
    let nodes = nodes(option, subject, &alphabet, budget)?;
    let edges: Graph<NodeId> =
        nodes.iter().map(|node| node.next.iter().flatten().copied().collect()).collect();
    let reversed = edges.reversed();
    let leading_to = |verdict| {
        reversed.reached_from(nodes.indices().filter(|&id| nodes[id].verdict == Some(verdict)))
    };
    let can_pass = leading_to(true);
    let can_fail = leading_to(false);

    let is_settled = |id: NodeId| can_pass[id] != can_fail[id];
    let stops_sooner = nodes
        .indices()
        .any(|id| is_settled(id) && nodes[id].option.is_some_and(|state| reads_on(option, state)));
    stops_sooner.then(|| Dfa { alphabet, rows: rows(&nodes, &can_pass, &can_fail) })
}

/// Whether `dfa` has to look at the rest of the text after `state`.
fn reads_on(dfa: &Dfa, state: DfaStateId) -> bool {
    let transitions = &dfa.rows[state][..dfa.alphabet.classes.len()];
    let takes_anything = transitions.iter().all(|transition| transition.next == Some(state));
    !takes_anything && transitions.iter().any(|transition| transition.next.is_some())
}

fn nodes(
    option: &Dfa,
    subject: &[Rc<Dfa>],
    alphabet: &Alphabet,
    budget: &mut usize,
) -> Option<IndexVec<NodeId, Node>> {
    // For each class, its column in `option`, and those in `subject`.
    let columns_for = |symbol| {
        let in_subject: Vec<usize> = subject.iter().map(|dfa| dfa.column(Some(symbol))).collect();
        (option.column(Some(symbol)), in_subject)
    };
    let classes: Vec<_> = alphabet.representatives().map(columns_for).collect();
    let start = States { option: Some(Dfa::START), subject: vec![Dfa::START; subject.len()] };
    let mut numbering = Numbering::starting_with(start);
    let mut nodes: IndexVec<NodeId, Node> = IndexVec::new();
    while let Some(states) = numbering.get(nodes.next_idx()) {
        *budget = budget.saturating_sub(alphabet.classes.len());
        if *budget == 0 || numbering.len() > MOST_NODES {
            return None;
        }
        let in_subject = || subject.iter().zip(states.subject.iter().copied());
        let mut next = Vec::new();
        for (option_column, subject_columns) in &classes {
            let steps = in_subject().zip(subject_columns);
            let later: Option<Vec<_>> =
                steps.map(|((dfa, state), &column)| dfa.rows[state][column].next).collect();
            let in_option = states.option.and_then(|state| option.rows[state][*option_column].next);
            next.push(later.map(|subject| numbering.id(States { option: in_option, subject })));
        }
        let can_end = in_subject().all(|(dfa, state)| dfa.accepts_at_end(state).is_some());
        let passes = states.option.is_some_and(|state| option.accepts_at_end(state).is_some());
        nodes.push(Node { option: states.option, next, verdict: can_end.then_some(passes) });
    }
    Some(nodes)
}

/// A state for each node that is still open, and one, numbered as `None`, for all that have passed.
fn rows(
    nodes: &IndexVec<NodeId, Node>,
    can_pass: &IndexVec<NodeId, bool>,
    can_fail: &IndexVec<NodeId, bool>,
) -> Rows {
    let matched = Transition { next: None, accepts: Some(PatternId::new(0)) };
    let if_open = |node: NodeId| Some(node).filter(|&node| can_fail[node]);
    let first = NodeId::new(0);
    let mut states = Numbering::starting_with(if_open(first));
    let mut rows = Rows::new();
    while let Some(state) = states.get(rows.next_idx()) {
        let Some(node) = state else {
            rows.push(vec![matched; nodes[first].next.len() + 1]);
            continue;
        };
        let mut row = Vec::new();
        for next in &nodes[node].next {
            let next = next.filter(|&next| can_pass[next]).map(|next| states.id(if_open(next)));
            row.push(Transition { next, accepts: None });
        }
        row.push(if nodes[node].verdict == Some(true) { matched } else { Transition::default() });
        rows.push(row);
    }
    rows
}
