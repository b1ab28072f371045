//! Writes `a(x)±` out as `a (s* a)*`, where `s` is one character from `x`, and `a(x)@` as `(a(x)±|)`.

use crate::languages::xereg::ir::{Kind, Node, union};
use crate::source::Span;

pub(super) struct Separated {
    pub(super) body: Node,
    /// Characters, `.`s and group terms.
    pub(super) separators: Vec<Node>,
    pub(super) required: bool,
    pub(super) span: Span,
}

pub(super) fn expand(separated: Separated) -> Node {
    let Separated { body, separators, required, span } = separated;
    let node = |kind| Node::new(kind, span);
    let star = |body| node(Kind::Repeat { body: Box::new(body), required: false });
    let later_round = if separators.is_empty() {
        body.clone()
    } else {
        let gap = star(node(one_of(separators)));
        node(Kind::Sequence(vec![gap, body.clone()]))
    };
    let some = node(Kind::Sequence(vec![body, star(later_round)]));
    if required { some } else { node(Kind::Choice(vec![some, Node::empty(span)])) }
}

fn one_of(mut separators: Vec<Node>) -> Kind {
    if separators.iter().all(Node::is_character) {
        return Kind::Set(union(&separators));
    }
    let is_dot = |separator: &Node| matches!(separator.kind, Kind::Set(_));
    let any = separators.iter().any(is_dot);
    separators.retain(|separator| !is_dot(separator));
    Kind::OneOf { text: Box::new(Node::text(separators)), any }
}
