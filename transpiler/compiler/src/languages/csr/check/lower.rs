//! From nodes to expressions. One that has an error becomes `nil`, so that the rest is checked too.

use super::calls::{self, Call, Callee, is_reserved};
use super::scope::Scope;
use crate::bug::OrBug;
use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::languages::csr::ast::{self, Kind, NodeId};
use crate::languages::csr::ir::{
    self, Expr, Function, FunctionId, Global, GlobalId, Op, Origin, Passing, Variable,
};
use crate::source::Span;
use std::collections::HashMap;
use std::rc::Rc;

/// An expression that lies deeper than this in its function becomes a function of its own. A flat
/// chain of operators is a tree of any depth, which would overflow the stack of the passes, and that
/// of rustc. The value only has to be far above what people write, and far below that.
const DEEPEST: usize = 40;

pub(super) struct Lowering<'a> {
    pub(super) ast: &'a ast::Program,
    pub(super) context: &'a mut Context,
    pub(super) program: ir::Program,
    globals: HashMap<Rc<str>, GlobalId>,
    /// By name and argument count. The libraries call each other through these, so that no
    /// redefinition in the program reaches them.
    library_functions: HashMap<(Rc<str>, usize), FunctionId>,
    pub(super) scope: Scope,
    depth: usize,
    /// The name of the definition that is being lowered.
    pub(super) owner: Rc<str>,
    postponed: Vec<Postponed>,
    /// The parts that have an error, and of which nothing is in the program.
    left_out: Vec<NodeId>,
}

pub(super) struct Lowered {
    pub(super) program: ir::Program,
    pub(super) left_out: Vec<NodeId>,
}

/// A function whose body is still to be lowered.
struct Postponed {
    function: FunctionId,
    body: Option<NodeId>,
    scope: Scope,
}

pub(super) fn lower(ast: &ast::Program, context: &mut Context) -> Lowered {
    let main = context.sources.main();
    let mut lowering = Lowering {
        ast,
        context,
        program: ir::Program::default(),
        globals: HashMap::new(),
        library_functions: HashMap::new(),
        scope: Scope::default(),
        depth: 0,
        owner: "program".into(),
        postponed: Vec::new(),
        left_out: Vec::new(),
    };
    lowering.postpone(ast.root, Origin::Main, main.span(0..main.text.len()));
    while let Some(Postponed { function, body, scope }) = lowering.postponed.pop() {
        lowering.scope = scope;
        lowering.owner = lowering.program.functions[function].name.clone();
        let span = lowering.program.functions[function].span;
        lowering.program.functions[function].body = lowering.operand(body, span);
    }
    Lowered { program: lowering.program, left_out: lowering.left_out }
}

