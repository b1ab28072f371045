//! An automaton as the branches that its code takes: runs are skipped at once, chains of single
//! characters are compared at once, and ASCII is apart from the rest.

use crate::automata::{Dfa, DfaStateId, Numbering, SymbolSet, Transition};
use crate::graph::Graph;
use index_vec::{IndexVec, index_vec};

index_vec::define_index_type! {
    pub(super) struct NodeId = u32;
}

pub(super) const START: NodeId = NodeId::from_raw_unchecked(0);

pub(super) struct Branches {
    pub(super) nodes: IndexVec<NodeId, Node>,
}

pub(super) struct Node {
    pub(super) is_start: bool,
    /// Bytes that leave the automaton where it is.
    pub(super) skipped: SymbolSet,
    pub(super) arms: Vec<Arm>,
    /// Whether the text so far is the match if no arm fits.
    pub(super) accepts: bool,
    /// Whether an earlier, shorter match may have been remembered.
    pub(super) can_fall_back: bool,
}

pub(super) struct Arm {
    pub(super) test: Test,
    /// Whether the text so far matches, and what comes may not.
    pub(super) remembers: bool,
    pub(super) action: Action,
}

pub(super) enum Test {
    /// A character that starts with one of these bytes.
    Bytes(SymbolSet),
    /// One of these characters, none of them ASCII.
    Class(SymbolSet),
    Literal(String),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Action {
    Goto(NodeId),
    AcceptAfter,
    AcceptBefore,
    Fail,
}

impl Branches {
    pub(super) fn new(dfa: &Dfa) -> Self {
        let mut builder = Builder::new(dfa);
        let mut branches = Branches { nodes: IndexVec::new() };
        while let Some(state) = builder.states.get(branches.nodes.next_idx()) {
            branches.nodes.push(builder.node(state));
        }
        branches.mark_fallbacks();
        branches
    }

    pub(super) fn graph(&self) -> Graph<NodeId> {
        self.nodes.iter().map(|node| node.arms.iter().filter_map(Arm::target).collect()).collect()
    }

    fn mark_fallbacks(&mut self) {
        let after_a_match = self.arms().filter(|arm| arm.remembers).filter_map(Arm::target);
        for node in self.graph().postorder_from(after_a_match) {
            self.nodes[node].can_fall_back = true;
        }
    }

    fn arms(&self) -> impl Iterator<Item = &Arm> {
        self.nodes.iter().flat_map(|node| &node.arms)
    }

    fn skips(&self) -> bool {
        self.nodes.iter().any(|node| !node.skipped.is_empty())
    }

    pub(super) fn reads(&self) -> bool {
        self.skips() || self.arms().next().is_some()
    }

    pub(super) fn moves(&self) -> bool {
        self.skips() || self.arms().any(|arm| arm.target().is_some())
    }

    pub(super) fn can_match(&self) -> bool {
        self.reads() || self.nodes[START].accepts
    }

    pub(super) fn remembers(&self) -> bool {
        self.arms().any(|arm| arm.remembers)
    }
}

impl Arm {
    fn target(&self) -> Option<NodeId> {
        if let Action::Goto(target) = self.action { Some(target) } else { None }
    }
}

struct Builder<'a> {
    dfa: &'a Dfa,
    edges: IndexVec<DfaStateId, Vec<(SymbolSet, Transition)>>,
    /// How many edges lead to each state.
    entries: IndexVec<DfaStateId, usize>,
    /// The state of each node.
    states: Numbering<NodeId, DfaStateId>,
}

impl<'a> Builder<'a> {
    fn new(dfa: &'a Dfa) -> Self {
        let edges: IndexVec<_, _> = dfa.rows.indices().map(|state| dfa.edges(state)).collect();
        let mut entries = index_vec![0; edges.len()];
        entries[Dfa::START] = 1;
        for next in edges.iter().flatten().filter_map(|(_, transition)| transition.next) {
            entries[next] += 1;
        }
        Builder { dfa, edges, entries, states: Numbering::starting_with(Dfa::START) }
    }

    fn node(&mut self, state: DfaStateId) -> Node {
        let accepts = self.dfa.accepts_at_end(state).is_some();
        let mut node = Node {
            is_start: state == Dfa::START,
            skipped: SymbolSet::default(),
            arms: Vec::new(),
            accepts,
            can_fall_back: false,
        };
        if let Some((literal, next)) = self.literal_chain(state) {
            node.arms.push(Arm {
                test: Test::Literal(literal),
                remembers: false,
                action: self.goto(next),
            });
            return node;
        }
        for (set, transition) in self.edges[state].clone() {
            let next = transition.next;
            let remembers = transition.accepts.is_some()
                && next.is_some_and(|next| !self.dfa.always_accepts(next));
            let action = match next {
                Some(next) => self.goto(next),
                None if transition.accepts.is_some() == accepts => continue,
                None if accepts => Action::Fail,
                None => Action::AcceptBefore,
            };
            let (bytes, class) = split_off_ascii(&set);
            if next == Some(state) && !remembers && node.skipped.is_empty() {
                node.skipped = bytes;
            } else if !bytes.is_empty() {
                node.arms.push(Arm { test: Test::Bytes(bytes), remembers, action });
            }
            if !class.is_empty() {
                node.arms.push(Arm { test: Test::Class(class), remembers, action });
            }
        }
        node
    }

    fn goto(&mut self, state: DfaStateId) -> Action {
        let is_last = self.dfa.rows[state].iter().all(|transition| transition.next.is_none());
        if is_last && self.dfa.always_accepts(state) {
            return Action::AcceptAfter;
        }
        Action::Goto(self.states.id(state))
    }

    /// The text that has to follow `state`, if it is longer than a byte, and the state after it.
    fn literal_chain(&self, mut state: DfaStateId) -> Option<(String, DfaStateId)> {
        let mut literal = String::new();
        while let Some((character, next)) = self.only_way_on(state) {
            literal.push(character);
            state = next;
            if self.entries[state] > 1 {
                break;
            }
        }
        (literal.len() > 1).then_some((literal, state))
    }

    fn only_way_on(&self, state: DfaStateId) -> Option<(char, DfaStateId)> {
        if self.dfa.rows[state].iter().any(|transition| transition.accepts.is_some()) {
            return None;
        }
        let mut ways = self.edges[state].iter().filter(|(_, transition)| transition.next.is_some());
        let (set, transition) = ways.next()?;
        if set.count() > 1 || ways.next().is_some() {
            return None;
        }
        Some((char::from_u32(set.first()?)?, transition.next?))
    }
}

/// The bytes that settle that a character is in `set`, and the characters that need a closer look.
pub(super) fn split_off_ascii(set: &SymbolSet) -> (SymbolSet, SymbolSet) {
    let ascii = SymbolSet::ascii();
    let bytes = set.intersection(&ascii);
    let rest = set.without(&ascii);
    if rest == SymbolSet::any_char().without(&ascii) {
        (bytes.union(&SymbolSet::new([(0x80, 0xff)])), SymbolSet::default())
    } else {
        (bytes, rest)
    }
}
