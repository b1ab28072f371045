//! Replaces a call by the function's body if the result is regular, so that one automaton can span
//! both. Any other call stays a call.

use super::simplify::simplify;
use crate::context::MAX_NESTING;
use crate::graph::postorder;
use crate::languages::xereg::ast::{Kind, Node, Program};

/// The most nodes that one call can become, and that all together can.
const MOST_NODES: usize = 20_000;
const BUDGET: usize = 200_000;

/// The measures of a pattern that is regular, if its parameter is.
#[derive(Clone, Copy)]
struct Size {
    nodes: usize,
    parameters: usize,
    depth: usize,
}

struct Inliner {
    /// For each function that is done and regular. One on a cycle never is: it keeps a call.
    bodies: Vec<Option<(Node, Size)>>,
    budget: usize,
}

pub(super) fn inline(program: &mut Program) {
    let mut inliner = Inliner { bodies: vec![None; program.functions.len()], budget: BUDGET };
    let reached = program.reached();
    for index in postorder(&program.call_graph()).into_iter().filter(|&index| reached[index]) {
        let body = &mut program.functions[index].body;
        inliner.inline_calls(body);
        inliner.bodies[index] = size(body).map(|size| (body.clone(), size));
    }
    inliner.inline_calls(&mut program.main);
}

impl Inliner {
    fn inline_calls(&mut self, root: &mut Node) {
        root.rewrite(&mut |node| {
            if let Some(body) = self.body_for(node) {
                *node = body;
            }
        });
        simplify(root);
    }

    fn body_for(&mut self, call: &Node) -> Option<Node> {
        let Kind::Call { function, argument } = &call.kind else { return None };
        let (body, own) = self.bodies[*function].as_ref()?;
        let given = match argument {
            Some(argument) if own.parameters > 0 => size(argument)?,
            _ => Size { nodes: 0, parameters: 0, depth: 0 },
        };
        let nodes = own.nodes + own.parameters * given.nodes;
        if nodes > MOST_NODES || own.depth + given.depth > MAX_NESTING {
            return None;
        }
        // A class in place of a call is no growth.
        self.budget = self.budget.checked_sub(nodes - 1)?;
        let mut body = body.clone();
        body.rewrite(&mut |node| {
            if let (Kind::Parameter, Some(argument)) = (&node.kind, argument) {
                *node = (**argument).clone();
            }
        });
        body.rewrite(&mut |node| node.span = call.span);
        Some(body)
    }
}

fn size(node: &Node) -> Option<Size> {
    let parameters = match node.kind {
        Kind::Parameter => 1,
        Kind::Char(_) | Kind::Set(_) | Kind::Start | Kind::End => 0,
        Kind::Sequence(_) | Kind::Choice(_) | Kind::Repeat { .. } | Kind::Condition { .. } => 0,
        _ => return None,
    };
    // A large class weighs what its copy does.
    let nodes = if let Kind::Set(set) = &node.kind { 1 + set.ranges().len() / 16 } else { 1 };
    node.parts().into_iter().try_fold(Size { nodes, parameters, depth: 1 }, |sum, part| {
        let part = size(part)?;
        Some(Size {
            nodes: sum.nodes + part.nodes,
            parameters: sum.parameters + part.parameters,
            depth: sum.depth.max(part.depth + 1),
        })
    })
}
