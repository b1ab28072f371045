//! What the parser has found on its way, for an editor. A mistake leaves no tree, but it leaves this.

use super::lexer::Lexed;
use crate::languages::retype::ast::{
    ArgumentValue, Binding, BindingId, Expr, Head, Link, Literal, Reference, Role,
};
use crate::languages::retype::types::{Type, Types};
use crate::source::Span;
use index_vec::IndexVec;
use std::collections::HashMap;
use std::rc::Rc;

#[derive(Default)]
pub(crate) struct Trail {
    pub(crate) lexed: Lexed,
    /// It is there once the parser is done.
    pub(crate) types: Option<Rc<Types>>,
    pub(crate) bindings: IndexVec<BindingId, Binding>,
    pub(crate) definitions: HashMap<BindingId, Definition>,
    /// The last token of each scope that has ended.
    pub(crate) scope_ends: HashMap<BindingId, Span>,
    /// The outermost ones, in order.
    pub(crate) written_types: Vec<Span>,
    pub(crate) references: Vec<Reference>,
    /// Each after those in it.
    pub(crate) expressions: Vec<Expression>,
    /// All from the first mistake on.
    pub(crate) unread: Option<Span>,
    pub(crate) guesses: Vec<Guess>,
}

pub(crate) struct Definition {
    pub(crate) span: Span,
    pub(crate) is_parameter: bool,
}

pub(crate) struct Expression {
    pub(crate) span: Span,
    /// With the parameters that it leaves open.
    pub(crate) ty: Type,
    pub(crate) role: Role,
    /// The head of its call, with the postfix operators.
    pub(crate) callee: Span,
    /// The written arguments of its call.
    pub(crate) arguments: Vec<Span>,
}

/// A `$name` in what is unread, and the name that probably defines it.
pub(crate) struct Guess {
    pub(crate) name: Literal,
    pub(crate) definition: Span,
}

impl Trail {
    pub(super) fn add_link(&mut self, link: &Link) {
        let binding = match link {
            Link::Typedef { binding, .. } => *binding,
            Link::Let { declaration, .. } | Link::Parameter(declaration) => declaration.binding,
            Link::Log { .. } => return,
        };
        let is_parameter = matches!(link, Link::Parameter(_));
        self.definitions.insert(binding, Definition { span: link.span(), is_parameter });
    }

    pub(super) fn add_expression(
        &mut self,
        expr: &Expr,
        role: Role,
        bindings: &IndexVec<BindingId, Binding>,
    ) {
        let call = &expr.call;
        // Each character of a text is an expression, and there is nothing to say about it.
        let is_text = matches!(call.head, Head::Character(_)) && expr.span() == call.head.span();
        if is_text && matches!(role, Role::Part) {
            return;
        }
        let mut parameters = Vec::new();
        for link in &expr.links {
            if let Link::Parameter(declaration) = link {
                parameters.push(bindings[declaration.binding].ty.clone());
            }
        }
        let mut arguments = Vec::new();
        for argument in &call.arguments {
            match &argument.value {
                ArgumentValue::Written(value) => arguments.push(value.span()),
                ArgumentValue::Implied(ty) => parameters.push(ty.clone()),
            }
        }
        let ty = Type::new(parameters, call.ty());
        self.expressions.push(Expression {
            span: expr.span(),
            ty,
            role,
            callee: call.callee(),
            arguments,
        });
    }
}
