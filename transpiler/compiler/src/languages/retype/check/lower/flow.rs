//! Fitting a term to its place: a check wherever one string type flows into another.

use super::Lowering;
use crate::languages::retype::ast::{Expected, Place, Role};
use crate::languages::retype::ir::{
    Expr, Flow, FlowId, Function, Kind, Lambda, Statement, VariableId,
};
use crate::languages::retype::types::{Type, TypeId, Types, show_name};
use crate::source::Span;

impl Lowering<'_> {
    /// `lambda` has as many parameters as `place` expects.
    pub(super) fn conform(&mut self, mut lambda: Lambda, place: &Place) -> Lambda {
        let mut on_entry = Vec::new();
        for (index, parameter) in lambda.parameters.iter_mut().enumerate() {
            let Expected::Typed(given) = &place.parameters[index] else { continue };
            if *given == self.variables[*parameter].ty {
                continue;
            }
            if let &Type::Text(given) = given {
                let what = self.describe_parameter(index, place.role);
                self.check_parameter(*parameter, given, what, &mut on_entry);
            } else {
                on_entry.push(self.adapt_parameter(parameter, given, place.role));
            }
        }
        if let Some(to) = place.result {
            lambda.body = self.check_result(lambda.body, to, place);
        }
        Lambda { body: lambda.body.after(on_entry), ..lambda }
    }

    /// Makes `step` take a value of the type `whole` as its first argument.
    pub(super) fn check_previous(&mut self, step: Lambda, whole: TypeId) -> Lambda {
        let mut on_entry = Vec::new();
        let what = "the loop's previous value".into();
        self.check_parameter(step.parameters[0], whole, what, &mut on_entry);
        Lambda { body: step.body.after(on_entry), ..step }
    }

    /// Replaces `parameter` by one of the function type that is `given`, and defines the old one as
    /// a function that calls the new one.
    fn adapt_parameter(
        &mut self,
        parameter: &mut VariableId,
        given: &Type,
        role: Role,
    ) -> Statement {
        let variable = *parameter;
        *parameter = self.imply(given.clone(), self.variables[variable].span);
        let place = Place::declared(&self.variables[variable].ty, role);
        let lambda = self.pass_on(*parameter, &place).into_lambda();
        Statement::Function(Function::new(variable, lambda))
    }

    fn describe_parameter(&self, index: usize, role: Role) -> String {
        if let Role::Program = role {
            return "the program's input".into();
        }
        format!("what is passed to parameter {} of {}", index + 1, role.describe(self.sources))
    }

    fn check_parameter(
        &mut self,
        parameter: VariableId,
        given: TypeId,
        what: String,
        on_entry: &mut Vec<Statement>,
    ) {
        let declared = self.variables[parameter].ty.result();
        if needs_check(given, declared) {
            let flow = self.flow(given, declared, self.variables[parameter].span, what);
            on_entry.push(Statement::Check(flow, parameter));
        }
    }

    fn check_result(&mut self, value: Expr, to: TypeId, place: &Place) -> Expr {
        if !needs_check(value.ty, to) {
            return value;
        }
        let what = match place.role {
            role if place.parameters.is_empty() => role.describe(self.sources),
            Role::Let(name) => format!("the result of `${}`", show_name(name)),
            role => format!("the result of {}", role.describe(self.sources)),
        };
        let span = value.span;
        let flow = self.flow(value.ty, to, span, what);
        Expr { kind: Kind::Check(flow, Box::new(value)), ty: to, span }
    }

    fn flow(&mut self, from: TypeId, to: TypeId, span: Span, what: String) -> FlowId {
        self.flows.push(Flow { from, to, span, what, is_proved: false })
    }
}

fn needs_check(from: TypeId, to: TypeId) -> bool {
    from != to && to != Types::ANY
}
