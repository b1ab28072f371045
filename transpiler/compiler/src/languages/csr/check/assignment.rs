//! `x := e`, `x = e`, `x ::= e` and `f(a) = e`.

use super::calls::{self, Call, Callee};
use super::lower::Lowering;
use super::{slips, warnings};
use crate::diagnostic::Rejected;
use crate::languages::csr::ast::{Kind, NodeId};
use crate::languages::csr::ir::{Assignment, Expr, Op, Origin, Variable};
use crate::source::Span;
use std::mem::take;
use std::rc::Rc;

/// What stands to the left and to the right of the operator.
type Sides = [Option<NodeId>; 2];

impl Lowering<'_> {
    /// `:=`.
    pub(super) fn set(&mut self, [left, right]: Sides, call: &Call) -> Result<Expr, Rejected> {
        let name = self.assigned_name(left, call)?;
        let mut value = self.operand(right, call.mark);
        value.wrap(Op::Complete, Vec::new());
        Ok(self.store(&name, Assignment::Set, value, call.mark))
    }

    /// `::=`.
    pub(super) fn share(&mut self, [left, right]: Sides, call: &Call) -> Result<Expr, Rejected> {
        let name = self.assigned_name(left, call)?;
        Ok(self.bind(&name, Origin::Shared, right, call))
    }

    /// The left side of an assignment that cannot define a function.
    fn assigned_name(&mut self, left: Option<NodeId>, call: &Call) -> Result<Rc<str>, Rejected> {
        let span = self.span_of(left, call.mark);
        let Some(name) = left.and_then(|node| calls::name(self.ast, node)) else {
            return Err(self.wrong_left_side("a name", call));
        };
        self.unreserved(&name, span, "assigned")?;
        Ok(name)
    }

    /// `=`.
    pub(super) fn assign(&mut self, [left, right]: Sides, call: &Call) -> Result<Expr, Rejected> {
        let left_span = self.span_of(left, call.mark);
        if let Some(name) = left.and_then(|node| calls::name(self.ast, node)) {
            self.unreserved(&name, left_span, "assigned")?;
            warnings::bound_to_itself(&name, call.mark, right, self.ast, &mut self.context.report);
            return Ok(self.bind(&name, Origin::Binding, right, call));
        }
        let with_parentheses =
            left.filter(|&node| matches!(self.ast[node].kind, Kind::Parentheses { .. }));
        let head = with_parentheses.and_then(|node| Call::of(self.ast, node));
        let Some(Call { callee: Callee::Name(name), arguments: parameters, .. }) = head else {
            return Err(self.wrong_left_side("a name, or one with parameters", call));
        };
        self.unreserved(&name, left_span, "assigned")?;
        if self.ast.is_in_library(left_span) {
            return self.define_in_library(&name, &parameters, right, call);
        }
        let function = self.add_function(name.clone(), Origin::Definition, call.span);
        let value = self.function(function, &parameters, right)?;
        Ok(self.store(&name, Assignment::Define, value, call.mark))
    }

    /// A name that starts with `_` is the library's own business, and is not assigned.
    fn define_in_library(
        &mut self,
        name: &Rc<str>,
        parameters: &[Option<NodeId>],
        body: Option<NodeId>,
        call: &Call,
    ) -> Result<Expr, Rejected> {
        let id = self.library_function(name, parameters.len(), call.span);
        // An `#include` may stand inside a function, whose variables the library must not see.
        let outer = take(&mut self.scope);
        let function = &mut self.program.functions[id];
        function.span = call.span;
        function.is_nested = outer.depth() > 0;
        let value = self.function(id, parameters, body);
        self.scope = outer;
        if name.starts_with('_') {
            return Ok(Expr::leaf(Op::Int(0), call.mark));
        }
        Ok(self.store(name, Assignment::Define, value?, call.mark))
    }

    fn bind(&mut self, name: &Rc<str>, origin: Origin, right: Option<NodeId>, call: &Call) -> Expr {
        let binding = self.add_function(name.clone(), origin, call.span);
        self.program.functions[binding].body = self.operand(right, call.mark);
        let value = Expr::leaf(Op::Closure(binding), call.span);
        self.store(name, Assignment::Bind, value, call.mark)
    }

    fn store(&mut self, name: &Rc<str>, assignment: Assignment, value: Expr, mark: Span) -> Expr {
        let variable = self.variable(name);
        if let Variable::Local(local) = variable {
            let local = &mut self.program.locals[local];
            local.is_assigned = true;
            local.is_bound |= assignment != Assignment::Set;
        }
        Expr::new(Op::Assign(variable, assignment), vec![value], mark)
    }

    fn wrong_left_side(&mut self, wanted: &str, assignment: &Call) -> Rejected {
        let span = self.span_of(assignment.arguments[0], assignment.mark);
        let message = format!("the left side of this assignment has to be {wanted}");
        let error = self.context.report.error(span, message);
        slips::explain_left_side(error, assignment, self.ast, &self.context.sources);
        error.rejected()
    }
}
