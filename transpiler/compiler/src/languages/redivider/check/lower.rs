//! From the tree as it is written to the form that the passes work on.

use super::callees::{Callees, check_arity};
use super::scope::Scope;
use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::languages::redivider::ast::{self, Name};
use crate::languages::redivider::ir::{
    Alternative, Declaration, DeclarationId, Expr, Failure, Firsts, Parser, Program, Regex,
    RegexId, Role, Site, SiteId, Step, Use, Within,
};
use crate::languages::redivider::regex::RegexCompiler;
use crate::source::Span;
use index_vec::IndexVec;
use std::collections::HashMap;

/// Stands in for a part that has been reported, so that the rest is checked too. A program with one
/// is rejected.
const REPORTED: Expr = Expr::EMPTY;

pub(super) fn lower(tree: &ast::Program, context: &mut Context) -> Program {
    let file = context.sources.main();
    let mut lowering = Lowering {
        callees: Callees::new(tree, &file, &mut context.report),
        context,
        regex_compiler: RegexCompiler::new(),
        regex_ids: HashMap::new(),
        regexes: IndexVec::new(),
        sites: IndexVec::new(),
        declarations: IndexVec::new(),
        scope: Scope::default(),
    };
    let mut parsers = IndexVec::new();
    for declaration in &tree.declarations {
        parsers.push(lowering.declaration(declaration));
    }
    Program {
        declarations: lowering.declarations,
        parsers,
        regexes: lowering.regexes,
        sites: lowering.sites,
        firsts: Firsts::default(),
        entry: None,
        scans: IndexVec::new(),
        trampolines: IndexVec::new(),
        is_large: false,
    }
}

struct Lowering<'a> {
    context: &'a mut Context,
    callees: Callees<'a>,
    regex_compiler: RegexCompiler,
    /// By their text.
    regex_ids: HashMap<String, RegexId>,
    regexes: IndexVec<RegexId, Regex>,
    sites: IndexVec<SiteId, Site>,
    /// Those before the current one.
    declarations: IndexVec<DeclarationId, Declaration>,
    scope: Scope<'a>,
}

impl<'a> Lowering<'a> {
    fn current(&self) -> DeclarationId {
        self.declarations.next_idx()
    }

    fn declaration(&mut self, declaration: &'a ast::Declaration) -> Parser {
        let parameters = declaration.parameters();
        for parameter in parameters {
            if self.scope.read(&parameter.text).is_some() {
                let message = format!("the parameter `{}` is declared twice", parameter.text);
                self.context.report.error(parameter.span, message).hint("rename one");
            }
            self.scope.bind(parameter);
        }
        let body = self.expr(&declaration.body);
        for parameter in parameters.iter().rev() {
            self.scope.end_parameter(parameter, &mut self.context.report);
        }
        let site = self.site(declaration.name.span, None);
        let id = self.declarations.push(Declaration {
            name: declaration.name.text.clone(),
            name_span: declaration.name.span,
            parameters: parameters.iter().map(|parameter| parameter.text.clone()).collect(),
            span: declaration.span,
            site,
        });
        let variables = std::mem::take(&mut self.scope).variables;
        Parser::new(id, variables, parameters.len(), body)
    }

    fn expr(&mut self, expr: &'a ast::Expr) -> Expr {
        self.expr_in(expr, expr)
    }

    /// `outermost` is `expr` with the parentheses around it, which a message about a call marks.
    fn expr_in(&mut self, expr: &'a ast::Expr, outermost: &ast::Expr) -> Expr {
        match expr {
            ast::Expr::Group { inner, .. } => self.expr_in(inner, outermost),
            ast::Expr::String { text, .. } => Expr::Text(text.clone()),
            ast::Expr::Regex(span) => self.regex(*span, None),
            ast::Expr::Name(name) => match self.scope.read(&name.text) {
                Some(variable) => Expr::Variable(Use::of(variable)),
                None => self.call(name, &[], outermost.span()).unwrap_or(REPORTED),
            },
            ast::Expr::Call { name, arguments } => {
                self.call(name, &arguments.items, outermost.span()).unwrap_or(REPORTED)
            }
            ast::Expr::Choice(operands) => self.choice(operands),
            ast::Expr::Concatenation(operands) => self.concatenation(operands),
            ast::Expr::Block { lines, last, .. } => self.block(lines, last),
            ast::Expr::Within { parser, input, .. } => {
                let input = self.expr(input);
                let lowered = self.expr(parser);
                let failure = self.hard_failure(&lowered, parser.span());
                Expr::Within(Box::new(Within { input, parser: lowered, failure }))
            }
        }
    }

