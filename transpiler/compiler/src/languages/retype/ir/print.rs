//! The IR as text. What passes add stands in square brackets, or after the program.

mod plans;

use super::{
    Argument, Effect, Expr, Iteration, Kind, Lambda, Loop, Program, Statement, Strategy, VariableId,
};
use crate::languages::retype::types::show_name;
use crate::listing::Listing;
use crate::source::Sources;
use crate::walk::Tree;

pub(crate) fn print(program: &Program, _: &Sources) -> String {
    let mut listing = Listing::default();
    Printer(program).lambda("program", &program.main, "", &mut listing);
    plans::print(&program.plans, &program.types, &mut listing);
    listing.finish()
}

#[derive(Clone, Copy)]
struct Printer<'a>(&'a Program);

impl Printer<'_> {
    fn name(self, id: VariableId) -> String {
        match self.0.variables[id].name {
            Some(name) => format!("${}", show_name(name)),
            None => format!("$_{}", id.index()),
        }
    }

    fn declaration(self, id: VariableId) -> String {
        format!("{}: {}", self.name(id), self.0.types.show_type(&self.0.variables[id].ty))
    }

    fn lambda(self, title: &str, lambda: &Lambda, mark: &str, listing: &mut Listing) {
        let parameters: Vec<String> =
            lambda.parameters.iter().map(|&id| self.declaration(id)).collect();
        let of = if parameters.is_empty() { "" } else { " of " };
        let heading = format!("{title}{of}{}{mark}", parameters.join(", "));
        listing.nest(heading, |listing| self.expression(&lambda.body, listing));
    }

    fn statements(self, statements: &[Statement], listing: &mut Listing) {
        for statement in statements {
            self.statement(statement, listing);
        }
    }

    fn statement(self, statement: &Statement, listing: &mut Listing) {
        match statement {
            Statement::Let(id, value) => {
                let heading = format!("let {}", self.declaration(*id));
                listing.nest(heading, |listing| self.expression(value, listing));
            }
            Statement::Function(function) => {
                let heading = format!("let {}", self.declaration(function.variable));
                let mark = match function.strategy {
                    Strategy::Plain => "",
                    Strategy::Tabulated => " [tabulated]",
                    Strategy::WrittenThrough => " [written through]",
                };
                let edits = function.edited.map(|id| format!(" [edits {}]", self.name(id)));
                let marks = format!("{mark}{}", edits.unwrap_or_default());
                listing.nest(heading, |listing| {
                    self.lambda("function", &function.lambda, &marks, listing);
                });
            }
            &Statement::Check(flow, id) => {
                let target = self.0.types.show(self.0.flows[flow].to);
                listing.line(format_args!("use {} as {target}", self.name(id)));
            }
            Statement::Log(_, text) => listing.line(format_args!("log {text}")),
            &Statement::LogValue(_, id) => listing.line(format_args!("log {}", self.name(id))),
            Statement::Section(inner) => {
                listing.nest("[section]", |listing| self.statements(inner, listing));
            }
        }
    }

    fn expression(self, expr: &Expr, listing: &mut Listing) {
        let mut mark = "";
        let title = match &expr.kind {
            Kind::Block(statements, result) => {
                self.statements(statements, listing);
                return self.expression(result, listing);
            }
            Kind::Outlined(inner) => {
                return listing.nest("[outlined]", |listing| self.expression(inner, listing));
            }
            Kind::Whole(id, inner) => {
                let heading = format!("[with all of {}]", self.name(*id));
                return listing.nest(heading, |listing| self.expression(inner, listing));
            }
            Kind::Literal(text) => return listing.line(format_args!("{text:?}")),
            &Kind::Variable(id) => return listing.line(self.declaration(id)),
            Kind::Concat(_) => "concatenate".into(),
            Kind::Repeat(_, count) => format!("repeat {count} times"),
            &Kind::Call(id, _) => format!("call {}", self.name(id)),
            Kind::Check(..) => "use as".into(),
            Kind::Split(..) => "split".into(),
            Kind::Select(..) => "select".into(),
            Kind::Nth(..) => "type colon".into(),
            Kind::Loop(fold) => {
                if fold.iteration == Iteration::Tabulated {
                    mark = " [tabulated]";
                }
                "loop".into()
            }
        };
        let heading = format!("{title}: {}{mark}", self.0.types.show(expr.ty));
        listing.nest(heading, |listing| self.operands(expr, listing));
    }

    fn operands(self, expr: &Expr, listing: &mut Listing) {
        match &expr.kind {
            Kind::Call(_, arguments) => {
                for argument in arguments {
                    self.argument(argument, listing);
                }
            }
            Kind::Split(subject, lambda) => {
                self.expression(&subject.value, listing);
                let passed_on = lambda.parameters.iter().filter(|id| self.0.passed_on.contains(id));
                let marks: String =
                    passed_on.map(|&id| format!(" [passes on {}]", self.name(id))).collect();
                self.lambda("with parts", lambda, &marks, listing);
            }
            Kind::Select(subject, arms) => {
                self.expression(&subject.value, listing);
                for arm in arms {
                    let title = format!("case {}", self.0.types.show(arm.option));
                    let mut marks = arm.shortcut.as_ref().map(plans::shortcut).unwrap_or_default();
                    if arm.starts_function {
                        marks += " [outlined from here]";
                    }
                    self.lambda(&title, &arm.lambda, &marks, listing);
                }
            }
            Kind::Loop(fold) => self.fold(fold, listing),
            _ => {
                for part in expr.parts() {
                    self.expression(part, listing);
                }
            }
        }
    }

    fn argument(self, argument: &Argument, listing: &mut Listing) {
        match argument {
            Argument::Text(value) => self.expression(value, listing),
            Argument::Lambda(lambda) => self.lambda("function", lambda, "", listing),
            &Argument::Forwarded(id) => listing.line(self.declaration(id)),
        }
    }

    fn fold(self, fold: &Loop, listing: &mut Listing) {
        self.expression(&fold.subject.value, listing);
        self.lambda("start", &fold.start, "", listing);
        for step in &fold.steps {
            let mark = match step.effect {
                Effect::Replace => "",
                Effect::Edit => " [in place]",
                Effect::Append => " [appends]",
                Effect::Prepend => " [prepends]",
            };
            self.lambda("step", &step.lambda, mark, listing);
        }
    }
}
