//! What brings new local variables: functions and `let`.

use super::calls::{self, Call};
use super::lower::Lowering;
use crate::context::MAX_NESTING;
use crate::diagnostic::Rejected;
use crate::languages::csr::ast::NodeId;
use crate::languages::csr::ir::{Expr, FunctionId, Local, LocalId, Op, Passing};
use crate::source::Span;
use std::collections::HashMap;
use std::mem::replace;

/// Each part of a large function may get them all, and rustc refuses a function with more than
/// 65,535.
const MOST_PARAMETERS: usize = 4096;

/// Local variables, and the expression that can use them.
pub(super) struct Scoped {
    pub(super) locals: Vec<LocalId>,
    pub(super) body: Expr,
}

impl Lowering<'_> {
    /// Gives `function` its parameters and its body, and gives it as a value.
    pub(super) fn function(
        &mut self,
        function: FunctionId,
        parameters: &[Option<NodeId>],
        body: Option<NodeId>,
    ) -> Result<Expr, Rejected> {
        let span = self.program.functions[function].span;
        let outer = replace(&mut self.owner, self.program.functions[function].name.clone());
        let scoped = self.scoped(parameters, body, span);
        self.owner = outer;
        let Scoped { locals, body } = scoped?;
        self.program.functions[function].parameters = locals;
        self.program.functions[function].body = body;
        Ok(Expr::leaf(Op::Closure(function), span))
    }

    /// `place` is what an error about the whole list blames.
    pub(super) fn scoped(
        &mut self,
        parameters: &[Option<NodeId>],
        body: Option<NodeId>,
        place: Span,
    ) -> Result<Scoped, Rejected> {
        if self.scope.depth() == MAX_NESTING {
            return Err(self.context.report.too_deep(place));
        }
        if parameters.len() > MOST_PARAMETERS {
            let message = format!("a function can have at most {MOST_PARAMETERS} parameters");
            return Err(self.refuse(place, &message, "pass a list"));
        }
        let mut locals = Vec::new();
        let mut by_name = HashMap::new();
        let mut are_valid = Ok(());
        for &parameter in parameters {
            let span = self.span_of(parameter, place);
            let local = match self.parameter(parameter, span) {
                Ok(local) => local,
                Err(rejected) => {
                    are_valid = Err(rejected);
                    continue;
                }
            };
            let name = local.name.clone();
            let id = self.program.locals.push(local);
            locals.push(id);
            if by_name.insert(name.clone(), id).is_some() {
                let message = format!("there are two parameters named `{name}`");
                self.refuse(span, &message, "rename one of them");
            }
        }
        let inner = self.scope.with(by_name);
        let outer = replace(&mut self.scope, inner);
        let body = self.operand(body, place);
        self.scope = outer;
        are_valid.map(|()| Scoped { locals, body })
    }

    /// `a` or `expr(a)`.
    fn parameter(&mut self, mut node: Option<NodeId>, span: Span) -> Result<Local, Rejected> {
        let mut passing = Passing::Unused;
        if let Some(call) = node.and_then(|node| Call::of(self.ast, node))
            && call.is_to("expr")
            && let [argument] = call.arguments[..]
        {
            node = argument;
            passing = Passing::Afresh;
        }
        let Some(name) = node.and_then(|node| calls::name(self.ast, node)) else {
            let hint = "write `a`, or `expr(a)` for one that is evaluated afresh at each use";
            return Err(self.refuse(span, "expected the name of a parameter", hint));
        };
        self.unreserved(&name, span, "a parameter")?;
        Ok(Local::new(name, passing))
    }
}
