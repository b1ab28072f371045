//! Which variable a name means, and the parameters that bring new ones.

use super::calls::{self, Call};
use super::{Checker, is_reserved};
use crate::context::MAX_NESTING;
use crate::diagnostic::Rejected;
use crate::languages::csr::ast::NodeId;
use crate::languages::csr::ir::{Global, Local, LocalId, Passing, Variable};
use crate::source::Span;
use std::collections::HashMap;
use std::rc::Rc;

/// Each piece of a large function gets them all, and rustc has a limit of its own.
const MOST_PARAMETERS: usize = 4096;

#[derive(Clone, Default)]
pub(super) struct Scope(Option<Rc<Frame>>);

struct Frame {
    locals: HashMap<Rc<str>, LocalId>,
    outer: Scope,
    depth: usize,
}

impl Scope {
    pub(super) fn depth(&self) -> usize {
        self.0.as_ref().map_or(0, |frame| frame.depth)
    }

    fn find(&self, name: &str) -> Option<LocalId> {
        let mut frames = std::iter::successors(self.0.as_ref(), |frame| frame.outer.0.as_ref());
        frames.find_map(|frame| frame.locals.get(name).copied())
    }
}

impl Checker<'_> {
    pub(super) fn variable(&mut self, name: &Rc<str>) -> Variable {
        if let Some(local) = self.scope.find(name) {
            let passing = &mut self.program.locals[local].passing;
            if *passing == Passing::Unused {
                *passing = Passing::Lazy;
            }
            return Variable::Local(local);
        }
        let globals = &mut self.program.globals;
        Variable::Global(*self.globals.entry(name.clone()).or_insert_with(|| {
            globals.push(Global { name: name.clone(), ..Global::default() });
            globals.len() - 1
        }))
    }

    /// Gives the local variables of `parameters`, and what `inside` makes of their scope.
    pub(super) fn with_parameters<T>(
        &mut self,
        parameters: &[Option<NodeId>],
        place: Span,
        inside: impl FnOnce(&mut Self) -> T,
    ) -> Result<(Vec<LocalId>, T), Rejected> {
        if self.scope.depth() == MAX_NESTING {
            return Err(self.context.report.too_deep(place));
        }
        if parameters.len() > MOST_PARAMETERS {
            let message = format!("a function can have at most {MOST_PARAMETERS} parameters");
            return Err(self.context.report.error(place, message).hint("pass a list").rejected());
        }
        let (mut list, mut locals) = (Vec::new(), HashMap::new());
        for &parameter in parameters {
            let span = parameter.map_or(place, |node| self.tree[node].span);
            let local = self.parameter(parameter, span).unwrap_or_default();
            let name = local.name.clone();
            list.push(self.program.add_local(local));
            if locals.insert(name.clone(), list[list.len() - 1]).is_some() && !name.is_empty() {
                let message = format!("there are two parameters named `{name}`");
                self.context.report.error(span, message).hint("rename one of them");
            }
        }
        let frame = Frame { locals, outer: self.scope.clone(), depth: self.scope.depth() + 1 };
        let outer = std::mem::replace(&mut self.scope, Scope(Some(Rc::new(frame))));
        let result = inside(self);
        self.scope = outer;
        Ok((list, result))
    }

    fn parameter(&mut self, node: Option<NodeId>, span: Span) -> Result<Local, Rejected> {
        let (node, passing) = match node.and_then(|node| Call::of(self.tree, node)) {
            Some(call) if call.is_to("expr") && call.arguments.len() == 1 => {
                (call.arguments[0], Passing::Afresh)
            }
            _ => (node, Passing::Unused),
        };
        let Some(name) = node.and_then(|node| calls::name(self.tree, node, None)) else {
            return Err((self.context.report.error(span, "expected the name of a parameter"))
                .hint("write `a`, or `expr(a)` for one that is evaluated afresh at each use")
                .rejected());
        };
        self.unreserved(&name, span, "a parameter")?;
        Ok(Local { name, passing, ..Local::default() })
    }

    /// `role` completes "cannot be ...".
    pub(super) fn unreserved(
        &mut self,
        name: &str,
        span: Span,
        role: &str,
    ) -> Result<(), Rejected> {
        if !is_reserved(name) {
            return Ok(());
        }
        Err((self.context.report.error(span, format!("`{name}` cannot be {role}")))
            .hint("`fn`, `let`, `expr`, `nil` and names that start with `__` are reserved")
            .rejected())
    }
}
