//! A head, its postfix operators, and the arguments that they take.

use super::{Lowering, Term};
use crate::bug::OrBug;
use crate::languages::retype::ast::{self, ArgumentValue, Head, Place, Postfix, Role};
use crate::languages::retype::ir::{
    Argument, Arm, Effect, Expr, Iteration, Kind, Lambda, Loop, Statement, Step, Subject,
    VariableId,
};
use crate::languages::retype::types::{Form, Type, TypeId};
use crate::source::Span;

/// A call that is being lowered.
struct Progress<'a> {
    arguments: std::slice::Iter<'a, ast::Argument>,
    /// The call as far as its arguments have been taken.
    span: Span,
    /// One for each implied argument.
    parameters: Vec<VariableId>,
}

impl Lowering<'_> {
    /// Its parameters are those that `call` leaves open.
    pub(super) fn call(&mut self, call: &ast::Call) -> Lambda {
        let arguments = call.arguments.iter();
        let mut progress = Progress { arguments, span: call.callee(), parameters: Vec::new() };
        let mut body = self.head(&call.head, call.head_type, &mut progress);
        for &ast::Operator { postfix, ty } in &call.operators {
            body = match postfix {
                Postfix::Repeat { count, .. } => {
                    Expr { kind: Kind::Repeat(Box::new(body), count), ty, span: progress.span }
                }
                Postfix::Colon(_) => self.colon(body, ty, &mut progress),
            };
        }
        Lambda { parameters: progress.parameters, body, span: call.span }
    }

    fn head(&mut self, head: &Head, ty: TypeId, progress: &mut Progress<'_>) -> Expr {
        let kind = match head {
            Head::Character(literal) => Kind::Literal(literal.character.into()),
            Head::Concatenation(concatenation) => {
                let place = Place::string(Role::Part);
                let parts = concatenation.parts.iter();
                Kind::Concat(parts.map(|part| self.expression(part, &place).into_expr()).collect())
            }
            Head::Variable(reference) => {
                let variable = self.variable(reference.binding);
                if let Type::Function(_) = self.variables[variable].ty {
                    return self.function_call(variable, ty, progress);
                }
                Kind::Variable(variable)
            }
            Head::TypeColon { .. } => {
                let count = self.types.type_colon_arity(ty).or_bug("a type colon can count");
                let digits = (0..count).map(|_| self.argument(progress).into_expr()).collect();
                return Expr { kind: Kind::Nth(ty, digits), ty, span: progress.span };
            }
        };
        Expr { kind, ty, span: head.span() }
    }

    fn function_call(
        &mut self,
        callee: VariableId,
        ty: TypeId,
        progress: &mut Progress<'_>,
    ) -> Expr {
        let mut prelude = Vec::new();
        let mut arguments = Vec::new();
        for _ in 0..self.variables[callee].ty.arity() {
            arguments.push(self.argument(progress).into_argument(&mut prelude));
        }
        Expr { kind: Kind::Call(callee, arguments), ty, span: progress.span }.after(prelude)
    }

    fn argument(&mut self, progress: &mut Progress<'_>) -> Term {
        let argument = progress.arguments.next().or_bug("a call has all its arguments");
        match &argument.value {
            ArgumentValue::Written(value) => {
                progress.span = progress.span.to(value.span());
                self.expression(value, &argument.place)
            }
            ArgumentValue::Implied(ty) => {
                let parameter = self.imply(ty.clone(), progress.span);
                progress.parameters.push(parameter);
                self.pass_on(parameter, &argument.place)
            }
        }
    }

    /// The implied `variable` as a term in `place`. A function becomes the lambda that calls it, so
    /// that the lambda can check its arguments and its result.
    pub(super) fn pass_on(&mut self, variable: VariableId, place: &Place) -> Term {
        let ty = self.variables[variable].ty.clone();
        let span = self.variables[variable].span;
        let mut prelude = Vec::new();
        let mut parameters = Vec::new();
        let mut arguments = Vec::new();
        for declared in ty.parameters() {
            let parameter = self.imply(declared.clone(), span);
            parameters.push(parameter);
            let role = Role::Argument { callee: span, number: parameters.len() };
            let term = self.pass_on(parameter, &Place::declared(declared, role));
            arguments.push(term.into_argument(&mut prelude));
        }
        let kind = match ty {
            Type::Text(_) => Kind::Variable(variable),
            Type::Function(_) => Kind::Call(variable, arguments),
        };
        let body = Expr { kind, ty: ty.result(), span };
        Term { prelude, lambda: self.conform(Lambda { parameters, body, span }, place) }
    }

    /// The colon after `value`, whose result is of the type `ty`.
    fn colon(&mut self, value: Expr, ty: TypeId, progress: &mut Progress<'_>) -> Expr {
        let subject = Subject { ty: value.ty, value: Box::new(value) };
        let kind = match self.types.form(subject.ty) {
            Form::Character(_) | Form::Sequence(_) => {
                Kind::Split(subject, Box::new(self.argument(progress).into_lambda()))
            }
            Form::Choice(_) | Form::Optional(_) => {
                let mut arms = Vec::new();
                for option in self.types.options(subject.ty) {
                    let lambda = self.argument(progress).into_lambda();
                    arms.push(Arm { option, lambda, shortcut: None, starts_function: false });
                }
                Kind::Select(subject, arms)
            }
            Form::Repeat(_) => return self.fold(subject, Iteration::Pieces, ty, progress),
            Form::Class(_) => return self.fold(subject, Iteration::Digits, ty, progress),
        };
        Expr { kind, ty, span: progress.span }
    }

    fn fold(
        &mut self,
        subject: Subject,
        iteration: Iteration,
        ty: TypeId,
        progress: &mut Progress<'_>,
    ) -> Expr {
        let start = self.argument(progress).into_lambda();
        let step_count = self.types.colon_arity(subject.ty) - 1;
        let terms: Vec<Term> = (0..step_count).map(|_| self.argument(progress)).collect();
        let mut prelude = Vec::new();
        let mut steps = Vec::new();
        for term in terms {
            prelude.extend(term.prelude);
            let lambda = self.check_previous(term.lambda, ty);
            steps.push(Step { lambda, effect: Effect::Replace });
        }
        let kind = Kind::Loop(Box::new(Loop { subject, iteration, start, steps }));
        Expr { kind, ty, span: progress.span }.after(prelude)
    }
}

impl Term {
    /// A function's prelude is evaluated before the call that takes it, and so is added to `before`.
    fn into_argument(self, before: &mut Vec<Statement>) -> Argument {
        if self.lambda.parameters.is_empty() {
            return Argument::Text(self.into_expr());
        }
        before.extend(self.prelude);
        Argument::Lambda(self.lambda)
    }
}
