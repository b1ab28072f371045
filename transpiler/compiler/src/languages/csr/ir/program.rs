//! The program as a whole.

use super::expr::{Expr, Op};
use super::function::{Function, Origin};
use super::ids::{FunctionId, GlobalId, LocalId, Variable};
use super::types::Types;
use super::variable::{Global, Local, Passing};
use crate::graph::Graph;
use crate::source::Span;
use crate::walk::{Tree, TreeMut};
use index_vec::{IndexVec, index_vec};
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Default)]
pub(crate) struct Program {
    pub(crate) functions: IndexVec<FunctionId, Function>,
    pub(crate) globals: IndexVec<GlobalId, Global>,
    pub(crate) locals: IndexVec<LocalId, Local>,
    /// The functions that may run, which at first are all. The pass `reachable` puts each after those
    /// that it uses, except around a cycle.
    pub(crate) reachable: Vec<FunctionId>,
    /// Whether each call has to show in a trace.
    pub(crate) is_traced: bool,
}

impl Program {
    pub(crate) fn add_function(&mut self, function: Function) -> FunctionId {
        let id = self.functions.push(function);
        self.reachable.push(id);
        id
    }

    /// Moves `expr` into a part of `owner`, and leaves a call of that.
    pub(crate) fn move_to_part(&mut self, expr: &mut Expr, owner: FunctionId) {
        let mut part = Function::new(self.functions[owner].name.clone(), Origin::Part, expr.span);
        part.is_library = self.functions[owner].is_library;
        part.result = expr.types;
        part.body = expr.replace(Op::Direct(self.functions.next_idx()));
        self.add_function(part);
    }

    /// Every expression that may run.
    pub(crate) fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.reachable.iter().flat_map(|&function| self.functions[function].body.nodes())
    }

    /// Those that an expression which may run reads or assigns.
    pub(crate) fn used_globals(&self) -> BTreeSet<GlobalId> {
        self.expressions().filter_map(Expr::global).collect()
    }

    /// The graph in which each function that may run leads to its `successors`.
    pub(crate) fn graph(
        &self,
        successors: impl Fn(FunctionId, &Expr) -> Vec<FunctionId>,
    ) -> Graph<FunctionId> {
        let mut edges = index_vec![Vec::new(); self.functions.len()];
        for &id in &self.reachable {
            edges[id] = successors(id, &self.functions[id].body);
        }
        edges.into_iter().collect()
    }

    /// The graph of direct calls, those in thunks too.
    pub(crate) fn calls(&self) -> Graph<FunctionId> {
        self.graph(|_, body| body.nodes().filter_map(Expr::callee).collect())
    }

    /// The functions that `expr` itself makes a value of.
    pub(crate) fn values_made_by<'a>(&'a self, expr: &'a Expr) -> &'a [FunctionId] {
        match &expr.op {
            Op::Closure(function) => std::slice::from_ref(function),
            Op::Functions(global) => self.globals[*global].functions(),
            _ => &[],
        }
    }

    /// Those that are called or made a value of anywhere in `body`.
    pub(crate) fn functions_used_by(&self, body: &Expr) -> Vec<FunctionId> {
        let called = body.nodes().filter_map(Expr::callee);
        let passed = body.nodes().flat_map(|expr| self.values_made_by(expr));
        called.chain(passed.copied()).collect()
    }

    /// The closure, binding or part that belongs to `expr`, and can use the variables around it.
    pub(crate) fn inner_function(&self, expr: &Expr) -> Option<FunctionId> {
        match expr.op {
            Op::Closure(function) => Some(function),
            Op::Direct(part) if self.functions[part].origin == Origin::Part => Some(part),
            _ => None,
        }
    }

    /// All in `expr` and in its inner functions, unless that is more than `most` expressions.
    pub(crate) fn all_within<'a>(&'a self, expr: &'a Expr, most: usize) -> Option<Vec<&'a Expr>> {
        let mut all = vec![expr];
        let mut next = 0;
        while let Some(&expr) = all.get(next).filter(|_| all.len() <= most) {
            all.extend(&expr.operands);
            all.extend(self.inner_function(expr).map(|inner| &self.functions[inner].body));
            next += 1;
        }
        (all.len() <= most).then_some(all)
    }

    /// A variable that nothing assigns.
    pub(crate) fn add_local(&mut self, name: Rc<str>, passing: Passing, types: Types) -> LocalId {
        self.locals.push(Local { types, ..Local::new(name, passing) })
    }

    /// The variable as it is: its value if it is evaluated, and otherwise shared.
    pub(crate) fn pass_on(&self, id: LocalId, mark: Span) -> Expr {
        let local = &self.locals[id];
        let op = if local.may_be_unevaluated() { Op::share(id) } else { Op::read(id) };
        Expr::leaf(op, mark).typed(local.types)
    }

    /// Whether a tail call of `callee` by `caller` is left for another to make. Only one that leads
    /// back in the order of a cycle has to be. A trace shows all of a cycle at one depth.
    pub(crate) fn is_bounce(&self, caller: FunctionId, callee: FunctionId) -> bool {
        let cycle = self.functions[caller].tail_cycle;
        let leads_back = callee < caller || (self.is_traced && callee != caller);
        leads_back && cycle.is_some() && cycle == self.functions[callee].tail_cycle
    }

    /// Lets `change` have the body of `function` and the rest of the program at once.
    pub(crate) fn with_body<T>(
        &mut self,
        function: FunctionId,
        change: impl FnOnce(&mut Program, &mut Expr) -> T,
    ) -> T {
        let mut body = self.functions[function].body.take();
        let result = change(self, &mut body);
        self.functions[function].body = body;
        result
    }

    /// Applies `change` to every expression that may run, operands first.
    pub(crate) fn rewrite(&mut self, change: impl Fn(&mut Expr, &Program)) {
        for function in self.reachable.clone() {
            self.with_body(function, |program, body| {
                body.rewrite(&mut |expr| change(expr, program));
            });
        }
    }

    pub(crate) fn name_of(&self, variable: Variable) -> &str {
        match variable {
            Variable::Local(local) => &self.locals[local].name,
            Variable::Global(global) => &self.globals[global].name,
        }
    }

    /// Which of the known functions of `global` takes so many `arguments`.
    pub(crate) fn overload(&self, global: GlobalId, arguments: usize) -> Option<FunctionId> {
        let mut functions = self.globals[global].functions().iter().copied();
        functions.find(|&function| self.functions[function].arity() == arguments)
    }
}