impl Lowering<'_> {
    pub(super) fn refuse(&mut self, span: Span, message: &str, hint: &str) -> Rejected {
        self.context.report.error(span, message).hint(hint).rejected()
    }

    pub(super) fn add_function(&mut self, name: Rc<str>, origin: Origin, span: Span) -> FunctionId {
        let mut function = Function::new(name, origin, span);
        function.is_library = self.ast.is_in_library(span);
        function.is_nested = self.scope.depth() > 0;
        self.program.add_function(function)
    }

    fn postpone(&mut self, body: Option<NodeId>, origin: Origin, span: Span) -> FunctionId {
        let function = self.add_function(self.owner.clone(), origin, span);
        self.postponed.push(Postponed { function, body, scope: self.scope.clone() });
        function
    }

    /// It is made at its first mention, which may come before its definition.
    pub(super) fn library_function(
        &mut self,
        name: &Rc<str>,
        arity: usize,
        span: Span,
    ) -> FunctionId {
        let key = (name.clone(), arity);
        if let Some(&function) = self.library_functions.get(&key) {
            return function;
        }
        let function = self.add_function(name.clone(), Origin::Definition, span);
        self.library_functions.insert(key, function);
        function
    }

    /// Where `node` is written, or `place` if it is absent.
    pub(super) fn span_of(&self, node: Option<NodeId>, place: Span) -> Span {
        node.map_or(place, |node| self.ast[node].span)
    }

    /// An operand that is absent is `nil`, at `place`.
    pub(super) fn operand(&mut self, node: Option<NodeId>, place: Span) -> Expr {
        let expr = match self.ast.without_parentheses(node) {
            Some(inner) => self.expression(inner),
            None => Expr::leaf(Op::Nil, place),
        };
        Expr { span: self.span_of(node, place), ..expr }
    }

    fn expression(&mut self, node: NodeId) -> Expr {
        let span = self.ast[node].span;
        let op = if let Some(name) = calls::name(self.ast, node) {
            self.read(&name, span)
        } else if let Kind::Int(value) = self.ast[node].kind {
            Op::Int(value)
        } else if let Kind::Text(text) = &self.ast[node].kind {
            Op::Text(text.clone())
        } else if self.ast[node].is_broken && !self.keeps_errors_apart(node) {
            self.left_out.push(node);
            Op::Nil
        } else if self.depth >= DEEPEST && !self.ast.is_in_library(span) {
            // A library function has to stay whole, to be inlined.
            Op::Direct(self.postpone(Some(node), Origin::Part, span))
        } else {
            let call = Call::of(self.ast, node).or_bug("what is no leaf is a call");
            self.depth += 1;
            let expr = self.call(&call);
            self.depth -= 1;
            match expr {
                Ok(expr) => return expr,
                Err(_) => self.left_out.push(node),
            }
            Op::Nil
        };
        Expr::leaf(op, span)
    }

    /// Whether a syntax error in an operand of `node` leaves the meaning of the others certain. In a
    /// call it does not: it may hide a `,`.
    fn keeps_errors_apart(&self, node: NodeId) -> bool {
        let Kind::Binary { operator, left, .. } = self.ast[node].kind else {
            return Call::of(self.ast, node).is_some_and(|call| call.is_to("__then"));
        };
        match &*self.ast[operator].function {
            "__then" => true,
            "__assign" | "__set" | "__share" => !self.ast[left].is_broken,
            _ => false,
        }
    }

    fn call(&mut self, call: &Call) -> Result<Expr, Rejected> {
        let callee = match &call.callee {
            Callee::Name(name) if &**name != "nil" && is_reserved(name) => {
                return self.form(name, call);
            }
            Callee::Name(name)
                if self.ast.is_in_library(call.mark) && self.scope.find(name).is_none() =>
            {
                let function = self.library_function(name, call.arguments.len(), call.mark);
                return Ok(Expr::new(Op::Direct(function), self.arguments(call), call.mark));
            }
            Callee::Name(name) => Expr::leaf(self.read(name, call.mark), call.mark),
            Callee::Other(node) => self.operand(Some(*node), call.mark),
        };
        let mut operands = vec![callee];
        operands.extend(self.arguments(call));
        Ok(Expr::new(Op::Call, operands, call.mark))
    }

    pub(super) fn arguments(&mut self, call: &Call) -> Vec<Expr> {
        call.arguments.iter().map(|&argument| self.operand(argument, call.mark)).collect()
    }

    fn read(&mut self, name: &Rc<str>, span: Span) -> Op {
        if &**name == "nil" {
            return Op::Nil;
        }
        if is_reserved(name) {
            let hint = "to pass it on, define a function that calls it";
            self.refuse(span, &format!("`{name}` can only be called"), hint);
            return Op::Nil;
        }
        match self.variable(name) {
            Variable::Local(local) => Op::read(local),
            Variable::Global(global) => Op::Global(global),
        }
    }

    /// What `name` means here. That counts as a use of it.
    pub(super) fn variable(&mut self, name: &Rc<str>) -> Variable {
        if let Some(id) = self.scope.find(name) {
            let local = &mut self.program.locals[id];
            if local.passing == Passing::Unused {
                local.passing = Passing::Lazy;
            }
            return Variable::Local(id);
        }
        let add_global = || self.program.globals.push(Global::new(name.clone()));
        Variable::Global(*self.globals.entry(name.clone()).or_insert_with(add_global))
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
        let hint = "`fn`, `let`, `expr`, `nil` and names that start with `__` are reserved";
        Err(self.refuse(span, &format!("`{name}` cannot be {role}"), hint))
    }
}
