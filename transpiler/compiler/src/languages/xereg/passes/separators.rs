//! Writes `a(x)±` out as `a (s* a)*`, and `a(x)@` as `(a(x)±|)`.

use crate::automata::SymbolSet;
use crate::languages::xereg::ast::{Function, Kind, Node, Program};
use crate::source::Span;

pub(super) fn expand(program: &mut Program) {
    let (first_new, mut moved) = (program.functions.len(), Vec::new());
    for root in program.roots_mut() {
        root.rewrite(&mut |node| {
            let span = node.span;
            let Kind::Separated { body, separators, required } = &mut node.kind else { return };
            let body = share(body.take(), first_new, &mut moved);
            let star =
                |body| Node::new(Kind::Repeat { body: Box::new(body), required: false }, span);
            let sequence = |items| Node::new(Kind::Sequence(items), span);
            let gap = separator(std::mem::take(separators), span).map(star);
            let later = sequence(gap.into_iter().chain([body.clone()]).collect());
            let some = sequence(vec![body, star(later)]);
            *node = match required {
                true => some,
                false => Node::new(Kind::Choice(vec![some, Node::empty(span)]), span),
            };
        });
    }
    program.functions.append(&mut moved);
}

/// A node for `body` that is cheap to copy. Copies of copies would double with each nesting.
fn share(body: Node, first_new: usize, moved: &mut Vec<Function>) -> Node {
    if body.parts().is_empty() {
        return body;
    }
    let (span, mut uses_parameter) = (body.span, false);
    body.walk(&mut |node| uses_parameter |= matches!(node.kind, Kind::Parameter));
    moved.push(Function { name: None, parameter: uses_parameter.then_some('x'), body, span });
    let argument = uses_parameter.then(|| Box::new(Node::new(Kind::Parameter, span)));
    Node::new(Kind::Call { function: first_new + moved.len() - 1, argument }, span)
}

/// The pattern for one character from `list`, unless that is empty.
fn separator(list: Vec<Node>, span: Span) -> Option<Node> {
    let sets: Vec<SymbolSet> = list.iter().filter_map(Node::as_set).collect();
    let set = SymbolSet::new(sets.iter().flat_map(|set| set.ranges().iter().copied()));
    let kind = if sets.len() == list.len() {
        (!set.is_empty()).then_some(Kind::Set(set))?
    } else {
        let (dots, texts): (Vec<_>, _) =
            list.into_iter().partition(|item| matches!(item.kind, Kind::Set(_)));
        Kind::OneOf { text: Box::new(Node::new(Kind::Joined(texts), span)), any: !dots.is_empty() }
    };
    Some(Node::new(kind, span))
}
