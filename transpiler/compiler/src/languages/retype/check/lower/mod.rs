//! Spells out what the source implies: the parameters that a call leaves open, the order in which
//! things are evaluated, and a check wherever one string type flows into another.
//!
//! The parser has made sure that everything fits in number and in kind, so nothing here fails.

mod call;
mod chain;
mod flow;

use crate::bug::OrBug;
use crate::languages::retype::ast::{self, BindingId, Place};
use crate::languages::retype::ir::{
    self, Flow, FlowId, Lambda, Plans, Statement, Typedef, Variable, VariableId,
};
use crate::languages::retype::types::{Type, Types};
use crate::source::{Sources, Span};
use index_vec::{IndexVec, index_vec};
use std::collections::HashSet;

/// No flow is marked as proved yet.
pub(crate) fn lower(ast: &ast::Program, sources: &Sources) -> ir::Program {
    let mut lowering = Lowering {
        ast,
        types: &ast.types,
        sources,
        variables: IndexVec::new(),
        variable_of: index_vec![None; ast.bindings.len()],
        flows: IndexVec::new(),
        typedefs: Vec::new(),
    };
    let main = lowering.expression(&ast.root, &Place::of_program()).into_lambda();
    ir::Program {
        types: ast.types.clone(),
        variables: lowering.variables,
        flows: lowering.flows,
        main,
        plans: Plans::default(),
        passed_on: HashSet::new(),
        typedefs: lowering.typedefs,
        quotes: ast.quotes.iter().map(|quote| quote.span()).collect(),
    }
}

struct Lowering<'a> {
    ast: &'a ast::Program,
    types: &'a Types,
    sources: &'a Sources,
    variables: IndexVec<VariableId, Variable>,
    /// `None` for a typedef, and for a variable that has not been reached.
    variable_of: IndexVec<BindingId, Option<VariableId>>,
    flows: IndexVec<FlowId, Flow>,
    typedefs: Vec<Typedef>,
}

/// An expression in its place. A string is a lambda with no parameters.
struct Term {
    /// What stands before a function's first parameter, and is evaluated once, not in each call.
    prelude: Vec<Statement>,
    lambda: Lambda,
}

impl Term {
    /// For a lambda that is called at most once.
    fn into_lambda(self) -> Lambda {
        Lambda { body: self.lambda.body.after(self.prelude), ..self.lambda }
    }

    /// For a string.
    fn into_expr(self) -> ir::Expr {
        self.into_lambda().body
    }
}

impl Lowering<'_> {
    fn declare(&mut self, binding: BindingId, span: Span) -> VariableId {
        let ast::Binding { name, ty, .. } = &self.ast.bindings[binding];
        let id = self.variables.push(Variable { name: Some(name.character), ty: ty.clone(), span });
        self.variable_of[binding] = Some(id);
        id
    }

    fn imply(&mut self, ty: Type, span: Span) -> VariableId {
        self.variables.push(Variable { name: None, ty, span })
    }

    fn variable(&self, binding: BindingId) -> VariableId {
        self.variable_of[binding].or_bug("a variable is declared before it is used")
    }
}
