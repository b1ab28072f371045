//! The expressions directly inside an expression, the bodies of its lambdas included.

use super::{Argument, Expr, Function, Kind, Lambda, Loop, Statement};
use crate::walk::{Tree, TreeMut};

impl Tree for Expr {
    fn parts(&self) -> Vec<&Expr> {
        let mut parts = Vec::new();
        match &self.kind {
            Kind::Literal(_) | Kind::Variable(_) => {}
            Kind::Concat(items) | Kind::Nth(_, items) => parts.extend(items),
            Kind::Repeat(inner, _)
            | Kind::Check(_, inner)
            | Kind::Whole(_, inner)
            | Kind::Outlined(inner) => {
                parts.push(&**inner);
            }
            Kind::Block(statements, result) => {
                for statement in Statement::flattened(statements) {
                    if let Statement::Let(_, body)
                    | Statement::Function(Function { lambda: Lambda { body, .. }, .. }) =
                        statement
                    {
                        parts.push(body);
                    }
                }
                parts.push(result);
            }
            Kind::Call(_, arguments) => {
                for argument in arguments {
                    if let Argument::Text(body) | Argument::Lambda(Lambda { body, .. }) = argument {
                        parts.push(body);
                    }
                }
            }
            Kind::Split(subject, lambda) => parts.extend([&*subject.value, &lambda.body]),
            Kind::Select(subject, arms) => {
                parts.push(&*subject.value);
                parts.extend(arms.iter().map(|arm| &arm.lambda.body));
            }
            Kind::Loop(fold) => {
                let Loop { subject, start, steps, .. } = &**fold;
                parts.extend([&*subject.value, &start.body]);
                parts.extend(steps.iter().map(|step| &step.lambda.body));
            }
        }
        parts
    }
}

impl TreeMut for Expr {
    fn parts_mut(&mut self) -> Vec<&mut Expr> {
        let mut parts = Vec::new();
        match &mut self.kind {
            Kind::Literal(_) | Kind::Variable(_) => {}
            Kind::Concat(items) | Kind::Nth(_, items) => parts.extend(items),
            Kind::Repeat(inner, _)
            | Kind::Check(_, inner)
            | Kind::Whole(_, inner)
            | Kind::Outlined(inner) => {
                parts.push(&mut **inner);
            }
            Kind::Block(statements, result) => {
                add_values(statements, &mut parts);
                parts.push(result);
            }
            Kind::Call(_, arguments) => {
                for argument in arguments {
                    if let Argument::Text(body) | Argument::Lambda(Lambda { body, .. }) = argument {
                        parts.push(body);
                    }
                }
            }
            Kind::Split(subject, lambda) => parts.extend([&mut *subject.value, &mut lambda.body]),
            Kind::Select(subject, arms) => {
                parts.push(&mut *subject.value);
                parts.extend(arms.iter_mut().map(|arm| &mut arm.lambda.body));
            }
            Kind::Loop(fold) => {
                let Loop { subject, start, steps, .. } = &mut **fold;
                parts.extend([&mut *subject.value, &mut start.body]);
                parts.extend(steps.iter_mut().map(|step| &mut step.lambda.body));
            }
        }
        parts
    }
}

fn add_values<'a>(statements: &'a mut [Statement], values: &mut Vec<&'a mut Expr>) {
    for statement in statements {
        match statement {
            Statement::Let(_, value) => values.push(value),
            Statement::Function(function) => values.push(&mut function.lambda.body),
            Statement::Section(inner) => add_values(inner, values),
            Statement::Check(..) | Statement::Log(..) | Statement::LogValue(..) => {}
        }
    }
}

impl Statement {
    /// `statements`, with each section replaced by what is in it.
    pub(crate) fn flattened(statements: &[Statement]) -> Vec<&Statement> {
        let mut flat = Vec::new();
        for statement in statements {
            match statement {
                Statement::Section(inner) => flat.extend(Statement::flattened(inner)),
                other => flat.push(other),
            }
        }
        flat
    }
}
