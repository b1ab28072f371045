//! Replaces a call by the function's body if the result is regular, so that one automaton can span
//! both. Any other call stays a call.
//!
//! ```text
//! [f ~ x @x b] {f.a}+
//! ```
//! ```text
//! one or more
//!   call f
//!     'a'
//! ```
//! ```text
//! one or more
//!   sequence
//!     'a'
//!     'b'
//! ```

use super::simplify::simplify;
use crate::context::MAX_NESTING;
use crate::languages::xereg::analysis::{call_graph, reached_functions};
use crate::languages::xereg::ir::{FunctionId, Kind, Node, Program};
use crate::walk::{Tree, TreeMut};
use index_vec::{IndexVec, index_vec};

/// The most nodes that one call can become, and that all together can. Functions that each call the
/// next one twice would otherwise grow exponentially.
const MOST_NODES: usize = 20_000;
const BUDGET: usize = 200_000;
/// So many ranges of a class count as one more node, so that copies of a huge class are bounded too.
const RANGES_PER_NODE: usize = 16;

/// The measures of a pattern that is regular, if its parameter is.
#[derive(Clone, Copy, Default)]
struct Size {
    nodes: usize,
    parameters: usize,
    depth: usize,
}

#[derive(Clone)]
struct RegularBody {
    body: Node,
    size: Size,
}

struct Inliner {
    /// For each function that is done and regular. One on a cycle never is: it keeps a call.
    bodies: IndexVec<FunctionId, Option<RegularBody>>,
    budget: usize,
}

pub(super) fn run(program: &mut Program) {
    if program.functions.is_empty() {
        return;
    }
    let mut inliner = Inliner { bodies: index_vec![None; program.functions.len()], budget: BUDGET };
    let is_reached = reached_functions(program);
    for function in call_graph(program).postorder() {
        if is_reached[function] {
            let body = &mut program.functions[function].body;
            inliner.inline_calls(body);
            inliner.bodies[function] = RegularBody::of(body);
        }
    }
    inliner.inline_calls(&mut program.main);
}

impl RegularBody {
    fn of(body: &Node) -> Option<Self> {
        if !body.nodes().all(is_regular) {
            return None;
        }
        // A class that is made of other classes is to be measured and copied as one node.
        let mut body = body.clone();
        simplify(&mut body);
        Some(RegularBody { size: size(&body)?, body })
    }
}

impl Inliner {
    fn inline_calls(&mut self, root: &mut Node) {
        root.rewrite(&mut |node| {
            if let Some(body) = self.body_for(node) {
                *node = body;
            }
        });
    }

    fn body_for(&mut self, call: &Node) -> Option<Node> {
        let Kind::Call { function, argument } = &call.kind else { return None };
        let RegularBody { body, size: own } = self.bodies[*function].as_ref()?;
        let given = match argument {
            Some(argument) if own.parameters > 0 => size(argument)?,
            _ => Size::default(),
        };
        let nodes = own.nodes + own.parameters * given.nodes;
        if nodes > MOST_NODES || own.depth + given.depth > MAX_NESTING {
            return None;
        }
        // The call was a node too, so a class in its place costs nothing.
        self.budget = self.budget.checked_sub(nodes - 1)?;
        let mut body = body.clone();
        if let Some(argument) = argument {
            substitute(&mut body, argument);
        }
        body.rewrite(&mut |node| node.span = call.span);
        Some(body)
    }
}

fn substitute(body: &mut Node, argument: &Node) {
    body.rewrite(&mut |node| {
        if matches!(node.kind, Kind::Parameter) {
            *node = argument.clone();
        }
    });
}

/// Whether `node` is regular if its parts and the parameter are.
fn is_regular(node: &Node) -> bool {
    matches!(
        node.kind,
        Kind::Char(_)
            | Kind::Set(_)
            | Kind::Start
            | Kind::End
            | Kind::Parameter
            | Kind::Sequence(_)
            | Kind::Choice(_)
            | Kind::Repeat { .. }
            | Kind::Complement(_)
            | Kind::Condition { .. }
    )
}

/// `None` if `node` is not regular.
fn size(node: &Node) -> Option<Size> {
    if !is_regular(node) {
        return None;
    }
    let mut total = Size { nodes: 1, parameters: 0, depth: 1 };
    if let Kind::Set(set) = &node.kind {
        total.nodes += set.ranges().len() / RANGES_PER_NODE;
    } else if matches!(node.kind, Kind::Parameter) {
        total.parameters = 1;
    }
    for part in node.parts() {
        let part = size(part)?;
        total.nodes += part.nodes;
        total.parameters += part.parameters;
        total.depth = total.depth.max(part.depth + 1);
    }
    Some(total)
}

#[cfg(test)]
mod tests {
    use crate::languages::xereg::STAGES;
    use crate::languages::xereg::passes::assert_unchanged;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_call_whose_result_is_not_regular_stays() {
        assert_unchanged(
            "inline",
            &["[f ~ ø @a f|b] f", "[f ~ ø @a ≠] f", "[f ~ x @x x] {f.(g ~ a)}"],
        );
    }
}
