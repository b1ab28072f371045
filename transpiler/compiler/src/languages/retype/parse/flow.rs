//! Fitting a term to its place: a check wherever one string type flows into another.

use super::place::{Place, Role, Slot};
use super::{Parsed, Parser};
use crate::languages::retype::ast::{Expr, Flow, FlowId, Kind, Lambda, Statement, VariableId};
use crate::languages::retype::types::{Type, TypeId, Types, show_name};
use crate::source::Span;

impl Parser<'_> {
    /// `lambda` has as many parameters as `place` expects.
    pub(super) fn conform(&mut self, mut lambda: Lambda, place: &Place) -> Parsed<Lambda> {
        let mut entry = Vec::new();
        for (index, (parameter, slot)) in
            lambda.parameters.iter_mut().zip(&place.parameters).enumerate()
        {
            let (declared, span) =
                (self.variables[*parameter].ty.clone(), self.variables[*parameter].span);
            if declared.parameters().len() != slot.arity() {
                return Err(self.wrong_parameter(*parameter, index + 1, slot, place));
            }
            match slot {
                Slot::Typed(given) if *given == declared => {}
                Slot::Previous => {}
                &Slot::Typed(Type::Text(given)) => {
                    let what = match place.role {
                        Role::Program => "the program's input".into(),
                        role => format!(
                            "what is passed to parameter {} of {}",
                            index + 1,
                            self.describe(role)
                        ),
                    };
                    entry.extend(self.check_parameter(*parameter, given, what));
                }
                Slot::Typed(given) => {
                    let passed = self.variable(None, given.clone(), span)?;
                    let wrapper =
                        self.forward(passed, span, &Place::declared(&declared, place.role))?;
                    entry.push(Statement::Function(std::mem::replace(parameter, passed), wrapper));
                }
            }
        }
        if let Some(to) = place.result {
            lambda.body = self.check_result(lambda.body, to, place);
        }
        Ok(Lambda { body: lambda.body.after(entry), ..lambda })
    }

    /// Makes `step` take a value of the type `whole` as its first argument.
    pub(super) fn pass_previous(&mut self, step: Lambda, whole: TypeId) -> Lambda {
        let check =
            self.check_parameter(step.parameters[0], whole, "the loop's previous value".into());
        Lambda { body: step.body.after(check.into_iter().collect()), ..step }
    }

    fn check_parameter(
        &mut self,
        id: VariableId,
        given: TypeId,
        what: String,
    ) -> Option<Statement> {
        let (to, span) = (self.variables[id].ty.result(), self.variables[id].span);
        needs_check(given, to).then(|| Statement::Check(self.flow(given, to, span, what), id))
    }

    fn check_result(&mut self, value: Expr, to: TypeId, place: &Place) -> Expr {
        if !needs_check(value.ty, to) {
            return value;
        }
        let what = match place.role {
            role if place.parameters.is_empty() => self.describe(role),
            Role::Let(name) => format!("the result of `${}`", show_name(name)),
            role => format!("the result of {}", self.describe(role)),
        };
        let (flow, span) = (self.flow(value.ty, to, value.span, what), value.span);
        Expr { kind: Kind::Check(flow, Box::new(value)), ty: to, span }
    }

    fn flow(&mut self, from: TypeId, to: TypeId, span: Span, what: String) -> FlowId {
        self.flows.push(Flow { from, to, span, what, is_proved: false });
        self.flows.len() - 1
    }
}

fn needs_check(from: TypeId, to: TypeId) -> bool {
    from != to && to != Types::ANY
}
