//! Turns a long list into a shallow tree of short ones. Each becomes a Rust function, so that none
//! grows too large for rustc, and closures do not nest deeply.

use super::facts;
use crate::languages::xereg::ast::{Kind, Node};
use crate::languages::xereg::plan::Plan;

const MOST_PARTS: usize = 24;

pub(super) fn chunk(root: &mut Node) {
    root.rewrite(&mut |node| {
        let (parts, gather): (_, fn(Vec<Node>) -> Node) = match &mut node.kind {
            Kind::Sequence(items) => (items, sequence),
            Kind::Choice(options) => (options, choice),
            Kind::Joined(parts) => (parts, joined),
            _ => return,
        };
        while parts.len() > MOST_PARTS {
            let mut rest = std::mem::take(parts).into_iter();
            while rest.len() > 0 {
                parts.push(gather(rest.by_ref().take(MOST_PARTS).collect()));
            }
        }
    });
}

/// One node for neighbouring items of a sequence, whose facts and follow are known.
pub(super) fn sequence(items: Vec<Node>) -> Node {
    let plan = Plan { facts: facts::sequence(&items), ..items[items.len() - 1].plan };
    gathered(items, Kind::Sequence, plan)
}

/// The same for the options of a choice.
pub(super) fn choice(options: Vec<Node>) -> Node {
    let plan = Plan { facts: facts::choice(&options), ..options[0].plan };
    gathered(options, Kind::Choice, plan)
}

fn joined(parts: Vec<Node>) -> Node {
    let plan = Plan { facts: facts::sequence(&parts), ..parts[0].plan };
    gathered(parts, Kind::Joined, plan)
}

fn gathered(mut parts: Vec<Node>, kind: fn(Vec<Node>) -> Kind, plan: Plan) -> Node {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    let span = parts[0].span.to(parts[parts.len() - 1].span);
    Node { kind: kind(parts), span, plan }
}
