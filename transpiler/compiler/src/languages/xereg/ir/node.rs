//! Making nodes, walking them, and asking about them.

use super::{Facts, Follow, Group, Kind, Memo, Node, Regular, Search, Strategy, Subject};
use crate::automata::{Prefilter, SymbolSet};
use crate::bug::OrBug;
use crate::source::Span;
use crate::walk::{Tree, TreeMut};
use std::mem::{replace, take};

/// The direct parts of a node, by shared or by mutable reference.
macro_rules! parts {
    ($kind:expr, $($borrow:tt)+) => {
        match $($borrow)+ $kind {
            Kind::Char(_) | Kind::Set(_) | Kind::Start | Kind::End | Kind::Stop
            | Kind::Parameter | Kind::Call { argument: None, .. } | Kind::AnyOrder(_)
            | Kind::Jump(_) | Kind::Regular(_) | Kind::Literal(_) | Kind::Group(_) => Vec::new(),
            Kind::Sequence(parts) | Kind::Choice(parts) | Kind::Joined(parts) => {
                Vec::from_iter(parts)
            }
            Kind::Repeat { body: part, .. }
            | Kind::Complement(part)
            | Kind::Call { argument: Some(part), .. }
            | Kind::Define { value: part, .. }
            | Kind::OneOf { text: part, .. }
            | Kind::Edited { text: part, .. } => vec![$($borrow)+ **part],
            Kind::Condition { then, otherwise, .. } => {
                vec![$($borrow)+ **then, $($borrow)+ **otherwise]
            }
            Kind::Search(search) | Kind::Without(search) => {
                let mut parts = Vec::from_iter($($borrow)+ search.prelude);
                parts.push($($borrow)+ search.pattern);
                parts
            }
        }
    };
}

impl Tree for Node {
    fn parts(&self) -> Vec<&Node> {
        parts!(self.kind, &)
    }
}

impl TreeMut for Node {
    fn parts_mut(&mut self) -> Vec<&mut Node> {
        parts!(self.kind, &mut)
    }
}

impl Node {
    pub(crate) fn new(kind: Kind, span: Span) -> Self {
        Node {
            kind,
            span,
            facts: Facts::UNKNOWN,
            follow: Follow::UNKNOWN,
            is_committed: false,
            closes_choice: false,
        }
    }

    /// The pattern that matches the empty text, and so always succeeds.
    pub(crate) fn empty(span: Span) -> Self {
        Node::new(Kind::Sequence(Vec::new()), span)
    }

