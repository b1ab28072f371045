//! Warns of a function that can call itself with nothing changed: no input consumed, and no group
//! defined. If that call is reached, it is reached again, until the memory is used up.

use crate::context::Context;
use crate::excerpt::visible;
use crate::graph::{Cycles, Graph};
use crate::languages::xereg::analysis::call_graph;
use crate::languages::xereg::ir::{FunctionId, Kind, Node, Program};
use crate::source::Span;
use index_vec::{IndexVec, index_vec};

/// What a pattern can do while nothing has changed.
#[derive(Clone, Copy, Default, PartialEq)]
struct Opening {
    can_succeed: bool,
    reaches_parameter: bool,
}

struct Call {
    callee: FunctionId,
    span: Span,
}

/// Follows a pattern for as long as nothing has changed.
struct Walk<'a> {
    functions: &'a IndexVec<FunctionId, Opening>,
    calls: Vec<Call>,
    reaches_parameter: bool,
}

pub(super) fn warn(program: &Program, context: &mut Context) {
    let nothing_known = index_vec![Opening::default(); program.functions.len()];
    let openings = call_graph(program)
        .solve(nothing_known, |id, openings| follow(&program.functions[id].body, openings).0);
    let first_calls: IndexVec<FunctionId, Vec<Call>> =
        program.functions.iter().map(|function| follow(&function.body, &openings).1).collect();
    let graph: Graph<FunctionId> =
        first_calls.iter().map(|calls| calls.iter().map(|call| call.callee).collect()).collect();
    let cycles = Cycles::of(&graph);
    for members in cycles.members.iter().filter(|members| cycles.is_cyclic[members[0]]) {
        let named = members.iter().filter_map(|&id| Some((id, program.functions[id].name?))).min();
        let Some((function, name)) = named else { continue };
        let calls = members.iter().flat_map(|&member| &first_calls[member]);
        if let Some(span) = calls.filter(|call| call.callee == function).map(|call| call.span).min()
        {
            report(name, span, context);
        }
    }
}

fn report(name: char, call: Span, context: &mut Context) {
    let is_bare = context.sources.text(call).chars().eq([name]);
    let name = visible(&name.to_string());
    let message =
        format!("left recursion: `{name}` can call itself here before it has consumed anything");
    let warning = context.report.warning(call, message);
    warning.note("a run that gets here repeats the call until it reaches the memory limit");
    if is_bare {
        let hint =
            format!("consume something first; or write `\\{name}`, if the character is meant");
        warning.hint(hint).fix(call.before(), "\\");
    } else {
        warning.hint("consume something before the call, or repeat with `+` or `*`");
    }
}

fn follow(body: &Node, functions: &IndexVec<FunctionId, Opening>) -> (Opening, Vec<Call>) {
    let mut walk = Walk { functions, calls: Vec::new(), reaches_parameter: false };
    let can_succeed = walk.passes(body);
    (Opening { can_succeed, reaches_parameter: walk.reaches_parameter }, walk.calls)
}

impl Walk<'_> {
    /// Whether `node` can succeed with nothing changed. It says no where that depends on a group.
    fn passes(&mut self, node: &Node) -> bool {
        match &node.kind {
            Kind::Start | Kind::End => true,
            Kind::Sequence(items) => items.iter().all(|item| self.passes(item)),
            Kind::Choice(options) => self.any_passes(options),
            Kind::Condition { then, otherwise, .. } => self.any_passes([&**then, &**otherwise]),
            Kind::Repeat { body, required } => self.passes(body) || !required,
            Kind::Complement(excluded) => {
                self.passes(excluded);
                false
            }
            Kind::Parameter => {
                self.reaches_parameter = true;
                false
            }
            Kind::Call { function, argument } => {
                self.calls.push(Call { callee: *function, span: node.span });
                let callee = self.functions[*function];
                if let Some(argument) = argument.as_ref().filter(|_| callee.reaches_parameter) {
                    self.passes(argument);
                }
                callee.can_succeed
            }
            _ => false,
        }
    }

    /// It follows all of them, for their calls.
    fn any_passes<'n>(&mut self, options: impl IntoIterator<Item = &'n Node>) -> bool {
        let mut any_passes = false;
        for option in options {
            any_passes |= self.passes(option);
        }
        any_passes
    }
}