    fn regex(&mut self, span: Span, variable: Option<&Name>) -> Expr {
        let text = self.context.sources.text(span).to_owned();
        if let Some(&id) = self.regex_ids.get(&text) {
            return Expr::Consumed(Box::new(Expr::Match(id)));
        }
        let Ok(compiled) = self.regex_compiler.compile(span, self.context) else { return REPORTED };
        let declaration = self.current();
        let variable = variable.map(|name| name.text.clone());
        let id = self.regexes.push(Regex { compiled, span, declaration, variable });
        // A page marks the very regex that is tried, so there each has a span of its own.
        if !self.context.explore {
            self.regex_ids.insert(text, id);
        }
        Expr::Consumed(Box::new(Expr::Match(id)))
    }

    fn choice(&mut self, operands: &'a [ast::Expr]) -> Expr {
        let mut alternatives = Vec::new();
        for operand in operands {
            alternatives.push(Alternative { expr: self.expr(operand), span: operand.span() });
        }
        Expr::Choice(alternatives)
    }

    fn concatenation(&mut self, operands: &'a [ast::Expr]) -> Expr {
        let mut steps = Vec::new();
        for operand in operands {
            let lowered = self.expr(operand);
            self.add_step(&mut steps, lowered, Role::Append, operand.span());
        }
        Expr::Sequence(steps)
    }

    fn block(&mut self, lines: &'a [ast::Line], last: &'a ast::Expr) -> Expr {
        let mut steps = Vec::new();
        for ast::Line { name, expr } in lines {
            let lowered = match expr {
                ast::Expr::Regex(span) => self.regex(*span, name.as_ref()),
                _ => self.expr(expr),
            };
            let role = match name {
                Some(name) => Role::Bind(self.scope.bind(name)),
                None => Role::Discard,
            };
            self.add_step(&mut steps, lowered, role, expr.span());
        }
        let lowered = self.expr(last);
        self.add_step(&mut steps, lowered, Role::Append, last.span());
        for line in lines.iter().rev() {
            if let Some(name) = &line.name {
                self.scope.end_variable(name, line.expr.span(), &mut self.context.report);
            }
        }
        Expr::Sequence(steps)
    }

    /// `f(a, b)` runs like `{ x: a; y: b; f(x, y) }`, so that a call passes only variables.
    fn call(
        &mut self,
        name: &Name,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Result<Expr, Rejected> {
        let mut values = Vec::new();
        for argument in arguments {
            values.push(self.expr(argument));
        }
        let id = self.callees.find(name, span, &mut self.scope, &mut self.context.report)?;
        let callee = self.callees.declaration(id);
        check_arity(callee, arguments.len(), span, &mut self.context.report)?;
        if arguments.is_empty() {
            return Ok(Expr::call(id.parser(), &[]));
        }
        let mut steps = Vec::new();
        let mut variables = Vec::new();
        for (position, value) in values.into_iter().enumerate() {
            let variable = self.scope.add_hidden(&callee.parameters()[position].text);
            self.add_step(&mut steps, value, Role::Bind(variable), arguments[position].span());
            variables.push(variable);
        }
        self.add_step(&mut steps, Expr::call(id.parser(), &variables), Role::Append, span);
        Ok(Expr::Sequence(steps))
    }

    /// After the first step, a soft failure is a hard one.
    fn add_step(&mut self, steps: &mut Vec<Step>, expr: Expr, role: Role, span: Span) {
        let failure = if expr.is_inert() {
            Failure::Never
        } else if steps.is_empty() {
            Failure::Soft
        } else {
            self.hard_failure(&expr, span)
        };
        steps.push(Step { expr, role, failure, span: Some(span) });
    }

    fn hard_failure(&mut self, expr: &Expr, span: Span) -> Failure {
        let callee = match expr {
            // So far there is just one parser for each declaration.
            Expr::Call(call) => Some(DeclarationId::new(call.parser.index())),
            _ => None,
        };
        Failure::Hard(self.site(span, callee))
    }

    fn site(&mut self, span: Span, callee: Option<DeclarationId>) -> SiteId {
        let declaration = self.current();
        self.sites.push(Site { declaration, span, callee, expected: Vec::new() })
    }
}
