//! Finds what each name refers to, and lowers the tree to the form that the passes work on.

use crate::context::Context;
use crate::diagnostic::nearest;
use crate::languages::redivider::ast::{self, ExprKind, Name};
use crate::languages::redivider::ir::{
    Alternative, Declaration, Expr, Failure, Parser, Program, Role, Shape, Site, Step, Use,
    Variable, Within,
};
use crate::languages::redivider::regex::Regexes;
use crate::source::Span;
use std::collections::HashMap;

pub(super) fn resolve(declarations: &[ast::Declaration], context: &mut Context) -> Program {
    let mut parsers = HashMap::new();
    for (index, ast::Declaration { name, .. }) in declarations.iter().enumerate() {
        let first = *parsers.entry(&*name.text).or_insert(index);
        if first != index {
            context
                .report
                .error(name.span, format!("the parser `{}` is declared twice", name.text))
                .label(declarations[first].name.span, "first here")
                .hint("rename one, or join the two bodies with `|`");
        }
    }
    let mut resolver = Resolver {
        context,
        declarations,
        parsers,
        regexes: Regexes::default(),
        sites: Vec::new(),
        current: 0,
        variables: Vec::new(),
        scope: HashMap::new(),
    };
    let (declarations, parsers) =
        (0..declarations.len()).map(|index| resolver.declaration(index)).unzip();
    let (regexes, sites) = (resolver.regexes.into_list(), resolver.sites);
    Program { declarations, parsers, regexes, sites, entry: None, cycles: Vec::new() }
}

struct Resolver<'a> {
    context: &'a mut Context,
    declarations: &'a [ast::Declaration],
    parsers: HashMap<&'a str, usize>,
    regexes: Regexes,
    sites: Vec<Site>,
    current: usize,
    variables: Vec<Variable>,
    /// For each name, the variables that have it, innermost last, and whether each has been read.
    scope: HashMap<&'a str, Vec<(usize, bool)>>,
}

impl<'a> Resolver<'a> {
    fn declaration(&mut self, index: usize) -> (Declaration, Parser) {
        let ast::Declaration { name, parameters, body, span } = &self.declarations[index];
        self.current = index;
        for parameter in parameters {
            if self.lookup(&parameter.text).is_some() {
                let message = format!("the parameter `{}` is declared twice", parameter.text);
                self.context.report.error(parameter.span, message).hint("rename one");
            }
            self.bind(parameter);
        }
        let (site, body) = (self.site(name.span, None), self.expr(body));
        parameters.iter().rev().for_each(|parameter| self.unbind(parameter, "parameter"));
        let names = parameters.iter().map(|parameter| parameter.text.clone()).collect();
        let parser = Parser {
            declaration: index,
            builds_result: true,
            variables: std::mem::take(&mut self.variables),
            parameters: (0..parameters.len()).collect(),
            body,
            shape: Shape::Plain,
            counts_steps: false,
            checks_stack: false,
            calls_to_next_check: None,
            is_merged: false,
            frame_size: 0,
        };
        (Declaration { name: name.text.clone(), parameters: names, span: *span, site }, parser)
    }

    fn variable(&mut self, name: &str) -> usize {
        self.variables.push(Variable { name: name.to_owned(), is_stretch: false, slot: None });
        self.variables.len() - 1
    }

    fn bind(&mut self, name: &'a Name) -> usize {
        let variable = self.variable(&name.text);
        self.scope.entry(&name.text).or_default().push((variable, false));
        variable
    }

    fn unbind(&mut self, Name { text, span }: &Name, kind: &str) {
        let is_read = self.scope.get_mut(&**text).and_then(Vec::pop).is_some_and(|(_, read)| read);
        if !is_read && !text.starts_with('_') {
            let removal =
                if kind == "variable" { format!("remove `{text}:`, or ") } else { String::new() };
            self.context
                .report
                .warning(*span, format!("the {kind} `{text}` is never used"))
                .hint(format!("{removal}call it `_{text}` if that is meant"));
        }
    }

    fn lookup(&mut self, name: &str) -> Option<usize> {
        let (variable, is_read) = self.scope.get_mut(name)?.last_mut()?;
        *is_read = true;
        Some(*variable)
    }

    fn site(&mut self, span: Span, lowered: Option<&Expr>) -> usize {
        let callee = if let Some(Expr::Call(call)) = lowered { Some(call.parser) } else { None };
        self.sites.push(Site { declaration: self.current, span, callee, expected: Vec::new() });
        self.sites.len() - 1
    }

    /// Adds a step. After the first, a soft failure is a hard one.
    fn push(&mut self, steps: &mut Vec<Step>, expr: Expr, role: Role, span: Span) {
        let failure = if steps.is_empty() {
            Failure::Soft
        } else {
            Failure::Hard(self.site(span, Some(&expr)))
        };
        steps.push(Step { expr, role, failure });
    }