    /// A list of one or more `parts`. A lone part stands for itself.
    pub(crate) fn list(kind: fn(Vec<Node>) -> Kind, mut parts: Vec<Node>) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let span = Node::span_of(&parts);
        Node::new(kind(parts), span)
    }

    /// The text of characters and group terms, one after the other.
    pub(crate) fn text(mut parts: Vec<Node>) -> Self {
        let is_char = |part: &Node| part.as_char().is_some();
        let literal = |run: &[Node]| Kind::Literal(run.iter().filter_map(Node::as_char).collect());
        merge_runs(&mut parts, is_char, literal);
        Node::list(Kind::Joined, parts)
    }

    pub(crate) fn search(subject: Subject, pattern: Node, span: Span) -> Self {
        let is_probe = matches!(subject, Subject::Probe(_));
        let strategy = if is_probe { Strategy::Once } else { Strategy::EachStart };
        let search = Search::new(subject, pattern, strategy);
        Node::new(Kind::Search(Box::new(search)), span)
    }

    /// What covers one or more `nodes`, which need not be in the order of the source.
    pub(crate) fn span_of(nodes: &[Node]) -> Span {
        nodes.iter().map(|node| node.span).reduce(Span::to).or_bug("a merged list has a node")
    }

    pub(crate) fn take(&mut self) -> Node {
        replace(self, Node::empty(self.span))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.items().is_empty()
    }

    /// The items of a sequence, or else the node itself.
    pub(crate) fn items(&self) -> &[Node] {
        if let Kind::Sequence(items) = &self.kind { items } else { std::slice::from_ref(self) }
    }

    pub(crate) fn into_items(self) -> Vec<Node> {
        if let Kind::Sequence(items) = self.kind { items } else { vec![self] }
    }

    /// For an option: the position of the item that closes its choice.
    pub(crate) fn cut(&self) -> Option<usize> {
        self.items().iter().position(|item| item.closes_choice)
    }

    pub(crate) fn as_char(&self) -> Option<char> {
        if let Kind::Char(character) = self.kind { Some(character) } else { None }
    }

    /// Whether it is a literal character or a class.
    pub(crate) fn is_character(&self) -> bool {
        matches!(self.kind, Kind::Char(_) | Kind::Set(_))
    }

    /// The characters that it matches, if it is one character.
    pub(crate) fn as_set(&self) -> Option<SymbolSet> {
        match &self.kind {
            Kind::Char(character) => Some(SymbolSet::single(*character)),
            Kind::Set(set) => Some(set.clone()),
            _ => None,
        }
    }

    /// Its text, if it is only literal characters.
    pub(crate) fn as_literal(&self) -> Option<String> {
        self.items().iter().map(Node::as_char).collect()
    }

    /// Whether it is a repeated character or class, such as `(a|b)+`.
    pub(crate) fn is_run(&self) -> bool {
        matches!(&self.kind, Kind::Repeat { body, .. } if body.is_character())
    }

    /// Whether it is an `{a ~ x}`.
    pub(crate) fn is_probe(&self) -> bool {
        matches!(&self.kind, Kind::Search(search) if matches!(search.subject, Subject::Probe(_)))
    }

    /// The group that the node itself reads.
    pub(crate) fn group_read(&self) -> Option<Group> {
        match &self.kind {
            Kind::Group(group) | Kind::AnyOrder(group) => Some(*group),
            Kind::Search(search) => search.subject.group(),
            _ => None,
        }
    }

    /// Whether a way of matching other than its first can matter. Its code then needs the rest of the
    /// match as an argument.
    pub(crate) fn branches(&self) -> bool {
        !self.is_committed && self.kind.can_have_several_ways()
    }
}

impl Search {
    pub(crate) fn new(subject: Subject, pattern: Node, strategy: Strategy) -> Self {
        Search {
            subject,
            prelude: Vec::new(),
            pattern,
            strategy,
            prefilter: Prefilter::default(),
            group_needle: None,
            memo: Memo::Never,
        }
    }
}

impl Kind {
    pub(crate) fn can_have_several_ways(&self) -> bool {
        match self {
            Kind::Sequence(items) => !items.is_empty(),
            Kind::Choice(_) | Kind::Repeat { .. } | Kind::Condition { .. } => true,
            Kind::Complement(_) | Kind::Without(_) | Kind::Parameter | Kind::Call { .. } => true,
            Kind::Regular(regular) => !matches!(regular, Regular::Single(_)),
            Kind::Char(_) | Kind::Set(_) | Kind::Start | Kind::End | Kind::Stop => false,
            Kind::Define { .. } | Kind::AnyOrder(_) | Kind::OneOf { .. } => false,
            Kind::Literal(_) | Kind::Group(_) | Kind::Search(_) => false,
            Kind::Edited { .. } | Kind::Joined(_) | Kind::Jump(_) => false,
        }
    }
}

/// The characters that the literal characters and classes among `nodes` match.
pub(crate) fn union(nodes: &[Node]) -> SymbolSet {
    let sets = nodes.iter().filter_map(Node::as_set);
    SymbolSet::new(sets.flat_map(|set| set.ranges().to_vec()))
}

/// Replaces each longest run of nodes that `fit` by one node.
pub(crate) fn merge_runs(
    nodes: &mut Vec<Node>,
    fit: fn(&Node) -> bool,
    merge: fn(&[Node]) -> Kind,
) {
    let mut rest = take(nodes).into_iter().peekable();
    while let Some(node) = rest.next() {
        if !fit(&node) {
            nodes.push(node);
            continue;
        }
        let mut run = vec![node];
        while let Some(next) = rest.next_if(fit) {
            run.push(next);
        }
        nodes.push(Node::new(merge(&run), Node::span_of(&run)));
    }
}
