//! The attempt for an expression: a copy that looks at variables and halves and never forces them.

use crate::languages::csr::analysis::{tail_expressions, tail_operands, tail_operands_mut};
use crate::languages::csr::ir::{
    Cost, Expr, FunctionId, Gives, LocalId, OnIntegers, Op, Passing, Primitive, Program, Takes,
    Types, peeks,
};
use std::collections::HashMap;

/// Of the functions that can stand in place of their calls.
pub(super) type Bodies = HashMap<FunctionId, Expr>;

/// What an attempt has to give, or else miss.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    /// A value, or a thunk that is there already.
    AsItIs,
    Value,
    /// A value that is no long string.
    Small,
    Int,
}

/// Each method gives `None` for what is not cheap and pure.
pub(super) struct Attempter<'a> {
    program: &'a mut Program,
    bodies: &'a Bodies,
    /// How many more expressions it may look at.
    allowance: usize,
    /// Whether a variable that can change may be read.
    is_sealed: bool,
    /// What stands for the parameters of the functions that it has entered, and for `let` variables.
    renamed: HashMap<LocalId, LocalId>,
}

impl<'a> Attempter<'a> {
    pub(super) fn new(
        program: &'a mut Program,
        bodies: &'a Bodies,
        allowance: usize,
        is_sealed: bool,
    ) -> Self {
        Attempter { program, bodies, allowance, is_sealed, renamed: HashMap::new() }
    }

    pub(super) fn expression(&mut self, expr: &Expr, wanted: Wanted) -> Option<Expr> {
        self.allowance = self.allowance.checked_sub(1)?;
        if wanted == Wanted::Int && !expr.types.may_be(Types::INT) {
            return None;
        }
        let mut attempt = self.as_it_is(expr)?;
        coerce(&mut attempt, wanted);
        Some(attempt)
    }

    fn as_it_is(&mut self, expr: &Expr) -> Option<Expr> {
        match expr.op {
            Op::Nil | Op::Int(_) | Op::Text(_) => Some(expr.clone()),
            Op::Local { local, .. } | Op::Share { local, .. } => {
                let id = self.renamed.get(&local).copied().unwrap_or(local);
                let local = &self.program.locals[id];
                let is_constant =
                    local.is_stable() || (self.is_sealed && !local.may_be_unevaluated());
                is_constant.then(|| self.program.pass_on(id, expr.mark))
            }
            Op::Global(global) => {
                let global = &self.program.globals[global];
                (global.is_stable() || (self.is_sealed && !global.is_bound)).then(|| expr.clone())
            }
            Op::Delay(_) => self.expression(&expr.operands[0], Wanted::AsItIs),
            Op::Complete if !expr.types.may_be(Types::PAIR) => {
                self.expression(&expr.operands[0], Wanted::Value)
            }
            Op::Sequence => {
                // What is forced there is also the first that the last operand looks at.
                let (last, statements) = expr.split_last();
                let only_forces = statements.iter().all(|each| matches!(each.op, Op::Force));
                only_forces.then(|| self.expression(last, Wanted::AsItIs))?
            }
            Op::Let(variable) => self.with_variables(&[variable], expr, &expr.operands[1]),
            Op::Direct(callee) => {
                let parameters = self.program.functions[callee].parameters.clone();
                self.with_variables(&parameters, expr, self.bodies.get(&callee)?)
            }
            Op::If => self.conditional(expr),
            Op::And | Op::Or | Op::Not => self.operation(expr.op.clone(), expr, Wanted::Value),
            Op::Pair => self.operation(Op::Pair, expr, Wanted::AsItIs),
            Op::Primitive(primitive) => self.primitive(primitive, expr),
            _ => None,
        }
    }

    /// `op` of the operands of `expr`.
    fn operation(&mut self, op: Op, expr: &Expr, wanted: Wanted) -> Option<Expr> {
        let operands = expr.operands.iter().map(|operand| self.expression(operand, wanted));
        let mut attempt = Expr::new(op, operands.collect::<Option<_>>()?, expr.mark);
        if let Op::Primitive(primitive) = attempt.op {
            attempt.types = primitive.result(|position| attempt.operands[position].types);
        }
        Some(attempt)
    }

