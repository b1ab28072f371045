//! What can be asked of a node.

use super::{Brackets, Kind, Node};
use crate::automata::SymbolSet;
use crate::source::Span;
use crate::walk::Tree;

impl Tree for Node {
    fn parts(&self) -> Vec<&Node> {
        match &self.kind {
            Kind::Char(_) | Kind::Any | Kind::Start | Kind::End | Kind::Stop => Vec::new(),
            Kind::Parameter(_) | Kind::Group(_) | Kind::AnyOrder(_) | Kind::Join => Vec::new(),
            Kind::Sequence(parts) | Kind::Choice(parts) => parts.iter().collect(),
            Kind::Repeat { body: part, .. }
            | Kind::Complement(part)
            | Kind::Edited { term: part, .. } => vec![part],
            Kind::Parenthesized(enclosed)
            | Kind::Define { value: enclosed, .. }
            | Kind::SubMatch { pattern: enclosed, .. }
            | Kind::Probe { pattern: enclosed, .. } => vec![&enclosed.inside],
            Kind::Separated { body, separators, .. } => vec![body, &separators.inside],
            Kind::Condition(condition) => {
                condition.tested.iter().chain([&condition.then, &condition.otherwise]).collect()
            }
            Kind::Function(function) => vec![&function.body.inside],
            Kind::Call { argument, .. } => argument.iter().map(|given| &*given.inside).collect(),
        }
    }
}

impl Node {
    /// A node whose span covers `token`, which is one of its own, and all that it holds.
    pub(crate) fn new(kind: Kind, token: Span) -> Self {
        let node = Node { kind, span: token };
        let parts = node.parts().into_iter().map(|part| part.span);
        let brackets = node.brackets().map(Brackets::span);
        let span = parts.chain(brackets).chain(node.names()).fold(token, Span::to);
        Node { span, ..node }
    }

    /// Its own pair of brackets.
    pub(super) fn brackets(&self) -> Option<Brackets> {
        match &self.kind {
            Kind::Parenthesized(enclosed)
            | Kind::Separated { separators: enclosed, .. }
            | Kind::Call { argument: Some(enclosed), .. }
            | Kind::Define { value: enclosed, .. }
            | Kind::SubMatch { pattern: enclosed, .. }
            | Kind::Probe { pattern: enclosed, .. } => Some(enclosed.brackets),
            Kind::Condition(condition) => Some(condition.brackets),
            Kind::Function(function) => Some(function.body.brackets),
            _ => None,
        }
    }

    /// Where it defines or uses a name itself.
    pub(super) fn names(&self) -> Vec<Span> {
        match &self.kind {
            Kind::Function(function) => {
                let names = [function.name].into_iter().chain(function.parameter);
                names.map(|name| name.span).collect()
            }
            Kind::Parameter(name) | Kind::Call { function: name, .. } => vec![name.span],
            Kind::Define { group, .. }
            | Kind::Group(group)
            | Kind::AnyOrder(group)
            | Kind::SubMatch { group, .. }
            | Kind::Probe { group, .. } => vec![group.span],
            _ => Vec::new(),
        }
    }

    /// The items of a sequence, without any joining `+`, or else the node itself.
    pub(crate) fn items(&self) -> impl Iterator<Item = &Node> + Clone {
        let items = match &self.kind {
            Kind::Sequence(items) => items,
            _ => std::slice::from_ref(self),
        };
        items.iter().filter(|item| !matches!(item.kind, Kind::Join))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.items().next().is_none()
    }

    /// Whether it is a group term, and so stands for a text.
    pub(crate) fn is_term(&self) -> bool {
        matches!(self.kind, Kind::Group(_) | Kind::SubMatch { .. } | Kind::Edited { .. })
    }

    /// The characters that it matches, if it is a literal character or `.`.
    pub(crate) fn as_set(&self) -> Option<SymbolSet> {
        match self.kind {
            Kind::Char(character) => Some(SymbolSet::single(character)),
            Kind::Any => Some(SymbolSet::any_char()),
            _ => None,
        }
    }
}

/// Whether `nodes` are literal characters and group terms, with at least one group term.
pub(crate) fn is_text<'a>(mut nodes: impl Iterator<Item = &'a Node> + Clone) -> bool {
    let has_term = nodes.clone().any(Node::is_term);
    has_term && nodes.all(|node| node.is_term() || matches!(node.kind, Kind::Char(_)))
}

/// The characters that the literal characters and `.`s among `nodes` match.
pub(crate) fn union<'a>(nodes: impl IntoIterator<Item = &'a Node>) -> SymbolSet {
    let sets = nodes.into_iter().filter_map(Node::as_set);
    SymbolSet::new(sets.flat_map(|set| set.ranges().to_vec()))
}
