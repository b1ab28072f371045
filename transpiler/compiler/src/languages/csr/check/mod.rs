//! From the tree of operators to functions and variables, with the rules on names checked.

mod calls;
mod forms;
mod scope;
mod warnings;

use super::ast::{Kind, NodeId, Tree};
use super::ir::{Expr, Function, FunctionId, GlobalId, MAIN, Op, Origin, Program, Variable};
use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::source::Span;
use calls::{Call, Callee};
use scope::Scope;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

/// An expression that lies deeper than this in its function becomes a function of its own. A flat
/// chain of operators is a tree of any depth, which neither the passes nor rustc could walk.
const DEEPEST: usize = 40;

struct Checker<'a> {
    tree: &'a Tree,
    context: &'a mut Context,
    program: Program,
    globals: HashMap<Rc<str>, GlobalId>,
    scope: Scope,
    depth: usize,
    /// The name of the function that is being checked.
    owner: Rc<str>,
    /// Functions whose bodies are still to be checked.
    waiting: Vec<(FunctionId, Option<NodeId>, Scope)>,
}

pub(super) fn check(tree: &Tree, context: &mut Context) -> Result<Program, Rejected> {
    let main = context.sources.main();
    let span = main.span(0..main.text.len());
    let mut checker = Checker {
        tree,
        context,
        program: Program::default(),
        globals: HashMap::new(),
        scope: Scope::default(),
        depth: 0,
        owner: "program".into(),
        waiting: vec![(MAIN, tree.root, Scope::default())],
    };
    checker.add_function(checker.owner.clone(), Origin::Main, span);
    while let Some((function, body, scope)) = checker.waiting.pop() {
        let Function { name, span, .. } = &checker.program.functions[function];
        (checker.scope, checker.owner) = (scope, name.clone());
        checker.program.functions[function].body = checker.operand(body, *span);
    }
    checker.context.report.check()?;
    warnings::never_assigned(&checker.program, checker.context);
    Ok(checker.program)
}

impl Checker<'_> {
    fn is_in_library(&self, span: Span) -> bool {
        let file = self.context.sources.file(span);
        self.tree.libraries.iter().any(|library| Arc::ptr_eq(library, file))
    }

    fn add_function(&mut self, name: Rc<str>, origin: Origin, span: Span) -> FunctionId {
        let is_library = self.is_in_library(span);
        let is_nested = self.scope.depth() > 0;
        let function =
            Function { name, origin, span, is_library, is_nested, ..Function::default() };
        self.program.add_function(function)
    }

    /// An operand that is absent is `nil`, at `place`.
    fn operand(&mut self, node: Option<NodeId>, place: Span) -> Expr {
        let Some(node) = self.without_parentheses(node) else { return Expr::leaf(Op::Nil, place) };
        let span = self.tree[node].span;
        let op = match &self.tree[node].kind {
            Kind::Int(value) => Op::Int(*value),
            Kind::Text(text) => Op::Text(text.clone()),
            Kind::Name(name) => self.read(name, span),
            Kind::Backtick(roles) => self.read(&roles.called_with(None).function, span),
            // A library function has to stay whole, to be inlined.
            _ if self.depth >= DEEPEST && !self.is_in_library(span) => {
                let part = self.add_function(self.owner.clone(), Origin::Part, span);
                self.waiting.push((part, Some(node), self.scope.clone()));
                Op::Direct(part)
            }
            _ => {
                self.depth += 1;
                let call = Call::of(self.tree, node).map(|call| self.call(call));
                self.depth -= 1;
                return call.unwrap_or_default();
            }
        };
        Expr::leaf(op, span)
    }

    fn without_parentheses(&self, mut node: Option<NodeId>) -> Option<NodeId> {
        while let Kind::Parentheses { inside, callee: None } = self.tree[node?].kind {
            node = inside;
        }
        node
    }

    fn call(&mut self, call: Call) -> Expr {
        let callee = match &call.callee {
            Callee::Name(name) if &**name != "nil" && is_reserved(name) => {
                return self.form(name, &call).unwrap_or_default();
            }
            Callee::Name(name) => Expr::leaf(self.read(name, call.mark), call.mark),
            Callee::Other(node) => self.operand(Some(*node), call.mark),
        };
        let mut operands = vec![callee];
        operands.extend(self.arguments(&call));
        Expr::new(Op::Call, operands, call.mark)
    }

    fn arguments(&mut self, call: &Call) -> Vec<Expr> {
        call.arguments.iter().map(|&argument| self.operand(argument, call.mark)).collect()
    }

    fn read(&mut self, name: &Rc<str>, span: Span) -> Op {
        if !is_reserved(name) {
            return match self.variable(name) {
                Variable::Local(local) => Op::Local { local, is_last: false },
                Variable::Global(global) => Op::Global(global),
            };
        }
        if &**name != "nil" {
            self.context
                .report
                .error(span, format!("`{name}` can only be called"))
                .hint("to pass it on, define a function that calls it");
        }
        Op::Nil
    }
}

fn is_reserved(name: &str) -> bool {
    matches!(name, "fn" | "let" | "expr" | "nil") || name.starts_with("__")
}