    fn expr(&mut self, expr: &'a ast::Expr) -> Expr {
        match &expr.kind {
            ExprKind::String(text) => Expr::Text(text.clone()),
            ExprKind::Regex(span) => match self.regexes.add(*span, self.current, self.context) {
                Ok(regex) => Expr::Consumed(Box::new(Expr::Match(regex))),
                Err(_) => Expr::EMPTY,
            },
            ExprKind::Name(name) => match self.lookup(&name.text) {
                Some(variable) => Expr::Variable(Use::of(variable)),
                None => self.call(name, &[], expr.span),
            },
            ExprKind::Call(name, arguments) => self.call(name, arguments, expr.span),
            ExprKind::Choice(alternatives) => Expr::Choice(
                alternatives
                    .iter()
                    .map(|each| Alternative { expr: self.expr(each), span: each.span })
                    .collect(),
            ),
            ExprKind::Concatenation(parts) => {
                let mut steps = Vec::new();
                for part in parts {
                    let lowered = self.expr(part);
                    self.push(&mut steps, lowered, Role::Append, part.span);
                }
                Expr::Sequence(steps)
            }
            ExprKind::Block(lines, last) => self.block(lines, last),
            ExprKind::Within { parser, input } => {
                let (input, lowered) = (self.expr(input), self.expr(parser));
                let failure = Failure::Hard(self.site(parser.span, Some(&lowered)));
                Expr::Within(Box::new(Within { input, parser: lowered, failure }))
            }
        }
    }

    fn block(&mut self, lines: &'a [ast::Line], last: &'a ast::Expr) -> Expr {
        let mut steps = Vec::new();
        for ast::Line { name, expr } in lines {
            let lowered = self.expr(expr);
            let role = name.as_ref().map_or(Role::Discard, |name| Role::Bind(self.bind(name)));
            self.push(&mut steps, lowered, role, expr.span);
        }
        let lowered = self.expr(last);
        self.push(&mut steps, lowered, Role::Append, last.span);
        lines
            .iter()
            .rev()
            .filter_map(|line| line.name.as_ref())
            .for_each(|name| self.unbind(name, "variable"));
        Expr::Sequence(steps)
    }

    fn call(&mut self, name: &Name, arguments: &'a [ast::Expr], span: Span) -> Expr {
        let lowered: Vec<Expr> = arguments.iter().map(|argument| self.expr(argument)).collect();
        let Some(&parser) = self.parsers.get(&*name.text) else {
            self.report_unknown(name);
            return Expr::EMPTY;
        };
        let callee = &self.declarations[parser];
        if callee.parameters.len() != arguments.len() {
            let (wanted, given) = (callee.parameters.len(), arguments.len());
            let plural = if wanted == 1 { "" } else { "s" };
            let names: Vec<&str> =
                callee.parameters.iter().take(8).map(|name| &*name.text).collect();
            self.context
                .report
                .error(
                    span,
                    format!("`{}` takes {wanted} argument{plural}, and gets {given}", name.text),
                )
                .label(callee.name.span, "declared here")
                .hint(format!("call it as `{}({})`", name.text, names.join(", ")));
            return Expr::EMPTY;
        }
        let (mut steps, mut variables) = (Vec::new(), Vec::new());
        for ((lowered, argument), parameter) in
            lowered.into_iter().zip(arguments).zip(&callee.parameters)
        {
            let variable = self.variable(&parameter.text);
            self.push(&mut steps, lowered, Role::Bind(variable), argument.span);
            variables.push(variable);
        }
        let call = Expr::call(parser, variables);
        if steps.is_empty() {
            return call;
        }
        self.push(&mut steps, call, Role::Append, span);
        Expr::Sequence(steps)
    }

    fn report_unknown(&mut self, Name { text, span }: &Name) {
        if self.lookup(text).is_some() {
            let finding =
                self.context.report.error(*span, format!("`{text}` is a variable, not a parser"));
            finding.hint(format!("a variable holds text, and takes no arguments: write `{text}`"));
            return;
        }
        let hint = if self.context.report.is_full() {
            String::new()
        } else if self.variables.iter().any(|variable| variable.name == *text) {
            "a variable is known only in the later lines of its own block".into()
        } else {
            let variables =
                self.scope.iter().filter(|entry| !entry.1.is_empty()).map(|entry| entry.0);
            match nearest(text, self.parsers.keys().chain(variables).copied()) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("declare it, as in `{text}: /.../.`"),
            }
        };
        self.context
            .report
            .error(*span, format!("there is no parser or variable `{text}`"))
            .hint(hint);
    }
}
