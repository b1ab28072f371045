//! What a step does with the pieces of its value, and so whether editing that in place gains anything.

use crate::languages::retype::analysis::{can_have_forms, uses, uses_in};
use crate::languages::retype::ir::{Argument, Expr, Kind, Statement, Variable, VariableId};
use crate::languages::retype::types::{Type, Types};
use crate::walk::Tree;
use index_vec::IndexVec;
use std::collections::{HashMap, HashSet};

/// Each parameter that is looked at costs a walk through its function.
const MOST_PARAMETERS: usize = 4;

#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    takes_apart: bool,
    /// Whether one colon gives several pieces that can be long.
    has_several_pieces: bool,
    /// Whether a piece that can be long goes anywhere but into the result.
    lets_piece_escape: bool,
}

impl Usage {
    /// A sole piece that escapes may be extended in place there. As a piece of a value that is
    /// edited, it would be copied.
    pub(super) fn gains(self) -> bool {
        self.takes_apart && (self.has_several_pieces || !self.lets_piece_escape)
    }
}

pub(super) struct Usages<'a> {
    types: &'a Types,
    variables: &'a IndexVec<VariableId, Variable>,
    /// For each function and position of a parameter that it takes apart.
    of_arguments: HashMap<(VariableId, usize), Usage>,
}

/// A walk through the results of one expression.
struct Walk<'a> {
    usages: &'a Usages<'a>,
    /// The value, and those of its pieces that can be long.
    tracked: HashSet<VariableId>,
    usage: Usage,
}

impl<'a> Usages<'a> {
    pub(super) fn of(
        main: &Expr,
        types: &'a Types,
        variables: &'a IndexVec<VariableId, Variable>,
    ) -> Self {
        let mut usages = Usages { types, variables, of_arguments: HashMap::new() };
        for statement in main.nodes().flat_map(Expr::statements) {
            let Statement::Function(function) = statement else { continue };
            if !can_have_forms(&function.lambda.body) {
                continue;
            }
            for (position, &parameter) in
                function.lambda.parameters.iter().enumerate().take(MOST_PARAMETERS)
            {
                let usage = usages.of_variable(parameter, &function.lambda.body);
                if usage.takes_apart {
                    usages.of_arguments.insert((function.variable, position), usage);
                }
            }
        }
        usages
    }

    pub(super) fn of_variable(&self, variable: VariableId, body: &Expr) -> Usage {
        let mut walk = Walk { usages: self, tracked: HashSet::new(), usage: Usage::default() };
        if walk.track(&[variable]) > 0 {
            walk.result(body);
        }
        walk.usage
    }

    /// `None` unless `function` can edit that argument in place.
    pub(super) fn of_argument(&self, function: VariableId, position: usize) -> Option<Usage> {
        self.of_arguments.get(&(function, position)).copied()
    }

    fn can_be_long(&self, variable: VariableId) -> bool {
        matches!(self.variables[variable].ty, Type::Text(ty) if self.types.facts(ty).longest.is_none())
    }
}

impl Walk<'_> {
    /// Gives how many of `variables` can be long.
    fn track(&mut self, variables: &[VariableId]) -> usize {
        let before = self.tracked.len();
        self.tracked
            .extend(variables.iter().filter(|&&variable| self.usages.can_be_long(variable)));
        self.tracked.len() - before
    }

    fn is_tracked(&self, expr: &Expr) -> bool {
        expr.as_variable().is_some_and(|variable| self.tracked.contains(&variable))
    }

    fn result(&mut self, expr: &Expr) {
        match &expr.kind {
            Kind::Variable(_) => {}
            Kind::Concat(parts) => parts.iter().for_each(|part| self.result(part)),
            Kind::Block(statements, result) => {
                self.escape(uses_in(statements));
                self.result(result);
            }
            Kind::Select(subject, arms) => {
                let is_tracked = self.subject(&subject.value);
                for arm in arms {
                    if is_tracked {
                        self.track(&arm.lambda.parameters);
                    }
                    self.result(&arm.lambda.body);
                }
            }
            Kind::Split(subject, lambda) => {
                if self.subject(&subject.value) {
                    let pieces = self.track(&lambda.parameters);
                    self.usage.takes_apart |= pieces > 0;
                    self.usage.has_several_pieces |= pieces > 1;
                }
                self.result(&lambda.body);
            }
            Kind::Call(callee, arguments) => self.call(*callee, arguments),
            _ => self.escape(uses(expr)),
        }
    }

    /// Says whether it is tracked.
    fn subject(&mut self, value: &Expr) -> bool {
        let is_tracked = self.is_tracked(value);
        if !is_tracked {
            self.escape(uses(value));
        }
        is_tracked
    }

    fn call(&mut self, callee: VariableId, arguments: &[Argument]) {
        for (position, argument) in arguments.iter().enumerate() {
            match (argument, self.usages.of_argument(callee, position)) {
                (Argument::Text(value), Some(usage)) if self.is_tracked(value) => {
                    self.usage.takes_apart = true;
                    self.usage.has_several_pieces |= usage.has_several_pieces;
                    self.usage.lets_piece_escape |= usage.lets_piece_escape;
                }
                (Argument::Text(value), _) => self.escape(uses(value)),
                (Argument::Lambda(lambda), _) => self.escape(uses(&lambda.body)),
                (Argument::Forwarded(_), _) => {}
            }
        }
    }

    fn escape(&mut self, used: impl IntoIterator<Item = VariableId>) {
        self.usage.lets_piece_escape |= used.into_iter().any(|id| self.tracked.contains(&id));
    }
}
