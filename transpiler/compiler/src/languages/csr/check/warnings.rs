//! What is legal, and probably not meant.

use crate::context::Context;
use crate::diagnostic::nearest;
use crate::languages::csr::ast::{Kind, NodeId, Tree};
use crate::languages::csr::ir::{Op, Program, Variable};
use crate::languages::csr::library;
use crate::source::Span;

/// The lowest level at which `std`'s operators evaluate all their operands.
const STRICT_LEVELS: u8 = 20;

/// `x = x + 1`, which does not count: each use of `x` uses `x`.
pub(super) fn bound_to_itself(
    name: &str,
    right: Option<NodeId>,
    tree: &Tree,
    context: &mut Context,
) {
    let mut waiting = Vec::from_iter(right);
    while let Some(node) = waiting.pop() {
        match &tree[node].kind {
            Kind::Name(used) if &**used == name => {
                let message = format!("`{name}` is bound to an expression that uses `{name}`");
                (context.report.warning(tree[node].span, message))
                    .note("`=` does not evaluate its right side, so using the name would never end")
                    .hint("write `:=` to assign the value that the right side has now");
                return;
            }
            Kind::Parentheses { inside, callee: None } => waiting.extend(inside),
            Kind::Apply { operator, operands, .. }
                if operator.level >= STRICT_LEVELS && operator.function == operator.name =>
            {
                waiting.extend(operands.iter().flatten());
            }
            _ => {}
        }
    }
}

pub(super) fn never_assigned(program: &Program, context: &mut Context) {
    let mut first_read: Vec<Option<Span>> = vec![None; program.globals.len()];
    let mut is_assigned = vec![false; program.globals.len()];
    for function in &program.functions {
        function.body.walk(&mut |expr| match expr.op {
            Op::Global(global) => {
                first_read[global] = Some(first_read[global].unwrap_or(expr.span).min(expr.span));
            }
            Op::Assign(Variable::Global(global), _) => is_assigned[global] = true,
            _ => {}
        });
    }
    let globals = || program.globals.iter().map(|global| &*global.name).enumerate();
    for (global, name) in globals().filter(|&(global, _)| !is_assigned[global]) {
        let Some(span) = first_read[global].filter(|_| !context.report.is_full()) else { continue };
        if name.starts_with('`') {
            let message = format!("this operator calls {name}, which is never defined");
            let hint =
                format!("define it with a parameter for each operand, as in {name}(a, b) = a");
            context.report.warning(span, message).hint(hint);
            continue;
        }
        let assigned = globals().filter(|&(other, _)| is_assigned[other]).map(|(_, name)| name);
        let hint = match (library::defining(name), nearest(name, assigned)) {
            (Some(library), _) => format!("`{library}` defines it: put `#include {library}` first"),
            (_, Some(near)) => format!("did you mean `{near}`?"),
            _ => "it is 0, unless a host sets it through `eval`".into(),
        };
        context.report.warning(span, format!("`{name}` is read and never assigned")).hint(hint);
    }
}
