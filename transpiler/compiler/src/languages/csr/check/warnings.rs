//! What is legal, and probably not meant.

use super::calls::counted;
use crate::diagnostic::{Report, nearest};
use crate::languages::csr::ast::{self, Kind, NodeId};
use crate::languages::csr::ir::{self, GlobalId, Meaning, Op, Variable};
use crate::languages::csr::library;
use crate::source::Span;
use index_vec::{IndexVec, index_vec};

/// The lowest level at which `std`'s operators evaluate all their operands.
const LOWEST_STRICT_LEVEL: u8 = 20;

/// `x = x + 1`, which does not count: each use of `x` uses `x`.
pub(super) fn bound_to_itself(
    name: &str,
    right: Option<NodeId>,
    ast: &ast::Program,
    report: &mut Report,
) {
    let mut waiting = Vec::from_iter(right);
    while let Some(node) = waiting.pop() {
        let kind = &ast[node].kind;
        if matches!(kind, Kind::Name(used) if &**used == name) {
            let message = format!("`{name}` is bound to an expression that uses `{name}`");
            report
                .warning(ast[node].span, message)
                .note("`=` does not evaluate its right side, so using the name would never end")
                .hint("write `:=` to assign the value that the right side has now");
            return;
        }
        if is_likely_strict(kind, ast) {
            waiting.extend(kind.operands().into_iter().flatten());
        }
    }
}

/// Whether a node is likely to evaluate all its operands.
fn is_likely_strict(kind: &Kind, ast: &ast::Program) -> bool {
    match kind.operator().map(|operator| &ast[operator]) {
        Some(operator) => {
            operator.level >= LOWEST_STRICT_LEVEL && operator.function == operator.name
        }
        None => matches!(kind, Kind::Parentheses { callee: None, .. }),
    }
}

pub(super) fn never_assigned(program: &ir::Program, report: &mut Report) {
    let count = program.globals.len();
    let mut first_reads: IndexVec<GlobalId, Option<Span>> = index_vec![None; count];
    let mut is_assigned: IndexVec<GlobalId, bool> = index_vec![false; count];
    for expr in program.expressions() {
        match expr.op {
            Op::Global(global) if first_reads[global].is_none_or(|first| expr.mark < first) => {
                first_reads[global] = Some(expr.mark);
            }
            Op::Assign(Variable::Global(global), _) => is_assigned[global] = true,
            _ => {}
        }
    }
    let assigned = program.globals.iter_enumerated().filter(|&(id, _)| is_assigned[id]);
    let assigned: Vec<&str> = assigned.map(|(_, global)| &*global.name).collect();
    for (id, global) in program.globals.iter_enumerated() {
        if let Some(first_read) = first_reads[id]
            && !is_assigned[id]
            && !report.is_full()
        {
            report_never_assigned(&global.name, first_read, &assigned, report);
        }
    }
}

fn report_never_assigned(name: &str, first_read: Span, assigned: &[&str], report: &mut Report) {
    if name.starts_with('`') {
        let message = format!("this operator calls {name}, which is never defined");
        let hint = format!("define it with a parameter for each operand, as in {name}(a, b) = a");
        report.warning(first_read, message).hint(hint);
        return;
    }
    let hint = if let Some(library) = library::defining(name) {
        format!("`{library}` defines it: put `#include {library}` first")
    } else if let Some(near) = nearest(name, assigned.iter().copied()) {
        format!("did you mean `{near}`?")
    } else {
        "it is 0, unless a host sets it through `eval`".into()
    };
    report.warning(first_read, format!("`{name}` is read and never assigned")).hint(hint);
}

/// Calls of a name whose functions are known, with a count that none of them takes.
pub(super) fn wrong_argument_counts(program: &ir::Program, report: &mut Report) {
    for expr in program.expressions() {
        if let Op::Call = expr.op
            && let [callee, arguments @ ..] = &expr.operands[..]
            && let Op::Global(global) = callee.op
            && let Meaning::Functions(_) = program.globals[global].meaning
            && program.overload(global, arguments.len()).is_none()
        {
            let name = &program.globals[global].name;
            let message = format!("`{name}` is not defined for {}", counted(arguments.len()));
            report
                .warning(expr.mark, message)
                .note("the call fails if it is ever evaluated")
                .hint("an argument that has a `;` or an `=` needs parentheses of its own");
        }
    }
}