    fn conditional(&mut self, expr: &Expr) -> Option<Expr> {
        let [condition, then, otherwise] = expr.operands();
        let mut operands = vec![self.expression(condition, Wanted::Value)?];
        let branches = [then, otherwise].map(|branch| self.expression(branch, Wanted::AsItIs));
        branches.iter().find(|branch| branch.is_some())?;
        let miss = || Expr::leaf(Op::Miss, expr.mark);
        operands.extend(branches.map(|branch| branch.unwrap_or_else(miss)));
        let types = operands[1].types | operands[2].types;
        Some(Expr::new(Op::If, operands, expr.mark).typed(types))
    }

    /// `body`, where the `variables` get the first operands of `expr`.
    fn with_variables(&mut self, variables: &[LocalId], expr: &Expr, body: &Expr) -> Option<Expr> {
        let mut renamings = Vec::new();
        let mut lets = Vec::new();
        for (&variable, value) in variables.iter().zip(&expr.operands) {
            let original = self.program.locals[variable].clone();
            if original.passing == Passing::Unused {
                continue;
            }
            let wanted = if original.types.is_int() { Wanted::Int } else { Wanted::AsItIs };
            let value = self.expression(value, wanted).filter(|_| original.is_stable())?;
            let local = value.local().unwrap_or_else(|| {
                let is_lazy = tail_expressions(&value).into_iter().any(may_be_thunk);
                let passing = if is_lazy { Passing::Lazy } else { Passing::Eager };
                let local = self.program.add_local(original.name, passing, value.types);
                lets.push((local, value));
                local
            });
            renamings.push((variable, local));
        }
        self.renamed.extend(renamings);
        let mut attempt = self.expression(body, Wanted::AsItIs)?;
        attempt.wrap_in_lets(lets);
        Some(attempt)
    }

    fn primitive(&mut self, primitive: &'static Primitive, expr: &Expr) -> Option<Expr> {
        let is_int = |operand: &Expr| operand.types.is_int();
        let (primitive, wanted) = match (primitive.gives, primitive.on_integers) {
            (Gives::Half(half), _) => (&peeks::HALVES[half], Wanted::AsItIs),
            (_, OnIntegers::Equality(operator)) if !expr.has_int_operands() => {
                let equal = self.operation(Op::Primitive(&peeks::EQUAL), expr, Wanted::Value)?;
                let is_negated = operator == "!=";
                return Some(if is_negated {
                    Expr::new(Op::Not, vec![equal], expr.mark)
                } else {
                    equal
                });
            }
            (_, OnIntegers::Comparison(_) | OnIntegers::Choice(_))
                if !expr.operands.iter().any(is_int) =>
            {
                (primitive, Wanted::Small)
            }
            (_, OnIntegers::Nothing) => match primitive.cost {
                Cost::Nothing => (primitive, Wanted::Value),
                Cost::Length => (primitive, Wanted::Small),
                Cost::Work | Cost::Effect => return None,
            },
            _ => (primitive, Wanted::Int),
        };
        self.operation(Op::Primitive(primitive), expr, wanted)
    }
}

/// Makes an `attempt` that gives something as it is give what is `wanted`.
pub(crate) fn coerce(attempt: &mut Expr, wanted: Wanted) {
    if !tail_operands(attempt).is_empty() {
        let mut types = Types::NONE;
        for tail in tail_operands_mut(attempt) {
            coerce(tail, wanted);
            types = types | tail.types;
        }
        attempt.types = types;
        return;
    }
    let is_thunk = may_be_thunk(attempt);
    let peek = match wanted {
        Wanted::Value if is_thunk => &peeks::VALUE,
        Wanted::Small if is_thunk || !attempt.types.is_int() => &peeks::SMALL,
        Wanted::Int if is_thunk || !attempt.types.is_int() => &peeks::INT,
        _ => return,
    };
    attempt.wrap(Op::Primitive(peek), Vec::new());
    attempt.types = peek.result(|_| attempt.types);
}

fn may_be_thunk(attempt: &Expr) -> bool {
    match attempt.op {
        Op::Share { .. } => true,
        Op::Primitive(Primitive { gives: Gives::Half(_), takes, .. }) => *takes == Takes::Nothing,
        _ => false,
    }
}
