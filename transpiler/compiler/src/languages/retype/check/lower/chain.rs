//! The lets, typedefs, logs and parameters before a call.

use super::{Lowering, Term};
use crate::languages::retype::ast::{self, Declaration, Link, Place};
use crate::languages::retype::ir::{Expr, Function, Kind, Lambda, Statement, Typedef, VariableId};
use crate::languages::retype::types::{Type, show_name};
use crate::source::Span;

/// The links so far.
#[derive(Default)]
struct Chain {
    prelude: Vec<Statement>,
    parameters: Vec<VariableId>,
    /// What follows the first parameter.
    statements: Vec<Statement>,
    first_parameter: Option<Span>,
    result_logs: Vec<ResultLog>,
}

/// A `\LV` or `\LT`, which is about all of the expression after it.
struct ResultLog {
    is_of_value: bool,
    span: Span,
    parameters_before: usize,
}

impl Chain {
    /// Where a statement goes that follows so many `parameters`.
    fn after(&mut self, parameters: usize) -> &mut Vec<Statement> {
        if parameters == 0 { &mut self.prelude } else { &mut self.statements }
    }

    fn current(&mut self) -> &mut Vec<Statement> {
        self.after(self.parameters.len())
    }
}

impl Lowering<'_> {
    pub(super) fn expression(&mut self, expr: &ast::Expr, place: &Place) -> Term {
        let mut chain = Chain::default();
        for link in &expr.links {
            self.link(link, &mut chain);
        }
        let call = self.call(&expr.call);
        chain.parameters.extend(call.parameters);
        let body = self.log_result(&mut chain, call.body).after(chain.statements);
        let span = chain.first_parameter.map_or(call.span, |first| first.to(call.span));
        let lambda = self.conform(Lambda { parameters: chain.parameters, body, span }, place);
        Term { prelude: chain.prelude, lambda }
    }

    fn link(&mut self, link: &Link, chain: &mut Chain) {
        let span = link.span();
        match link {
            Link::Typedef { binding, .. } => {
                let ast::Binding { name, ty, .. } = &self.ast.bindings[*binding];
                self.typedefs.push(Typedef { name: name.character, ty: ty.clone() });
            }
            Link::Log { mark, .. } if matches!(mark.character, 'V' | 'T') => {
                let is_of_value = mark.character == 'V';
                let parameters_before = chain.parameters.len();
                chain.result_logs.push(ResultLog { is_of_value, span, parameters_before });
            }
            Link::Log { mark, .. } => {
                chain.current().push(Statement::Log(span, show_name(mark.character)));
            }
            Link::Let { declaration, value, .. } => {
                self.let_value(declaration, value, span, chain.current());
            }
            Link::Parameter(declaration) => {
                chain.first_parameter.get_or_insert(span);
                chain.parameters.push(self.declare(declaration.binding, span));
            }
        }
    }

    fn let_value(
        &mut self,
        declaration: &Declaration,
        value: &ast::Expr,
        span: Span,
        statements: &mut Vec<Statement>,
    ) {
        let name = self.ast.bindings[declaration.binding].name.character;
        let term = self.expression(value, &Place::of_let(&declaration.annotation, name));
        let variable = self.declare(declaration.binding, span);
        if let Type::Text(_) = self.variables[variable].ty {
            statements.push(Statement::Let(variable, term.into_expr()));
        } else {
            statements.extend(term.prelude);
            let function = Function::new(variable, term.lambda);
            statements.push(Statement::Function(function));
        }
    }

    /// Adds the logs that need the finished expression, whose result is `body`.
    fn log_result(&mut self, chain: &mut Chain, body: Expr) -> Expr {
        let mut value_logs = Vec::new();
        for log in std::mem::take(&mut chain.result_logs) {
            let left = &chain.parameters[log.parameters_before..];
            if log.is_of_value && left.is_empty() {
                value_logs.push(log.span);
                continue;
            }
            // A function has no value to show but its type.
            let prefix = if log.is_of_value { "a function " } else { "" };
            let parameters = left.iter().map(|&id| self.variables[id].ty.clone()).collect();
            let ty = self.types.show_type(&Type::new(parameters, body.ty));
            let statement = Statement::Log(log.span, format!("{prefix}{ty}"));
            chain.after(log.parameters_before).push(statement);
        }
        if value_logs.is_empty() {
            return body;
        }
        let logged = self.imply(Type::Text(body.ty), body.span);
        let result = Expr { kind: Kind::Variable(logged), ..body };
        let mut statements = vec![Statement::Let(logged, body)];
        for span in value_logs.into_iter().rev() {
            statements.push(Statement::LogValue(span, logged));
        }
        result.after(statements)
    }
}
