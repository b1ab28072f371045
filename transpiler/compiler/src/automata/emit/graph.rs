//! An automaton as the branches that its code takes: runs are skipped at once, chains of single
//! characters are compared at once, and ASCII is apart from the rest.

use crate::automata::{Dfa, SymbolSet, Transition};
use std::collections::HashMap;

/// The start is node 0.
pub(super) struct Graph {
    pub(super) nodes: Vec<Node>,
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
    Goto(usize),
    AcceptAfter,
    AcceptBefore,
    Fail,
}

impl Graph {
    pub(super) fn new(dfa: &Dfa) -> Self {
        let edges: Vec<_> = (0..dfa.rows.len()).map(|state| dfa.edges(state)).collect();
        let mut entries = vec![0; edges.len()];
        entries[0] = 1;
        for next in edges.iter().flatten().filter_map(|(_, transition)| transition.next) {
            entries[next as usize] += 1;
        }
        let mut builder = Builder {
            dfa,
            edges: &edges,
            entries,
            states: vec![0],
            numbers: HashMap::from([(0, 0)]),
        };
        let mut graph = Graph { nodes: Vec::new() };
        while let Some(&state) = builder.states.get(graph.nodes.len()) {
            graph.nodes.push(builder.node(state));
        }
        graph.mark_fallbacks();
        graph
    }

    fn mark_fallbacks(&mut self) {
        let mut pending: Vec<usize> =
            self.arms().filter(|arm| arm.remembers).filter_map(Arm::target).collect();
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut self.nodes[index].can_fall_back, true) {
                pending.extend(self.nodes[index].targets());
            }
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
        self.reads() || self.nodes[0].accepts
    }

    pub(super) fn remembers(&self) -> bool {
        self.arms().any(|arm| arm.remembers)
    }
}

impl Node {
    /// The next node of each arm that has one.
    pub(super) fn targets(&self) -> impl Iterator<Item = usize> {
        self.arms.iter().filter_map(Arm::target)
    }
}

impl Arm {
    fn target(&self) -> Option<usize> {
        if let Action::Goto(target) = self.action { Some(target) } else { None }
    }
}

struct Builder<'a> {
    dfa: &'a Dfa,
    edges: &'a [Vec<(SymbolSet, Transition)>],
    /// How many edges lead to each state.
    entries: Vec<usize>,
    /// The state of each node, and the node of each state.
    states: Vec<usize>,
    numbers: HashMap<usize, usize>,
}

impl Builder<'_> {
    fn node(&mut self, state: usize) -> Node {
        let accepts = self.dfa.accepts_at_end(state).is_some();
        let mut node = Node {
            is_start: state == 0,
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
        for (set, transition) in &self.edges[state] {
            let next = transition.next.map(|next| next as usize);
            let remembers =
                transition.accepts.is_some() && next.is_some_and(|next| !self.always_accepts(next));
            let action = match next {
                Some(next) => self.goto(next),
                None if transition.accepts.is_some() == accepts => continue,
                None if accepts => Action::Fail,
                None => Action::AcceptBefore,
            };
            let (bytes, class) = split_off_ascii(set);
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

    fn always_accepts(&self, state: usize) -> bool {
        self.dfa.rows[state].iter().all(|transition| transition.accepts.is_some())
    }

    fn goto(&mut self, state: usize) -> Action {
        if self.dfa.rows[state]
            .iter()
            .all(|transition| transition.accepts.is_some() && transition.next.is_none())
        {
            return Action::AcceptAfter;
        }
        Action::Goto(*self.numbers.entry(state).or_insert_with(|| {
            self.states.push(state);
            self.states.len() - 1
        }))
    }

    /// The text that has to follow `state`, if it is longer than a byte, and the state after it.
    fn literal_chain(&self, mut state: usize) -> Option<(String, usize)> {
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

    fn only_way_on(&self, state: usize) -> Option<(char, usize)> {
        if self.dfa.rows[state].iter().any(|transition| transition.accepts.is_some()) {
            return None;
        }
        let mut ways = self.edges[state].iter().filter(|(_, transition)| transition.next.is_some());
        let (set, transition) =
            ways.next().filter(|(set, _)| set.count() == 1 && ways.next().is_none())?;
        Some((char::from_u32(set.first()?)?, transition.next? as usize))
    }
}

/// The bytes that settle that a character is in `set`, and the characters that need a closer look.
fn split_off_ascii(set: &SymbolSet) -> (SymbolSet, SymbolSet) {
    let ascii = SymbolSet::new([(0, 0x7f)]);
    let (bytes, rest) = (set.intersection(&ascii), set.without(&ascii));
    if rest == SymbolSet::any_char().without(&ascii) {
        (bytes.union(&SymbolSet::new([(0x80, 0xff)])), SymbolSet::default())
    } else {
        (bytes, rest)
    }
}
