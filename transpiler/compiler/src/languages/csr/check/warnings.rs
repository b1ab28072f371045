//! What is legal, and probably not meant.

use super::calls::{self, Call, counted};
use super::slips;
use crate::context::Context;
use crate::diagnostic::{Report, nearest};
use crate::languages::csr::ast::{self, Kind, NodeId};
use crate::languages::csr::ir::{self, GlobalId, Meaning, Op, Variable};
use crate::languages::csr::library;
use crate::source::Span;
use index_vec::{IndexVec, index_vec};
use std::collections::HashSet;
use std::rc::Rc;

/// The lowest level at which `std`'s operators evaluate all their operands.
const LOWEST_STRICT_LEVEL: u8 = 20;

/// `x = x + 1`, which does not count: each use of `x` uses `x`.
pub(super) fn bound_to_itself(
    name: &str,
    operator: Span,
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
                .hint("write `:=` to assign the value that the right side has now")
                .fix(operator, ":=");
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

/// The warnings about how global variables are used. What is `left_out` for an error may define any
/// name that it has, so those get none.
pub(super) fn about_globals(
    program: &ir::Program,
    ast: &ast::Program,
    left_out: &[NodeId],
    context: &mut Context,
) {
    let mut in_doubt = HashSet::new();
    let mut is_seen = index_vec![false; ast.nodes.len()];
    // The outer parts come last, and cover the inner ones.
    for &part in left_out.iter().rev() {
        if is_seen[part] {
            continue;
        }
        for node in ast.nodes_in(part) {
            is_seen[node] = true;
            in_doubt.extend(calls::name(ast, node));
        }
    }
    let mut globals = Globals { program, ast, in_doubt, context };
    globals.never_assigned();
    globals.wrong_argument_counts();
}

struct Globals<'a> {
    program: &'a ir::Program,
    ast: &'a ast::Program,
    in_doubt: HashSet<Rc<str>>,
    context: &'a mut Context,
}

impl Globals<'_> {
    fn never_assigned(&mut self) {
        let program = self.program;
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
                && !self.in_doubt.contains(&global.name)
                && !self.context.report.is_full()
            {
                self.report_never_assigned(&global.name, first_read, &assigned);
            }
        }
    }

    fn report_never_assigned(&mut self, name: &str, first_read: Span, assigned: &[&str]) {
        let Context { sources, report, .. } = &mut *self.context;
        if name.starts_with('`') {
            let message = format!("this operator calls {name}, which is never defined");
            let hint =
                format!("define it with a parameter for each operand, as in {name}(a, b) = a");
            report.warning(first_read, message).hint(hint);
            return;
        }
        let warning = report.warning(first_read, format!("`{name}` is read and never assigned"));
        if slips::explain_unassigned(warning, name, self.ast, sources) {
            return;
        }
        if let Some(library) = library::defining(name) {
            library::suggest(warning, library, "defines it", sources.file(first_read));
        } else if let Some(near) = nearest(name, assigned.iter().copied()) {
            warning.suggest(first_read, near);
        } else {
            warning.hint("it is 0, unless a host sets it through `eval`");
        }
    }

    /// Calls of a name whose functions are known, with a count that none of them takes.
    fn wrong_argument_counts(&mut self) {
        let program = self.program;
        for expr in program.expressions() {
            if let Op::Call = expr.op
                && let [callee, arguments @ ..] = &expr.operands[..]
                && let Op::Global(global) = callee.op
                && let Meaning::Functions(_) = program.globals[global].meaning
                && program.overload(global, arguments.len()).is_none()
                && !self.in_doubt.contains(&program.globals[global].name)
            {
                self.report_count(&program.globals[global].name, arguments.len(), expr.mark);
            }
        }
    }

    fn report_count(&mut self, name: &str, count: usize, mark: Span) {
        // The search for the call goes through the whole program.
        let wants_fix = !self.context.report.is_full();
        let message = format!("`{name}` is not defined for {}", counted(count));
        let warning = self.context.report.warning(mark, message);
        warning.note("the call fails if it is ever evaluated");
        warning.hint("an argument that has a `;` or an `=` needs parentheses of its own");
        if wants_fix {
            let mut calls = self.ast.nodes.indices().filter_map(|node| Call::of(self.ast, node));
            if let Some(call) = calls.find(|call| call.mark == mark) {
                slips::offer_parentheses(warning, &call, self.ast);
            }
        }
    }
}
