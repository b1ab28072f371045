//! `esoforge tree`: which function takes which arguments, with types.

use super::ast::{Argument, Expr, FlowId, Kind, Lambda, Program, Statement, Subject, VariableId};
use super::types::show_name;
use std::fmt::Write;

pub(super) fn print(program: &Program) -> String {
    let mut printer = Printer { program, text: String::new() };
    printer.lambda(&program.main, "program", 0);
    printer.text
}

struct Printer<'a> {
    program: &'a Program,
    text: String,
}

impl Printer<'_> {
    fn line(&mut self, depth: usize, line: &str) {
        let _ = writeln!(self.text, "{:1$}{line}", "", 2 * depth);
    }

    fn name(&self, id: VariableId) -> String {
        let name = self.program.variables[id].name;
        name.map_or_else(|| format!("$_{id}"), |name| format!("${}", show_name(name)))
    }

    fn declaration(&self, id: VariableId) -> String {
        format!(
            "{}: {}",
            self.name(id),
            self.program.types.show_type(&self.program.variables[id].ty)
        )
    }

    fn target(&self, flow: FlowId) -> String {
        self.program.types.show(self.program.flows[flow].to)
    }

    fn lambda(&mut self, lambda: &Lambda, title: &str, depth: usize) {
        let parameters: Vec<String> =
            lambda.parameters.iter().map(|&id| self.declaration(id)).collect();
        match parameters.is_empty() {
            true => self.line(depth, title),
            false => self.line(depth, &format!("{title} of {}", parameters.join(", "))),
        }
        self.expression(&lambda.body, depth + 1);
    }

    fn statement(&mut self, statement: &Statement, depth: usize) {
        match statement {
            Statement::Let(id, value) => {
                self.line(depth, &format!("let {}", self.declaration(*id)));
                self.expression(value, depth + 1);
            }
            Statement::Function(id, lambda) => {
                self.line(depth, &format!("let {}", self.declaration(*id)));
                self.lambda(lambda, "function", depth + 1);
            }
            &Statement::Check(flow, id) => {
                self.line(depth, &format!("use {} as {}", self.name(id), self.target(flow)))
            }
            Statement::Log(_, text) => self.line(depth, &format!("log {text}")),
            &Statement::LogValue(_, id) => self.line(depth, &format!("log {}", self.name(id))),
        }
    }

    fn expression(&mut self, expr: &Expr, depth: usize) {
        let title = match &expr.kind {
            Kind::Block(statements, result) => {
                statements.iter().for_each(|statement| self.statement(statement, depth));
                return self.expression(result, depth);
            }
            Kind::Outlined(inner) => return self.expression(inner, depth),
            Kind::Literal(text) => return self.line(depth, &format!("{text:?}")),
            &Kind::Variable(id) => self.name(id),
            Kind::Concat(_) => "concatenate".into(),
            Kind::Repeat(_, count) => format!("repeat {count} times"),
            &Kind::Call(id, _) => format!("call {}", self.name(id)),
            Kind::Check(..) => "use as".into(),
            Kind::Split(..) => "split".into(),
            Kind::Select(..) => "select".into(),
            Kind::Loop(..) => "loop".into(),
            Kind::Nth(..) => "type colon".into(),
        };
        self.line(depth, &format!("{title}: {}", self.program.types.show(expr.ty)));
        self.operands(expr, depth + 1);
    }

    fn operands(&mut self, expr: &Expr, depth: usize) {
        match &expr.kind {
            Kind::Call(_, arguments) => {
                for argument in arguments {
                    match argument {
                        Argument::Text(value) => self.expression(value, depth),
                        Argument::Function(lambda) => self.lambda(lambda, "function", depth),
                    }
                }
            }
            Kind::Split(subject, lambda) => {
                self.expression(&subject.value, depth);
                self.lambda(lambda, "with parts", depth);
            }
            Kind::Select(Subject { value, ty }, arms) => {
                self.expression(value, depth);
                for (arm, option) in arms.iter().zip(self.program.types.options(*ty)) {
                    self.lambda(arm, &format!("case {}", self.program.types.show(option)), depth);
                }
            }
            Kind::Loop(subject, first, steps) => {
                self.expression(&subject.value, depth);
                self.lambda(first, "start", depth);
                steps.iter().for_each(|step| self.lambda(&step.lambda, "step", depth));
            }
            _ => expr.children().into_iter().for_each(|child| self.expression(child, depth)),
        }
    }
}
